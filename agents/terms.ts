import { UNSPACED_LETTER } from '../design/captions/caption-text.ts';
import { cueKey } from '../design/find-cue.ts';
import { singularForms } from '../design/icons/singular-forms.ts';
import type { Word } from '../formats/narration.ts';
import { keyOf } from './builtin/director/key-words.ts';
import { type Figure, readNumber } from './builtin/reading/read-number.ts';
import { splitWords, type Token, tagWords } from './builtin/reading/tag-words.ts';

/** A word that names something, or a number. */
export interface Term {
  /** The same for "Bees" and "bee", and for "twelve" and "12". */
  key: string;
  text: string;
  startMs: number;
  isNumber: boolean;
  /** A noun, a name or a number: what a viewer would look for on screen. */
  isKey: boolean;
}

const PARTICLES = ['determiner', 'pronoun', 'preposition', 'auxiliary', 'conjunction'];
/** Without a grammar for the language, longer words stand in for nouns. */
const LEAST_KEY_LETTERS = 6;
const SCALES: [RegExp, number][] = [
  [/^[kK]$/, 1e3],
  [/^(M|million)$/, 1e6],
  [/^(B|bn|billion)$/, 1e9],
  [/^trillion$/, 1e12],
];
/** A symbol, as in "side c". Two letters are more often words. */
const LETTER = /^(?![aAI])[a-zA-Z\p{sc=Greek}]$/u;
const segmenter = new Intl.Segmenter(undefined, { granularity: 'word' });

export function wordsIn(text: string): string[] {
  return [...segmenter.segment(text)].flatMap(({ segment, isWordLike }) => (isWordLike ? segment : []));
}

function stemsOf(word: string): string[] {
  return wordsIn(word.replace(/['’]s$/i, '')).flatMap((part) => {
    if (UNSPACED_LETTER.test(part)) return /^\p{sc=Hiragana}+$/u.test(part) ? [] : cueKey(part);
    if (/^\d/.test(part)) return `${Number.parseFloat(part.replaceAll(',', ''))}`;
    if (/^\p{Lu}{2}$/u.test(part)) return cueKey(part);
    if (LETTER.test(part)) return part.toLowerCase();
    if (!keyOf(part)) return [];
    const lower = part.toLowerCase().replace(/(?<=\p{L}{4})ly$/u, '');
    return keyOf(/[^aeiou]ies$/.test(lower) ? `${lower.slice(0, -3)}y` : (singularForms(lower)[1] ?? lower)) ?? [];
  });
}

function numberKey({ value, suffix }: Figure): string {
  const scale = SCALES.find(([pattern]) => pattern.test(suffix.trim()))?.[1] ?? 1;
  return `${Number(Math.abs(value * scale).toPrecision(12))}`;
}

/** An "a" that no noun can follow is a symbol, and not the article. */
function isSymbolA(tokens: Token[], index: number): boolean {
  const [token, next] = [tokens[index], tokens[index + 1]];
  return (
    token?.lower === 'a' &&
    (!next || token.after !== '' || /^(and|or|is|plus|minus|times|equals|squared)$/.test(next.lower))
  );
}

function termsOf(tokens: Token[], isEnglish: boolean): Term[] {
  const terms: Term[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const { text, lower, startMs, pos, isName } = tokens[index] as Token;
    const number = readNumber(tokens, index);
    // "One" is more often a pronoun than a count.
    if (number && !(lower === 'one' && number.last === index)) {
      const said = tokens.slice(index, number.last + 1).map((token) => token.text);
      terms.push({ key: numberKey(number.figure), text: said.join(' '), startMs, isNumber: true, isKey: true });
      index = number.last;
    } else if (isSymbolA(tokens, index)) {
      terms.push({ key: 'a', text, startMs, isNumber: false, isKey: true });
    } else if (!PARTICLES.includes(pos)) {
      const isLong = text.length >= (UNSPACED_LETTER.test(text) ? 2 : LEAST_KEY_LETTERS);
      const isKey = isName || (isEnglish ? pos === 'noun' : isLong);
      terms.push(...stemsOf(text).map((key) => ({ key, text, startMs, isNumber: /^\d/.test(key), isKey })));
    }
  }
  return terms;
}

export function spokenTerms(words: Word[], language: string): Term[] {
  const isEnglish = /^en\b/i.test(language);
  return termsOf(isEnglish ? tagWords(words) : splitWords(words), isEnglish);
}

/** The keys of a text on screen, or of a name such as `redCar` or `red-car`. */
export function keysIn(text: string): string[] {
  const words = text.replace(/(?<=\p{Ll}{2})(?=\p{Lu}\p{Ll})/gu, ' ').split(/[\s_\p{No}]+/u);
  const tokens = splitWords(words.map((word) => ({ text: word, startMs: 0 })));
  return [...new Set(termsOf(tokens, false).map(({ key }) => key))];
}

/** The keys of what a picture is called. The 2 of `server-2` only tells it from another. */
export function keysInName(name: string): string[] {
  return keysIn(name.replace(/\d+/g, ' ')).filter((key) => !/^[a-z]$/.test(key));
}

/** Whether a text is said: half of its keys or more, and all its numbers, since "Step 3" is not what "step 4" names. */
export function isSaid(keys: string[], spoken: ReadonlySet<string>): boolean {
  const unsaid = keys.filter((key) => !spoken.has(key));
  return unsaid.length <= keys.length / 2 && !unsaid.some((key) => /^\d/.test(key));
}
