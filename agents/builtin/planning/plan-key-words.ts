import { parseFigure } from '../reading/read-number.ts';
import type { Token } from '../reading/tag-words.ts';
import { linesShot } from './kinetic-shot.ts';
import type { Shot } from './shot.ts';

const SPAN_MS = 4500;

/** Figures, nouns, names and long words carry the most. */
function weight({ text, isName, pos }: Token): number {
  if (parseFigure(text)) return 20;
  return (
    Math.min(text.length, 10) +
    (isName || pos === 'noun' ? 6 : 0) -
    (/^(other|noun|verb|adjective)$/.test(pos) ? 0 : 10)
  );
}

/** Scripts without spaces give whole phrases as one spoken word. */
function shorten(text: string): string {
  if (text.length <= 12 || !/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u.test(text)) return text;
  const parts = [...new Intl.Segmenter(undefined, { granularity: 'word' }).segment(text)];
  return parts.reduce((best, { segment }) => (segment.length > best.length ? segment : best), '');
}

/** Up to three key words of each sentence, for narration whose grammar can't be read. */
export function planKeyWords(tokens: readonly Token[]): Shot[] {
  const spans: Token[][] = [];
  for (const token of tokens) {
    const open = spans.at(-1);
    const elapsedMs = token.startMs - (open?.[0]?.startMs ?? 0);
    if (!open || elapsedMs > (token.opensSentence ? 1500 : SPAN_MS)) spans.push([token]);
    else open.push(token);
  }
  return spans.map((span) => {
    const best = span.toSorted((a, b) => weight(b) - weight(a)).slice(0, Math.min(3, Math.ceil(span.length / 3)));
    return linesShot(
      span.filter((token) => best.includes(token)).map(({ text, startMs }) => ({ text: shorten(text), atMs: startMs })),
    );
  });
}
