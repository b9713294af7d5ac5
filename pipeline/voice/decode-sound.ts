import { SOUND_FORMATS } from '../../capture/audio/decode-tracks.ts';
import { runFfmpeg } from '../../capture/tools/run-ffmpeg.ts';
import { ScenewrightError } from '../../formats/errors.ts';
import type { Run } from '../../formats/progress.ts';
import type { Sound } from './voice.ts';

/** The sound of a file as 16-bit mono samples, or undefined if it holds none. */
export async function decodePcm(path: string, sampleRate: number, run: Run, limitMs?: number, fromMs = 0) {
  const limit = limitMs === undefined ? [] : ['-t', `${limitMs / 1000}`];
  const seek = fromMs > 0 ? ['-ss', `${fromMs / 1000}`] : [];
  const input = [
    '-v',
    'error',
    '-format_whitelist',
    SOUND_FORMATS,
    ...seek,
    '-i',
    `file:${path}`,
    '-map',
    '0:a:0',
    ...limit,
  ];
  try {
    const { stdout } = await runFfmpeg([...input, '-ac', '1', '-ar', `${sampleRate}`, '-f', 's16le', 'pipe:1'], run);
    return stdout.length > 0 ? stdout : undefined;
  } catch (error) {
    if (!(error instanceof ScenewrightError) || error.code !== 'ffmpeg-failed') throw error;
    if (/was ended by|could not be started/.test(error.message)) throw error;
    return undefined;
  }
}

/** Undefined if the file holds no sound. It goes by what is in the file, whatever its name. */
export async function soundLengthMs(path: string, run: Run): Promise<number | undefined> {
  const sampleRate = 8000;
  const pcm = await decodePcm(path, sampleRate, run);
  return pcm && ((pcm.length / 2) * 1000) / sampleRate;
}

export function pcmToSound(pcm: Buffer, sampleRate: number): Sound {
  const samples = new Float32Array(pcm.length >> 1);
  const view = new DataView(pcm.buffer, pcm.byteOffset, pcm.byteLength);
  for (let index = 0; index < samples.length; index++) samples[index] = view.getInt16(index * 2, true) / 32768;
  return { samples, sampleRate };
}
