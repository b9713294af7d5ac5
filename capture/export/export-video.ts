import { dirname } from 'node:path';
import { ScenewrightError } from '../../formats/errors.ts';
import { OUTPUT_FORMATS, outputFormatOf } from '../../formats/output-format.ts';
import type { Run } from '../../formats/progress.ts';
import { clearPartialFiles, writeThenRename } from '../files/scratch.ts';
import { ENCODERS, proResArgs, webmArgs } from '../record/ffmpeg-args.ts';
import { readPngFootage } from '../record/png-footage.ts';
import type { RecordedSegment } from '../record/record-segments.ts';
import { findFfmpeg } from '../tools/find-ffmpeg.ts';
import { runFfmpeg } from '../tools/run-ffmpeg.ts';
import { warnIfOpaque, withAlphaChannel } from './alpha.ts';
import { earlierFrames, writePngSequence } from './png-sequence.ts';
import { writeGif } from './write-gif.ts';

export interface Export {
  output: string;
  /** Exact footage. */
  recorded: RecordedSegment[];
  frames: number;
  fps: number;
  transparent: boolean;
  /** A WAV file. */
  sound: string;
  isSilent: boolean;
}

/** Throws now what would stop `exportVideo` after all the recording. */
export async function checkExport(output: string, frames: number, run: Run): Promise<void> {
  const format = outputFormatOf(output);
  if (format === '.png') await earlierFrames(output, frames);
  const needed = ENCODERS[format];
  if (!needed) return;
  const listed = (await runFfmpeg(['-encoders'], run)).stdout.toString();
  const lacking = needed.filter((name) => !listed.includes(` ${name} `));
  if (lacking.length === 0) return;
  throw new ScenewrightError(
    'no-ffmpeg',
    `${(await findFfmpeg()).path} was built without ${lacking.join(' and ')}, which ${OUTPUT_FORMATS[format].name} needs. ` +
      'Set SCENEWRIGHT_FFMPEG to a full build of ffmpeg, or choose another format.',
  );
}

/** Judges each scene by the first, middle and last frames that it has to itself. */
async function warnOfOpaqueScenes(recorded: RecordedSegment[], run: Run): Promise<void> {
  for (const { segment, footage } of recorded.filter(({ segment }) => segment.scenes.length === 1)) {
    const last = segment.toFrame - segment.fromFrame - 1;
    const samples = new Set<Buffer>();
    let frame = 0;
    for await (const picture of readPngFootage([footage])) {
      if ([0, last >> 1, last].includes(frame++)) samples.add(picture);
    }
    await warnIfOpaque(samples, segment.scenes[0] ?? 0, run);
  }
}

/** Writes any format but MP4. The output appears, or is replaced, only when it is whole. */
export async function exportVideo(video: Export, run: Run): Promise<void> {
  const { output, recorded, frames } = video;
  const format = outputFormatOf(output);
  const { name, hasSound } = OUTPUT_FORMATS[format];
  if (!hasSound && !video.isSilent) {
    const message = `A ${name} has no sound, so this video's is left out. Write a .webm, .mov or .mp4 to keep it.`;
    run.onProgress?.({ type: 'notice', level: 'warning', message });
  }
  if (video.transparent) await warnOfOpaqueScenes(recorded, run);

  const passes = format === '.gif' ? 2 : 1;
  let read = 0;
  async function* pictures(): AsyncIterable<Buffer> {
    for await (const picture of readPngFootage(recorded.map(({ footage }) => footage))) {
      yield picture;
      if (++read % passes > 0) continue;
      run.onProgress?.({ type: 'stage', stage: 'encode', done: read / passes, total: frames, unit: 'frames' });
    }
  }

  await clearPartialFiles(dirname(output));
  if (format === '.png')
    return writePngSequence(output, video.transparent ? withAlphaChannel(pictures(), run) : pictures(), run);
  if (format === '.gif') return writeGif(video, pictures, run);
  const args = format === '.webm' ? webmArgs : proResArgs;
  await writeThenRename(output, (partial) => runFfmpeg(args(video, partial), { ...run, input: pictures() }));
}
