import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { storedPath } from '../files/paths.ts';

/** A skill as it is installed. */
export interface Pack {
  name: string;
  /** Each file's text, by its path in the skill's folder. */
  files: Map<string, string>;
}

/** Code, which is left alone, or a link to a file. */
const CODE_OR_LINK = /^```[\s\S]*?^```$|`[^`\n]*`|\[([^[\]]+)\]\((?![a-z]+:|#)([^)#\s]+)(#[^)\s]*)?\)/gm;
const TOOLS_MARK = /^<!-- \/?tools -->\n/gm;

/** Points each link of `file` at what `place` gives for its target. A link with no place becomes its own text. */
function relink(text: string, file: string, place: (target: string) => string | undefined): string {
  return text.replace(CODE_OR_LINK, (whole, label?: string, href?: string, anchor = '') => {
    if (!label || !href) return whole;
    const placed = place(posix.join(posix.dirname(file), href));
    return placed ? `[${label}](${placed}${anchor})` : label;
  });
}

function readPack(root: string, name: string): Pack {
  const read = (path: string) => readFileSync(join(root, path), 'utf8').replace(/\r\n/g, '\n');
  const home = `skills/${name}`;
  const own = readdirSync(join(root, home), { recursive: true, encoding: 'utf8' })
    .map((path) => storedPath(root, join(root, home, path)))
    .filter((path) => !posix.basename(path).startsWith('.') && statSync(join(root, path)).isFile());
  const files = new Map<string, string>();
  const borrowed = new Set<string>();
  for (const file of own.sort()) {
    const text = relink(read(file).replace(TOOLS_MARK, ''), file, (target) => {
      const isBorrowed = !target.startsWith('skills/');
      if (isBorrowed) borrowed.add(target);
      return posix.relative(posix.dirname(file), isBorrowed ? `${home}/references/${posix.basename(target)}` : target);
    });
    files.set(posix.relative(home, file), text);
  }
  for (const page of borrowed) {
    const text = relink(read(page), page, (target) => (borrowed.has(target) ? posix.basename(target) : undefined));
    files.set(`references/${posix.basename(page)}`, text);
  }
  return { name, files };
}

/** The package's skills, each with the pages of the manual that it links to copied into its `references/`. */
export function readPacks(root: string): Pack[] {
  return readdirSync(join(root, 'skills'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .sort()
    .map((name) => readPack(root, name));
}
