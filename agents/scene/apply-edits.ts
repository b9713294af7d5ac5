import { ReplyFormatError } from '../models/model-errors.ts';

const OPENING = /^<{5,} ?SEARCH[ \t]*$/gm;
const EDIT = /^<{5,} ?SEARCH[ \t]*\n([\s\S]*?)^={5,}[ \t]*\n([\s\S]*?)^>{5,} ?REPLACE[ \t]*$/gm;

/** Where a text stands: exactly, or else with any spacing, which models miscopy. */
function findAll(source: string, search: string): RegExpExecArray[] {
  const literal = search.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
  const exact = [...source.matchAll(new RegExp(literal, 'g'))];
  return exact.length > 0 ? exact : [...source.matchAll(new RegExp(literal.trim().replace(/\s+/g, '\\s+'), 'g'))];
}

/** The source after a reply's search-and-replace edits, or nothing if it has none. Throws a `ReplyFormatError`. */
export function applyEdits(source: string, reply: string): string | undefined {
  const text = reply.replace(/\r\n/g, '\n');
  const opened = text.match(OPENING)?.length;
  if (!opened) return undefined;
  const edits = [...text.matchAll(EDIT)];
  if (edits.length < opened) throw new ReplyFormatError('An edit lacks its ======= or its >>>>>>> REPLACE line.');
  const faults: string[] = [];
  let edited = source;
  for (const [index, [, search = '', replacement = '']] of edits.entries()) {
    const [found, ...others] = search.trim() ? findAll(edited, search.replace(/\n$/, '')) : [];
    if (found && others.length === 0) {
      const after = edited.slice(found.index + found[0].length);
      edited = edited.slice(0, found.index) + replacement.replace(/\n$/, '') + after;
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
