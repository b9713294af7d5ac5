import { isSlugLine, type LabelledLine, type LabelledPiece } from './label-lines.ts';
import { BREAK, bare, endsSentence, hasWords, isEmphasized, plain } from './marked-text.ts';
import { readChain } from './read-flow.ts';
import { PROSE_LABEL } from './vocabulary.ts';

/** Whether a line goes on with the passage above it. */
function continues(head: LabelledLine, last: LabelledLine, next: LabelledLine): boolean {
  if (next.first || next.role || isSlugLine(next.text) || isSlugLine(last.text)) return false;
  const wraps = /^\p{Ll}/u.test(bare(next.text)) && !endsSentence(last.text);
  if (!wraps && (readChain(plain(next.text)) || (!last.role && readChain(plain(last.text))))) return false;
  if (!head.role) return !isEmphasized(last.text) || endsSentence(last.text) || wraps;
  if (head.role === 'narration') return !next.label?.stressed || next.label.cue || PROSE_LABEL.test(next.label.key);
  // "Visual: a jar" may wrap, but a new sentence right under it is not part of it.
  return wraps || (last === head && !hasWords(head.label?.rest ?? ''));
}

/** Short lines without punctuation, each with a capital, were broken on purpose and not by wrapping. */
function startsUnit(last: LabelledLine, next: LabelledLine): boolean {
  return (
    last.text.length < 36 &&
    /[\p{L}\p{N}]$/u.test(bare(last.text)) &&
    /^\p{Lu}/u.test(bare(next.text)) &&
    !endsSentence(next.text)
  );
}

/** The text of the lines that make one passage with `head`, which is the piece at `index`. */
export function linesAfter(head: LabelledLine, pieces: LabelledPiece[], index: number): string[] {
  const more: string[] = [];
  for (let last = head; ; ) {
    const next = pieces[index + more.length + 1];
    if (next?.kind !== 'line' || !continues(head, last, next)) return more;
    more.push(startsUnit(last, next) ? BREAK + next.text : next.text);
    last = next;
  }
}
