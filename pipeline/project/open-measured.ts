import { join } from 'node:path';
import type { CaptureSettings } from '../../capture/capture-session.ts';
import type { Composition } from '../../formats/composition.ts';
import { InputError, ScenewrightError } from '../../formats/errors.ts';
import { SIDE_RANGE } from '../../formats/limits.ts';
import type { SceneMetadata } from '../../formats/stage-protocol.ts';
import { statIfPresent } from '../files/paths.ts';
import { readLimited } from '../files/read-limited.ts';
import { withCapture } from '../operations/with-capture.ts';
import { DEFAULT_SCENE_MS, renderOptions } from '../options/options.ts';
import type { RunLog } from '../run-log.ts';
import { refuseLongVideo } from '../timeline/refuse-long-video.ts';
import { openPlayable, type Playable, type Playback } from './open-playable.ts';

function mentions(path: string, pattern: RegExp): boolean {
  return Boolean(statIfPresent(path)?.isFile()) && pattern.test(readLimited(path).toString());
}

/** What a scene worked out, as the options that would have asked for it. */
function asOptions(metadata: SceneMetadata, composition: Composition, input: string, log: RunLog): Playback {
  const { durationInFrames, fps = composition.fps, width = composition.width, height = composition.height } = metadata;
  const refuse = (field: string, value: unknown, expected: string): never => {
    const message = `calculateMetadata in ${input} gave ${field} ${value ?? 'no number'}. It must be ${expected}.`;
    throw new InputError('bad-metadata', message, { file: input });
  };
  const size = { width: Math.ceil(width / 2) * 2, height: Math.ceil(height / 2) * 2 };
  if (!renderOptions.size.accepts(size)) refuse('the size', `${width}x${height}`, `${SIDE_RANGE} pixels a side`);
  if (size.width !== width || size.height !== height) {
    log.info(`The scene's size of ${width}x${height} is made ${size.width}x${size.height}, as each side must be even.`);
  }
  if (!renderOptions.fps.accepts(fps)) refuse('fps', fps, renderOptions.fps.expected);
  if (durationInFrames === undefined) return { size, fps };
  if (!(durationInFrames >= 1 && Number.isFinite(durationInFrames))) {
    refuse('durationInFrames', durationInFrames, 'a number from 1 up');
  }
  return { size, fps, durationMs: (Math.ceil(durationInFrames - 1e-6) * 1000) / fps };
}

/**
 * Reads what `render`, `still` or `check` was given. A lone scene that works out its own length or size is asked for
 * them in the browser, and options that were given outrank them.
 */
export async function openMeasured(
  input: string,
  options: Playback & Pick<CaptureSettings, 'allowHosts'>,
  log: RunLog,
  ignoresFaults = false,
): Promise<Playable> {
  const mayCalculate = /\.[jt]sx?$/i.test(input) && mentions(input, /\bcalculateMetadata\b|^export \* from/m);
  const first = openPlayable(input, mayCalculate ? { ...options, defaultMs: DEFAULT_SCENE_MS } : options, log);
  const { composition } = first;
  if (!first.isLone) {
    for (const { file } of composition.scenes) {
      if (!mentions(join(composition.root, file), /\bcalculateMetadata\b/)) continue;
      log.info(`The project sets the length and size of ${file}, so its calculateMetadata gives only props.`);
    }
  }
  if (!mayCalculate || !first.isLone) return first;
  const { browser } = log.shared;
  const metadata = await withCapture({ allowHosts: options.allowHosts, capture: 'screenshot', browser }, (session) =>
    session.metadata(composition, log.run),
  ).catch((error: unknown) => {
    if (ignoresFaults && error instanceof ScenewrightError) return {};
    throw error;
  });
  const own = asOptions(metadata, composition, input, log);
  const { durationMs = own.durationMs, size = own.size, fps = own.fps, props } = options;
  refuseLongVideo(durationMs ?? 0, `calculateMetadata in ${input}`, input);
  return openPlayable(input, { durationMs, size, fps, props }, log);
}
