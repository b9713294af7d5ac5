import type { Composition } from '../../formats/composition.ts';
import { InputError } from '../../formats/errors.ts';
import type { Run } from '../../formats/progress.ts';
import type { Notice } from '../../formats/report.ts';
import { frameAt, toFrames } from '../../formats/timeline.ts';
import { checkOutput } from '../files/check-output.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import type { OptionValues } from '../options/option.ts';
import { stillOptions } from '../options/options.ts';
import { openMeasured } from '../project/open-measured.ts';
import { formatSeconds, timelineLengthMs, toMs } from '../timeline/align-timeline.ts';
import { runOperation } from './run-operation.ts';
import { withCapture } from './with-capture.ts';

export interface StillOptions extends OptionValues<typeof stillOptions>, Run {
  /** A project folder or a scene file. */
  input: string;
}

export interface StillResult {
  output: string;
  /** The time of the frame that was taken. A contact sheet has none. */
  atMs?: number;
  notices: Notice[];
}

/** When the frame that is on screen at the time begins. The very end is the last frame. */
function frameTimeMs({ scenes, fps }: Composition, atMs: number | undefined, isProject: boolean): number {
  const lengthMs = timelineLengthMs(scenes);
  const frames = toFrames(lengthMs, fps);
  const frame = frameAt(atMs ?? lengthMs / 2, fps);
  if (frame > frames) {
    const fix = isProject ? 'Give an earlier time.' : 'Give an earlier time, or a longer --duration.';
    throw new InputError('bad-range', `--at is past the end of the video, at ${formatSeconds(lengthMs)}. ${fix}`);
  }
  return toMs(Math.min(frame, frames - 1), fps);
}

/**
 * Saves one frame, the same as the video's, or a contact sheet, as a PNG file.
 *
 * @example
 * await still({ input: 'outputs/lesson', atMs: 12_500, output: 'cover.png' });
 */
export function still(options: StillOptions): Promise<StillResult> {
  return runOperation(stillOptions, options, async (log) => {
    const { input, sheet, transparent, capture, allowHosts } = options;
    if (sheet && transparent) {
      throw new InputError('bad-option', 'A contact sheet cannot be transparent. Leave out --sheet or --transparent.');
    }
    if (sheet && options.atMs !== undefined) {
      throw new InputError('bad-option', '--sheet shows the whole video, so it takes no --at. Leave one of them out.');
    }
    const { composition, name, folder, cacheDir } = await openMeasured(input, options, log);
    const output = checkOutput(options.output ?? `${name}${sheet ? '-sheet' : ''}.png`, '.png', input);
    const atMs = sheet ? undefined : frameTimeMs(composition, options.atMs, folder !== undefined);
    const png = await withCapture({ cacheDir, capture, allowHosts }, (session) =>
      atMs === undefined
        ? session.sheet(composition, log.run)
        : session.still({ ...composition, transparent }, atMs, log.run),
    );
    writeAtomically(output, png);
    return { output, atMs, notices: log.notices };
  });
}
