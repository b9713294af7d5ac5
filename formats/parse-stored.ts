import { findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import type { z } from 'zod';
import { InputError } from './errors.ts';
import { findRepeatedField, findSyntaxFault, type SyntaxFault } from './json-syntax.ts';
import { whyTooMuch } from './measure-json.ts';
import { checkSchema, formatJsonPath } from './schema-problems.ts';
import { FORMAT_VERSION } from './version.ts';

function withoutBom(text: string): string {
  return text.replace(/^\uFEFF/, '');
}

function placeOf(text: string, offset: number): { line: number; column: number } {
  const before = text.slice(0, offset);
  let line = 1;
  for (const breaks = /\r\n?|\n/g; breaks.test(before); ) line++;
  return { line, column: offset - Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) };
}

/** The parser recurses, so a text that is nested too deeply has no tree, and its problems have no place. */
function treeOf(text: string): Node | undefined {
  try {
    return parseTree(text);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** A missing field has no line, so the nearest enclosing value stands for it. */
function lineOf(text: string, tree: Node | undefined, path: PropertyKey[]): number {
  const steps = path.map((key) => (typeof key === 'number' ? key : String(key)));
  for (let length = steps.length; tree && length >= 0; length--) {
    const node = findNodeAtLocation(tree, steps.slice(0, length));
    if (node) return placeOf(text, node.offset).line;
  }
  return 1;
}

/** The line of a path such as `elements[2].enter.at` in the text of a JSON file. */
export function lineOfPath(source: string, path: string): number {
  const text = withoutBom(source);
  const steps = (path.match(/[^.[\]]+/g) ?? []).map((step) => (/^\d+$/.test(step) ? Number(step) : step));
  return lineOf(text, treeOf(text), steps);
}

function syntaxError(text: string, file: string, { offset, fault }: SyntaxFault): InputError {
  if (!text.trim()) return new InputError('invalid-json', `${file} is empty; expected JSON.`, { file });
  const { line, column } = placeOf(text, offset);
  const message = `${file} is not valid JSON at line ${line}, column ${column}: ${fault}.`;
  return new InputError('invalid-json', message, { file, line, column });
}

function checkVersion(data: unknown, file: string): void {
  const version = data instanceof Object && 'formatVersion' in data ? data.formatVersion : undefined;
  if (typeof version !== 'number' || version <= FORMAT_VERSION) return;
  throw new InputError(
    'newer-format',
    `${file} has formatVersion ${version}, and this Scenewright reads up to ${FORMAT_VERSION}. ` +
      'Update to a newer Scenewright to open it. The file was left untouched.',
    { file },
  );
}

/** Throws if a later release wrote the file. Any other fault is left for whoever reads it. */
export function refuseNewerFormat(text: string, file: string): void {
  let data: unknown;
  try {
    data = JSON.parse(withoutBom(text));
  } catch {
    return;
  }
  checkVersion(data, file);
}

/** Reads the text of a stored JSON file. One error lists all that is wrong with it; `file` is the name to show. */
export function parseStored<Schema extends z.ZodType>(schema: Schema, source: string, file: string): z.output<Schema> {
  const text = withoutBom(source);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw syntaxError(text, file, findSyntaxFault(text));
  }
  checkVersion(data, file);
  const excess = whyTooMuch(data);
  if (excess) throw new InputError('file-too-large', `${file} ${excess}`, { file });
  const repeated = findRepeatedField(text);
  if (repeated) throw syntaxError(text, file, repeated);
  const result = checkSchema(schema, data);
  if (result.ok) return result.value;

  const tree = treeOf(text);
  const problems = result.problems
    .map((problem) => ({ ...problem, line: lineOf(text, tree, problem.path) }))
    .sort((a, b) => a.line - b.line);
  const lines = problems.map(({ line, path, message }) => `  line ${line}, ${formatJsonPath(path)}: ${message}`);
  const many = result.count > problems.length ? `${result.count} problems, among them` : `${problems.length} problems`;
  const count = problems.length === 1 ? 'a problem' : many;
  throw new InputError('invalid-file', `${file} has ${count}:\n${lines.join('\n')}`, { file, line: problems[0]?.line });
}

/** The text that a stored JSON file is written as. */
export function formatStored(data: unknown): string {
  return `${JSON.stringify(data, null, 2)}\n`;
}
