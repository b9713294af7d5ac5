import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError, ScenewrightError } from '../../formats/errors.ts';
import type { SceneFault } from '../../formats/stage-protocol.ts';
import { PageLost, SceneFailed, SILENCE_LIMIT_MS } from '../browser/stage-page.ts';
import { placeInSource } from '../bundle/scene-bundle.ts';
import { sceneError, shownPath } from '../bundle/scene-error.ts';
import type { Playback } from './playback.ts';

const LOSSES: Record<Exclude<PageLost['kind'], 'died'>, (loss: PageLost) => string> = {
  hung: () => `It did not finish the frame within ${SILENCE_LIMIT_MS / 1000} s. Look for a loop that never ends.`,
  crashed: () => 'The browser crashed on this frame, twice. Look for something that uses memory without end.',
  navigated: () => 'It tried to leave the page. Remove the navigation.',
  overflowed: ({ bytes = 0 }) =>
    `It was stopped when it had filled ${(bytes / 1e9).toFixed(1)} GB of memory. ` +
    'Look for something that grows without end, or record at a smaller --size.',
};

function explainFault({ composition, bundles }: Playback, fault: SceneFault): ScenewrightError {
  const { scene, phase, timeMs, message, stack } = fault;
  const { root } = composition;
  const { file = '', source } = composition.scenes[scene] ?? {};
  if (phase === 'props') {
    const fields = message.replace(/^/gm, '  ');
    const text = `The props of ${shownPath(root, file)} don't fit its schema:\n${fields}\nCorrect --props, or the scene's defaults.`;
    return new InputError('bad-props', text, { file, scene });
  }
  const bundle = bundles.get(scene);
  const place = bundle ? placeInSource(bundle, stack) : {};
  if (phase === 'play' || place.file)
    return sceneError('runtime-error', root, { file, ...place, scene, timeMs }, message);

  const [, from, name] = /requested module '(.*)' does not provide an export named '(.*)'/.exec(message) ?? [];
  if (!name) return sceneError('build-error', root, { file, scene }, message);
  const found = (source ?? readFileSync(resolve(root, file), 'utf8'))
    .split('\n')
    .findIndex((text) => text.includes(name));
  const cause = `"${from}" has no export named "${name}". Check its spelling, and which package it belongs to.`;
  return sceneError('build-error', root, { file, scene, line: found >= 0 ? found + 1 : undefined }, cause);
}

/** Names the scene, the time and the line behind a failure in the page. Other errors pass through. */
export function explainPageFailure(playback: Playback, error: unknown): unknown {
  if (error instanceof SceneFailed) return explainFault(playback, error.fault);
  if (!(error instanceof PageLost)) return error;
  if (error.kind === 'died') {
    return new ScenewrightError(
      'browser-failed',
      'The browser ended by itself, twice. The machine may be short of memory, or of space in its temporary folder. ' +
        'Run the command again; finished work is kept.',
    );
  }
  const { root, scenes, fps } = playback.composition;
  const file = error.beat && scenes[error.beat.scene]?.file;
  if (!error.beat || !file) {
    return new ScenewrightError(
      'browser-failed',
      `The browser ${error.kind} before any scene played. See that the temporary folder has room, and run "scenewright doctor".`,
    );
  }
  const place = { file, scene: error.beat.scene, timeMs: (error.beat.frame * 1000) / fps };
  return sceneError('runtime-error', root, place, LOSSES[error.kind](error));
}
