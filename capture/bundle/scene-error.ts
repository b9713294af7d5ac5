import { isAbsolute, relative, resolve } from 'node:path';
import { type ErrorPlace, ScenewrightError } from '../../formats/errors.ts';

/** A project file as the user would type it from where they are. */
export function shownPath(root: string, file: string): string {
  const path = resolve(root, file);
  const near = relative(process.cwd(), path);
  return near.startsWith('..') || isAbsolute(near) ? path : near;
}

/** One message for a scene's failure: which scene, when, where in its files, and why. */
export function sceneError(
  code: 'build-error' | 'runtime-error',
  root: string,
  place: ErrorPlace & { file: string; scene: number },
  cause: string,
): ScenewrightError {
  const { file, line, column, scene, timeMs } = place;
  const where = [shownPath(root, file), line, line && column].filter(Boolean).join(':');
  const what = timeMs === undefined ? "can't be built" : `failed at ${Number((timeMs / 1000).toFixed(2))} s`;
  return new ScenewrightError(code, `Scene ${scene} ${what}: ${where}\n  ${cause}`, place);
}
