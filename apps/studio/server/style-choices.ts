import { resolve } from 'node:path';
import { builtInStyles } from '../../../design/styles/built-in-styles.ts';
import type { Style } from '../../../formats/style.ts';
import { statIfPresent } from '../../../pipeline/files/paths.ts';
import { loadStyle } from '../../../pipeline/project/load-style.ts';
import { projectFiles } from '../../../pipeline/project/project-files.ts';
import type { StyleChoice } from '../api.ts';
import { unlessBroken } from './describe-project.ts';

function choice(name: string, { palette }: Style): StyleChoice {
  return { name, colors: [palette.background, palette.text, palette.primary, palette.secondary, palette.accent] };
}

export const builtInChoices: StyleChoice[] = [...builtInStyles].map(([name, style]) => choice(name, style));

/** The built-in styles, and the project's own. `used` are the names that it has had, so that it can go back to one. */
export function styleChoices(root: string, used: Iterable<string>): StyleChoice[] {
  const files = [...new Set([projectFiles.style, ...used])].filter((name) => !builtInStyles.has(name.toLowerCase()));
  // One with a fault is listed too, so that choosing it tells the user what the fault is.
  const own = files
    .filter((name) => statIfPresent(resolve(root, name)))
    .map((name) => unlessBroken(() => choice(name, loadStyle(name, root).style)) ?? { name, colors: [] });
  return [...builtInChoices, ...own];
}
