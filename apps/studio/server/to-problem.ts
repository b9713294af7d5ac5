import { join, resolve } from 'node:path';
import { ScenewrightError } from '../../../formats/errors.ts';
import { explainFailure } from '../../../pipeline/files/explain-failure.ts';
import { statIfPresent, storedPath } from '../../../pipeline/files/paths.ts';
import type { Problem } from '../api.ts';

/** An error names a scene's file from the project, and any other from the current folder. */
function inProject(root: string, file: string): string {
  const near = storedPath(root, resolve(file));
  return statIfPresent(join(root, file)) || near.startsWith('..') ? file : near;
}

/** Any failure as the interface shows it. With `root`, its file is named from the project. */
export function toProblem(failure: unknown, root?: string): Problem {
  const error = explainFailure(failure);
  if (!(error instanceof ScenewrightError)) {
    const cause = error instanceof Error ? (process.env.SCENEWRIGHT_DEBUG && error.stack) || error.message : error;
    const advice = 'This is a fault in Scenewright. Set SCENEWRIGHT_DEBUG=1 for details to report.';
    return { code: 'internal-error', message: `${cause}\n${advice}` };
  }
  const { file, line, column, scene, timeMs } = error.place;
  const { code, message } = error;
  return { code, message, file: root && file ? inProject(root, file) : file, line, column, scene, timeMs };
}
