import { parseSync } from 'vite';
import { isNestedBeyond } from '../../formats/code-depth.ts';
import { RULES } from './rules.ts';
import { nameOf, placesIn } from './syntax-tree.ts';

export interface Breach {
  rule: keyof typeof RULES | 'syntax' | 'default-export' | 'ts-comment';
  line: number;
  message: string;
  fix: string;
}

/** Far past any real scene. */
const MOST_DEPTH = 400;

const TOO_DEEP: Breach = {
  rule: 'syntax',
  line: 1,
  message: `The code is nested over ${MOST_DEPTH} levels deep.`,
  fix: 'Flatten it.',
};

/** Where a scene's source breaks the contract for generated code. The source is parsed, and never run. */
export function lintScene(source: string): Breach[] {
  if (isNestedBeyond(source, MOST_DEPTH)) return [TOO_DEEP];
  const lineAt = (offset = 0) => source.slice(0, offset).split('\n').length;
  const { program, comments, errors } = parseSync('Scene.tsx', source, { preserveParens: false });
  const [error] = errors;
  if (error) {
    return [
      { rule: 'syntax', line: lineAt(error.labels[0]?.start), message: error.message, fix: 'Correct the syntax.' },
    ];
  }

  const all = [...placesIn(program)];
  const breaches = all.flatMap((place) =>
    (Object.keys(RULES) as (keyof typeof RULES)[]).flatMap((rule): Breach[] => {
      const [message, fix] = RULES[rule](place, all) ?? [];
      return message && fix ? [{ rule, line: lineAt(place.node.start), message, fix }] : [];
    }),
  );
  for (const { value, start } of comments) {
    const found = { line: lineAt(start), fix: 'Take the comment out, and correct the types.' };
    if (/^\/\s*<reference/.test(value)) breaches.push({ ...found, rule: 'imports', message: 'A file is referenced.' });
    if (/@(ts-(ignore|nocheck|expect-error)|jsxImportSource)/.test(value)) {
      const rule = value.includes('@ts-') ? 'ts-comment' : 'imports';
      breaches.push({ ...found, rule, message: 'A comment overrides the type check.' });
    }
  }
  const hasDefault = all.some(
    ({ node }) =>
      node.type === 'ExportDefaultDeclaration' ||
      (node.type === 'ExportSpecifier' && nameOf(node.exported) === 'default'),
  );
  if (!hasDefault) {
    const fix = 'Send the whole file, ending with the export of the scene.';
    breaches.push({ rule: 'default-export', line: 1, message: 'There is no default export.', fix });
  }
  return breaches.sort((a, b) => a.line - b.line);
}
