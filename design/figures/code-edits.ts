/** Some of a listing. Lines and columns count from 1, and columns count letters as they are seen. */
export type CodeTarget =
  | string
  /** With the `g` flag, every match. */
  | RegExp
  /** Text between two others, or the place between two. */
  | readonly [before: string, text: string, after: string]
  | readonly [before: string, after: string]
  | { text: string; nth: number | 'all' }
  | { line: number; toLine?: number }
  | { line: number; column: number; length?: number };

export type CodeEdit =
  | { insert: string; before: CodeTarget }
  | { replace: CodeTarget; with: string }
  | { remove: CodeTarget }
  | { append: string }
  | { prepend: string };

/** Offsets into the code. */
export interface CodeRange {
  start: number;
  end: number;
}

export interface Splice extends CodeRange {
  text: string;
}

const nameOf = (target: CodeTarget) => (target instanceof RegExp ? String(target) : JSON.stringify(target));

function occurrences(code: string, text: string, step = 1): CodeRange[] {
  const found: CodeRange[] = [];
  for (let start = text ? code.indexOf(text) : -1; start >= 0; start = code.indexOf(text, start + step)) {
    found.push({ start, end: start + text.length });
  }
  return found;
}

function atPlace(code: string, place: { line: number; toLine?: number; column?: number; length?: number }): CodeRange {
  const { line, toLine = line, column, length = 0 } = place;
  const lines = code.split('\n');
  const text = lines[line - 1];
  if (text === undefined || lines[toLine - 1] === undefined || toLine < line) {
    throw new Error(`The code has no ${nameOf(place)}: its lines are 1 to ${lines.length}.`);
  }
  const before = (count: number) => lines.slice(0, count).reduce((sum, each) => sum + each.length + 1, 0);
  if (column === undefined) return { start: before(line - 1), end: before(toLine) - 1 };
  const offsets = [...Array.from(new Intl.Segmenter().segment(text), ({ index }) => index), text.length];
  const [start, end] = [offsets[column - 1], offsets[column - 1 + length]];
  if (start === undefined || end === undefined || length < 0) {
    throw new Error(`The code has no ${nameOf(place)}: the columns of line ${line} are 1 to ${offsets.length}.`);
  }
  return { start: before(line - 1) + start, end: before(line - 1) + end };
}

function matchesOf(code: string, target: Exclude<CodeTarget, { line: number }>): CodeRange[] {
  if (typeof target === 'string') return occurrences(code, target);
  if (target instanceof RegExp) {
    const matches = code.matchAll(new RegExp(target, `${target.flags.replace('g', '')}g`));
    return Array.from(matches, ({ 0: text, index }) => ({ start: index, end: index + text.length }));
  }
  if ('text' in target) {
    const all = occurrences(code, target.text, target.text.length);
    return target.nth === 'all' ? all : all.filter((_, index) => index + 1 === target.nth);
  }
  const [before, after] = [target[0], target.at(-1) ?? ''];
  return occurrences(code, target.join('')).map(({ start, end }) => ({
    start: start + before.length,
    end: end - after.length,
  }));
}

const isPlace = (target: CodeTarget) => typeof target === 'object' && 'line' in target;

/** Where a target is. It throws if there is no match, or several where one was meant. */
export function findCode(code: string, target: CodeTarget): CodeRange[] {
  if (typeof target === 'object' && 'line' in target) return [atPlace(code, target)];
  if (Array.isArray(target) && target.some((piece) => typeof piece !== 'string')) {
    throw new Error(`${nameOf(target)} is not a place in the code. Give text, or { line, column }, counted from 1.`);
  }
  const found = matchesOf(code, target);
  if (found.length === 0)
    throw new Error(`The code has no ${nameOf(target)}. At that step it reads:\n${code.slice(0, 600)}`);
  const mayBeMany = target instanceof RegExp ? target.global : typeof target === 'object' && 'text' in target;
  if (found.length === 1 || mayBeMany) return found;
  const lines = found.map(({ start }) => code.slice(0, start).split('\n').length);
  throw new Error(
    `${nameOf(target)} is ambiguous: the code has it ${found.length} times, on lines ${lines.join(', ')}. Say which, as [before, text, after] or { text, nth }.`,
  );
}

function splicesOf(code: string, edit: CodeEdit): Splice[] {
  if ('append' in edit) return [{ start: code.length, end: code.length, text: edit.append }];
  if ('prepend' in edit) return [{ start: 0, end: 0, text: edit.prepend }];
  if ('insert' in edit)
    return findCode(code, edit.before).map(({ start }) => ({ start, end: start, text: edit.insert }));
  if ('replace' in edit) return findCode(code, edit.replace).map((range) => ({ ...range, text: edit.with }));
  const takesBreak = isPlace(edit.remove) && !Object.hasOwn(Object(edit.remove), 'column');
  return findCode(code, edit.remove).map(({ start, end }) => {
    if (!takesBreak) return { start, end, text: '' };
    return end < code.length ? { start, end: end + 1, text: '' } : { start: Math.max(0, start - 1), end, text: '' };
  });
}

/** Makes edits together: every target is looked for in the code as it was before them all. */
export function editCode(code: string, edits: readonly CodeEdit[]): { code: string; splices: Splice[] } {
  const splices = edits
    .flatMap((edit) => splicesOf(code, edit))
    .map((splice) => ({ ...splice, text: splice.text.replaceAll('\t', '    ').replace(/\r\n?/g, '\n') }))
    .sort((first, second) => first.start - second.start || first.end - second.end);
  let [edited, at] = ['', 0];
  for (const { start, end, text } of splices) {
    // Two removals may both take the line break between them.
    if (start < at && code.slice(start, at) !== '\n') {
      throw new Error(
        `Two edits of one step both change ${JSON.stringify(code.slice(start, Math.min(at, end)))}. Join them, or give each a step.`,
      );
    }
    edited += code.slice(at, start) + text;
    at = end;
  }
  return { code: edited + code.slice(at), splices };
}

/** Where a stretch starts after the splices, or undefined if they change it. */
export function carryRange({ start, end }: CodeRange, splices: readonly Splice[]): number | undefined {
  if (splices.some((splice) => splice.start < end && splice.end > start)) return undefined;
  const before = splices.filter((splice) => splice.end <= start);
  return before.reduce((at, splice) => at + splice.text.length - (splice.end - splice.start), start);
}
