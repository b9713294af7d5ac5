import { NUMBER_RULES } from './number-rules.ts';
import type { Context } from './rule.ts';
import { sayWholeWord } from './say-whole-word.ts';
import { table } from './table.ts';
import { WORD_RULES } from './word-rules.ts';

export interface Reading {
  /** As written. */
  text: string;
  /** Lower-case letters and apostrophes. A word before a pause ends in a comma, and the last of a question in "?". */
  spoken: string[];
  /** Some of it is in letters or signs that the voice has no sound for. */
  unspeakable: boolean;
}

const RULES = [...NUMBER_RULES, ...WORD_RULES];
const PLAIN_LETTERS = table(
  'ß ss; æ ae; Æ Ae; œ oe; Œ Oe; ø o; Ø O; ł l; Ł L; đ d; Đ D; ð th; þ th; Þ Th; ı i; ħ h; ŋ ng',
);
const ADDRESS = /^(?:[a-z]+:\/\/|www\.|[\w.+-]+@[\w-]+\.|[\w.-]+\.[a-z]{2,}(?:\/|:\d)|[~.]{0,2}\/\w|[A-Z]:\\)/;
const ADDRESS_SIGNS = table('. dot; / slash; \\ backslash; - dash; _ underscore; : colon; ? question mark; # hash');
/** Flite can't take an endless word, and no English one is longer. */
const MAX_WORD_LETTERS = 45;

/** What to say for each written word of a sentence. */
export function readSentence(words: string[]): Reading[] {
  const parts = words.map((word) => splitPunctuation(toPlain(word)));
  const pausesAfter = (index: number) => /[,;:)\]!?—–]|\.\./.test(parts[index]?.closing ?? '');
  const inCapitals = (index: number) => /^[A-Z']{2,}$/.test(parts[index]?.core ?? '');
  const shouted = parts.length > 2 && !/[a-z]/.test(words.join('')) && parts.some((_, index) => inCapitals(index));
  const equation = words.some((word) => word.includes('='));

  const readings: Reading[] = [];
  let last: string[] = [];
  const endLastWith = (mark: string) => {
    if (last.length > 0) last.push(`${last.pop()?.replace(/[,?]$/, '')}${mark}`);
  };
  parts.forEach(({ opening, core, closing }, index) => {
    const context: Context = {
      before: pausesAfter(index - 1) ? '' : (parts[index - 1]?.core ?? ''),
      twoBefore: pausesAfter(index - 2) ? '' : (parts[index - 2]?.core ?? ''),
      after: pausesAfter(index) ? '' : (parts[index + 1]?.core ?? ''),
      shouted,
      equation,
    };
    const reading: Reading = { text: words[index] ?? '', spoken: [], unspeakable: false };
    const said =
      sayWholeWord(core, closing.startsWith('.'), context) ??
      (/^[-–|•]$/.test(core) ? ',' : sayCore(core, context, reading));
    const asides = /^(e\.g|i\.e)$/i.test(core);
    if (asides || /[([—]|\.\./.test(opening)) endLastWith(',');
    for (const word of said.match(new RegExp(`,|[a-z']{1,${MAX_WORD_LETTERS}}`, 'g')) ?? []) {
      if (/^(,|'s)$/.test(word)) endLastWith(word);
      else if (/[a-z]/.test(word)) {
        last = reading.spoken;
        last.push(word.replace(/^'+|'+$/g, ''));
      }
    }
    if (index < parts.length - 1 && (asides || pausesAfter(index))) endLastWith(',');
    readings.push(reading);
  });
  endLastWith(parts.at(-1)?.closing.includes('?') ? '?' : '');
  return readings;
}

/** Straight quotes, no accents, and plain forms of ligatures, raised digits and the like. */
function toPlain(word: string): string {
  return word
    .replace(/[\p{Cf}™®]/gu, '')
    .replace(/[⁻⁰¹²³⁴-⁹]+/g, '^$&')
    .replace(/(?<=\d)(?=[¼-¾⅐-⅞])/g, '\u2064')
    .replace(/(?<=\d)º/g, '°')
    .replace(/[‘’ʼʻ´′]/g, "'")
    .replace(/[“”„«»″]/g, '"')
    .normalize('NFKD')
    .replaceAll('=\u0338', '≠')
    .replace(/\p{M}/gu, '')
    .replace(/[‐‒]|^[–−](?=\p{Sc}?\d)/gu, '-')
    .replace(/[^ -~]/g, (letter) => PLAIN_LETTERS.get(letter) ?? letter);
}

function splitPunctuation(word: string): { opening: string; core: string; closing: string } {
  if (word.length === 1 && /[*–:]/.test(word)) return { opening: '', core: word, closing: '' };
  const opening = /^(?:["'([{*_`¿¡—]|\.{3})*/.exec(word)?.[0] ?? '';
  let end = word.length;
  while (end > opening.length && /["')\]}*_`.,;:!?—–]/.test(word.charAt(end - 1))) end--;
  return { opening, core: word.slice(opening.length, end), closing: word.slice(end) };
}

function sayCore(core: string, context: Context, reading: Reading): string {
  if (!ADDRESS.test(core)) return applyRules(core, context, reading);
  const alone = { before: '', twoBefore: '', after: '', shouted: false, equation: false };
  return core
    .replace(/^https?:\/\/|\/$/g, '')
    .split(/([./\\_:?#-])/)
    .map((piece) => ADDRESS_SIGNS.get(piece) ?? applyRules(piece, alone, reading))
    .join(' ');
}

function applyRules(core: string, context: Context, reading: Reading): string {
  const said: string[] = [];
  let position = 0;
  scan: while (position < core.length) {
    for (const [pattern, say] of RULES) {
      pattern.lastIndex = position;
      const match = pattern.exec(core);
      const words = match ? say(match.slice(1), context) : undefined;
      if (!match || words === undefined) continue;
      said.push(words);
      position += match[0].length;
      continue scan;
    }
    const skipped = String.fromCodePoint(core.codePointAt(position) ?? 0);
    if (/(?![|~])[\p{L}\p{N}\p{Sm}\p{Sc}]/u.test(skipped)) reading.unspeakable = true;
    position += skipped.length;
  }
  return said.join(' ');
}
