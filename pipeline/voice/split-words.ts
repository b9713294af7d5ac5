import { UNSPACED_LETTER } from '../../design/captions/caption-text.ts';
import { endsSentence } from '../../design/captions/ends-sentence.ts';

/** French, and often Hindi and Arabic, set these marks off with a space. They still belong to the word beside them. */
const SPACE_BEFORE_MARK = /(?<=\S)\s+(?=[!?:;»›%؟،؛।॥][\p{P}]*(\s|$))/gu;
const SPACE_AFTER_MARK = /(?<=(^|[\s\p{P}])[«‹])\s+(?=\S)/gu;
const NO_BREAK_SPACE = '\u00a0';

/** The written words of each sentence, in any language. The end of a line ends a sentence. */
export function splitWords(text: string): string[][] {
  return text.split(/[\n\r\u2028\u2029]/).flatMap((line) => {
    const words = line
      .replace(SPACE_BEFORE_MARK, NO_BREAK_SPACE)
      .replace(SPACE_AFTER_MARK, NO_BREAK_SPACE)
      .split(/[^\S\u00a0\u202f]+/)
      .map((token) => token.trim())
      .filter(Boolean)
      .flatMap((token) => (UNSPACED_LETTER.test(token) ? segment(token) : [token]));
    const sentences: string[][] = [];
    words.forEach((word, index) => {
      const previous = words[index - 1];
      if (previous === undefined || endsSentence(previous, word)) sentences.push([]);
      sentences.at(-1)?.push(word);
    });
    return sentences;
  });
}

/** Whether a reader pauses after this word. */
export const endsPhrase = (word: string): boolean => /[.!?…,;:—。！？，、；：،؛؟۔।॥][\p{P}\s]{0,20}$/u.test(word);

const PARTICLE = /^(の|は|を|に|が|と|で|も|へ|や|から|まで|より|には|では|とは)$/;
const LONGEST_INFLECTED_WORD = 8;

/** The dictionary cuts a Japanese word from its ending, and a foreign name into syllables. */
function continuesWord(word: string, piece: string): boolean {
  if (/[\p{sc=Kana}ー]$/u.test(word) && /^[\p{sc=Kana}ー]/u.test(piece))
    return word.length < 2 * LONGEST_INFLECTED_WORD;
  if (PARTICLE.test(word) || PARTICLE.test(piece) || (word + piece).length > LONGEST_INFLECTED_WORD) return false;
  return /\p{sc=Han}\p{sc=Hira}*$/u.test(word) && /^\p{sc=Hira}+$/u.test(piece);
}

/** The words of text without spaces. Punctuation, and what is written in other letters, stays in one piece. */
function segment(token: string): string[] {
  const words: string[] = [];
  let opening = '';
  for (const { segment: piece, isWordLike } of new Intl.Segmenter('en', { granularity: 'word' }).segment(token)) {
    const last = words.at(-1);
    if (!isWordLike && (opening || last === undefined || /^[\p{Ps}\p{Pi}\p{Sc}]/u.test(piece))) {
      opening += piece;
      continue;
    }
    const joins =
      last !== undefined &&
      (!isWordLike || !UNSPACED_LETTER.test(last + opening + piece) || (!opening && continuesWord(last, piece)));
    words.push((joins ? words.pop() : '') + opening + piece);
    opening = '';
  }
  if (opening) words.push((words.pop() ?? '') + opening);
  return words;
}
