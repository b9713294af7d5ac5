import { isSlugLine, type LabelledPiece } from './label-lines.ts';
import { countWords, endsSentence, hasWords, isEmphasized, plain } from './marked-text.ts';
import { readChain } from './read-flow.ts';
import { meaningOf } from './vocabulary.ts';

/** A line in bold is a heading, and so is a first line with no full stop above a paragraph that has one. */
export function findHeadingDepth(pieces: LabelledPiece[], index: number): number | undefined {
  const piece = pieces[index];
  const next = pieces[index + 1];
  if (piece?.kind !== 'line' || piece.role || piece.quoted || !next || !hasWords(piece.text)) return undefined;
  const text = plain(piece.text);
  const meaning = meaningOf(text);
  if (piece.item || countWords(text) > 10 || text.length > 80 || readChain(text) || isSlugLine(text)) return undefined;
  if (/^[[("“]|[.!,;…。！]["”]?$/.test(text) || meaning?.role === 'sound cue') return undefined;
  const capitals = /^\p{Lu}[^\p{Ll}:]{3,}$/u.test(text) && piece.first && (next.kind !== 'line' || next.first);
  const bold = isEmphasized(piece.text) && !piece.italic && /^[^\p{Ll}]/u.test(text);
  if ((bold || capitals) && !/[:?]$/.test(text)) return index === 0 ? 1 : 7;
  if (index > 0) return undefined;
  const aboveProse = next.kind !== 'line' || (next.first && !next.item);
  const punctuated = pieces.some((other) => other.kind === 'line' && endsSentence(other.text));
  return aboveProse && punctuated && !endsSentence(text) && !text.endsWith(':') ? 1 : undefined;
}

/** A title without the words that call it a script. */
export function cleanTitle(title: string): string {
  const script = '(?:(?:explainer|youtube|video|narration|voice-?over) ){0,2}script';
  const cleaned = title
    .replace(new RegExp(`^(?:${script}|(?:video )?title)(?::| [-–—|]) `, 'i'), '')
    .replace(new RegExp(`(?::| [-–—|]) ${script}$| \\(${script}\\)$`, 'i'), '');
  return cleaned.replace(/^["“]([^"“”]*)["”]$/, '$1') || title;
}
