import { ReplyFormatError } from '../models/model-errors.ts';

const OPENING = /^<{5,} ?SEARCH[ \t]*$/m;
const DIVIDER = /^={5,}[ \t]*\n/m;
const CLOSING = /^>{5,} ?REPLACE[ \t]*$/m;

function readEdit(text: string): [search: string, replacement: string] {
  const closing = CLOSING.exec(text);
  const divider = closing && DIVIDER.exec(text.slice(0, closing.index));
  if (!divider) throw new ReplyFormatError('An edit lacks its ======= or its >>>>>>> REPLACE line.');
  return [text.slice(1, divider.index), text.slice(divider.index + divider[0].length, closing.index)];
}

function spansOf(text: string, search: string): [from: number, to: number][] {
  const spans: [number, number][] = [];
  for (let at = text.indexOf(search); at >= 0; at = text.indexOf(search, at + search.length)) {
    spans.push([at, at + search.length]);
  }
  return spans;
}

/** Where a text stands: exactly, or else with any spacing, which models miscopy. */
function findAll(source: string, search: string): [from: number, to: number][] {
  const exact = spansOf(source, search);
  if (exact.length > 0) return exact;
  const squeezed = (text: string) => text.replace(/\s+/g, ' ');
  const offsets = Array.from(source.matchAll(/\s+|\S/g), ({ index }) => index);
  return spansOf(squeezed(source), squeezed(search.trim())).map(([from, to]) => [
    offsets[from] ?? 0,
    offsets[to] ?? source.length,
  ]);
}

/** The source after a reply's search-and-replace edits, or nothing if it has none. Throws a `ReplyFormatError`. */
export function applyEdits(source: string, reply: string): string | undefined {
  const edits = reply.replace(/\r\n/g, '\n').split(OPENING).slice(1).map(readEdit);
  if (edits.length === 0) return undefined;
  const faults: string[] = [];
  let edited = source;
  for (const [index, [search, replacement]] of edits.entries()) {
    const [found, ...others] = search.trim() ? findAll(edited, search.replace(/\n$/, '')) : [];
    if (found && others.length === 0) {
      edited = edited.slice(0, found[0]) + replacement.replace(/\n$/, '') + edited.slice(found[1]);
      continue;
    }
    const fault = found
      ? `stands ${others.length + 1} times in the draft. Add a line beside it`
      : 'is not in the draft';
    faults.push(`The SEARCH text of edit ${index + 1}, \`${search.trim().split('\n')[0]}\`, ${fault}.`);
  }
  if (faults.length > 0) throw new ReplyFormatError(`${faults.join(' ')} No edit was made, so send them all again.`);
  return edited;
}
