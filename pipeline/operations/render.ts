import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Composition } from '../../formats/composition.ts';
import { InputError } from '../../formats/errors.ts';
import type { Run } from '../../formats/progress.ts';
import type { Notice, Recording } from '../../formats/report.ts';
import { toFrames } from '../../formats/timeline.ts';
import type { Size } from '../../formats/video.ts';
import { checkVideoOutput } from '../files/check-video-output.ts';
import type { OptionValues } from '../options/option.ts';
import { renderOptions } from '../options/options.ts';
import { openMeasured } from '../project/open-measured.ts';
import { projectFiles } from '../project/project-files.ts';
import type { RunLog } from '../run-log.ts';
import { formatSeconds, timelineLengthMs } from '../timeline/align-timeline.ts';
import { runOperation } from './run-operation.ts';
import { recordVideo, type Shared } from './shared.ts';
import { describeRecording, withCapture } from './with-capture.ts';

export interface RenderOptions extends OptionValues<typeof renderOptions>, Run {
  /** A project folder or a scene file. */
  input: string;
}

export interface RenderResult {
  /** For a PNG sequence, the pattern of its names, such as `shot-%05d.png`. */
  output: string;
  durationMs: number;
  recording: Recording;
  notices: Notice[];
}

function resolveRange({ scenes, fps }: Composition, { fromMs, toMs }: RenderOptions, log: RunLog) {
  const lengthMs = timelineLengthMs(scenes);
  const firstFrame = toFrames(fromMs ?? 0, fps);
  const end = `the end of the video, at ${formatSeconds(lengthMs)}`;
  if (firstFrame >= toFrames(lengthMs, fps)) throw new InputError('bad-range', `--from must be before ${end}.`);
  if (toMs === undefined) return { fromMs };
  if (toFrames(toMs, fps) <= firstFrame)
    throw new InputError('bad-range', '--to must be at least one frame after --from.');
  if (toFrames(toMs, fps) > toFrames(lengthMs, fps)) log.warn(`--to is past ${end}, so recording stops there.`);
  return { fromMs, toMs: Math.min(toMs, lengthMs) };
}

/**
 * Records a project as it stands, or a lone scene, in the format that the output's extension names: `.mp4`, `.webm`,
 * `.mov`, `.gif` or `.png`.
 *
 * @example
 * await render({ input: 'Intro.tsx', output: 'intro.mp4', durationMs: 5000 });
 */
export function render(options: RenderOptions): Promise<RenderResult> {
  return renderWith(options, {});
}

/** @internal `render`, as one of many. `scaledTo` scales the picture even of a lone scene, which `size` would lay out anew. */
export function renderWith(options: RenderOptions, shared: Shared, scaledTo?: Size): Promise<RenderResult> {
  return runOperation(renderOptions, options, (log) => renderVideo(options, log, scaledTo), shared);
}

async function renderVideo(options: RenderOptions, log: RunLog, scaledTo?: Size): Promise<RenderResult> {
  const { input, capture, cache = true, allowHosts, fromMs, toMs, size, fps, props, captions } = options;
  const { composition, name, folder, cacheDir } = await openMeasured(input, options, log);
  // The project's own video is never replaced by a part or a variant of itself unless that is asked for by name.
  const isVariant = [fromMs, toMs, size, fps, props, captions].some((option) => option !== undefined);
  const fallback = folder && !isVariant ? folder.path(projectFiles.mp4) : `${name}.mp4`;
  const output = checkVideoOutput(options.output ?? fallback, input, options.transparent);
  const range = resolveRange(composition, options, log);
  mkdirSync(dirname(output), { recursive: true });
  const settings = { cacheDir: cache ? cacheDir : undefined, capture, allowHosts };
  const picture = { outputSize: scaledTo ?? composition.outputSize, transparent: options.transparent };
  const video = { composition: { ...composition, ...picture }, target: { output, ...range } };
  const recorded = await withCapture({ ...settings, browser: log.shared.browser }, (session) =>
    recordVideo(session, { ...settings, ...video }, log.shared, {
      ...log.run,
      onRecorded: () => session.dismissBrowser(),
    }),
  );
  return { output, durationMs: recorded.durationMs, recording: describeRecording(recorded), notices: log.notices };
}
