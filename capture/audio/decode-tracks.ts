import { InputError, ScenewrightError } from '../../formats/errors.ts';
import type { Run } from '../../formats/progress.ts';
import { runFfmpeg } from '../tools/run-ffmpeg.ts';

export const SAMPLE_RATE = 48_000;

/** Formats that hold their own sound and pictures. A playlist could name files outside the project. */
export const SOUND_FORMATS =
  'wav,w64,mp3,aac,mov,ogg,flac,matroska,aiff,caf,asf,au,amr,ac3,avi,mpegts,wv,mpeg,flv,mxf,dv';

export interface TrackPart {
  /** As the user named it. */
  file: string;
  path: string;
  fromSample: number;
  toSample: number;
  /** Only a scene's sound has one. Its samples are counted after the change of speed. */
  rate?: number;
}

/** Changes speed and keeps pitch. One `atempo` goes only from half to double. */
function tempoFilters(rate: number): string[] {
  const steps = Math.ceil(Math.abs(Math.log2(rate)));
  return Array.from({ length: steps }, () => `atempo=${(rate ** (1 / steps)).toFixed(8)}`);
}

/**
 * Decodes each part to its `output`: a Sun AU file of 48 kHz floats, mono or stereo, whose header is fixed and whose
 * length is unlimited. Starting ffmpeg takes longer than decoding a scene, so one process does them all.
 */
export async function decodeTracks(parts: (TrackPart & { output: string })[], run: Run): Promise<void> {
  const inputs = parts.flatMap(({ path }) => ['-format_whitelist', SOUND_FORMATS, '-i', `file:${path}`]);
  const outputs = parts.flatMap(({ fromSample, toSample, rate, output }, index) => {
    const filters = [
      // The sound of a video may start late or have gaps, and must stay with its pictures.
      `aresample=${SAMPLE_RATE}${rate ? ':async=1:first_pts=0' : ''}`,
      'aformat=sample_fmts=flt:channel_layouts=mono|stereo',
      ...tempoFilters(rate ?? 1),
      `atrim=start_sample=${fromSample}:end_sample=${toSample}`,
    ];
    return ['-map', `${index}:a:0`, '-af', filters.join(), '-c:a', 'pcm_f32be', '-f', 'au', `file:${output}`];
  });
  try {
    await runFfmpeg(['-v', 'error', ...inputs, ...outputs], run);
  } catch (error) {
    const [part] = parts;
    if (!part || !(error instanceof ScenewrightError) || error.code !== 'ffmpeg-failed') throw error;
    if (/No space left|was ended by|could not be started/.test(error.message)) throw error;
    if (parts.length === 1) {
      throw new InputError(
        'bad-audio',
        `The audio track "${part.file}" can't be read as sound. Replace it with a whole WAV, MP3, M4A, Ogg or FLAC ` +
          `file, or remove ${part.rate ? 'it from the scene' : 'the track from video.json'}.`,
        { file: part.file },
      );
    }
    // ffmpeg doesn't always say which of its inputs was at fault.
    for (const single of parts) await decodeTracks([single], run);
  }
}
