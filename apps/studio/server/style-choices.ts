import { builtInStyles } from '../../../design/styles/built-in-styles.ts';
import type { Style } from '../../../formats/style.ts';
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
  const own = files.flatMap((name) => unlessBroken(() => choice(name, loadStyle(name, root).style)) ?? []);
  return [...builtInChoices, ...own];
}
