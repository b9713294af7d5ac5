import { parseFigure } from '../reading/read-number.ts';
import type { Token } from '../reading/tag-words.ts';
import { linesShot } from './kinetic-shot.ts';
import type { Shot } from './shot.ts';

const SPAN_MS = 4500;

/** The longer words of French, Hindi and Arabic that name nothing. */
const FUNCTION_WORDS = new Set(
  `pourtant surtout cependant toutefois ensuite toujours parce pourquoi comment alors aussi avec dans pour mais donc elle
  elles nous vous cela cette tout toute toutes tous plus moins très sont être avoir fait comme quand chaque entre depuis
  jusqu'à jusqu'au jusqu'aux lorsque puisque pendant
  लेकिन इसलिए इसीलिए क्योंकि उसमें इसमें उसके इसके उसकी इसकी सबसे ज़्यादा बहुत होता होती होते देता करता करते सकता अपने हैं में
  لكن لكنه لكنها لذلك لأنه لأنها الذي التي الذين عندما هذا هذه ذلك تلك على إلى أكثر غيره كانت يكون يمكن أيضا`.split(
    /\s+/,
  ),
);

/** Figures, nouns, names and long words carry the most. */
function weight({ text, lower, isName, pos }: Token): number {
  if (parseFigure(text)) return 20;
  if (FUNCTION_WORDS.has(lower)) return -20;
  // Japanese names things in kanji and katakana, and writes its grammar in hiragana.
  if (/[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]/u.test(text)) {
    return 3 * (text.match(/[\p{sc=Han}\p{sc=Kana}]/gu)?.length ?? 0) - (text.match(/\p{sc=Hira}/gu)?.length ?? 0) / 2;
  }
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
