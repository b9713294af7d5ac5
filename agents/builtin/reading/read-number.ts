import type { Token } from './tag-words.ts';

/** A number as it is shown. */
export interface Figure {
  value: number;
  decimals: number;
  prefix: string;
  suffix: string;
}

const SMALL = `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
  seventeen eighteen nineteen`.split(/\s+/);
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
/** Before "a million", these make it less. */
const PART_OF = /\bhalf$|\b(half|(third|quarter|fifth|tenth)s?) of$/;
const LARGE = /^(million|billion|trillion)$/;

/** "$1,967", "7%" or "12 ms", with English separators. Anything else, such as "3rd" or "1.2.3", is undefined. */
export function parseFigure(text: string): Figure | undefined {
  const match =
    /^([-−]?)(\p{Sc}?)(\d{1,3}(?:,\d{3}){1,4}|\d{1,15})(?:\.(\d{1,6}))?(\s?[%°×\p{L}][\p{L}/²³]{0,11})?$/u.exec(
      text.trim(),
    );
  if (!match) return undefined;
  const [, sign, prefix = '', whole = '', fraction = '', suffix = ''] = match;
  if (/^(st|nd|rd|th|s|am|pm|D)$/.test(suffix) || /^0\d/.test(whole)) return undefined;
  const value = Number(`${sign ? '-' : ''}${whole.replaceAll(',', '')}.${fraction}0`);
  return { value, decimals: fraction.length, prefix, suffix };
}

function wordValue(word: string): number | undefined {
  const [first = '', second, ...rest] = word.split('-');
  const tens = TENS.indexOf(first);
  const ones = second === undefined ? 0 : SMALL.indexOf(second);
  if (tens >= 0 && ones >= 0 && ones < 10 && rest.length === 0) return 20 + tens * 10 + ones;
  return SMALL.includes(word) ? SMALL.indexOf(word) : undefined;
}

/** The number that starts at a token, in digits or in words, and the index of its last token. */
export function readNumber(tokens: readonly Token[], first: number): { figure: Figure; last: number } | undefined {
  const token = tokens[first];
  if (!token) return undefined;
  let last = first;
  const peek = (ahead = 1) => (tokens[last]?.after === '' ? (tokens[last + ahead]?.lower ?? '') : '');
  const isArticle = token.lower === 'a' && /^(hundred|thousand|million|billion|trillion)$/.test(peek());
  const lead = tokens.slice(Math.max(0, first - 2), first).map(({ lower }) => lower);
  if (isArticle && PART_OF.test(lead.join(' '))) return undefined;
  const value = isArticle ? 1 : wordValue(token.lower);
  const figure = value === undefined ? parseFigure(token.text) : { value, decimals: 0, prefix: '', suffix: '' };
  if (!figure) return undefined;

  const isAndAHalf = () => `${peek()} ${peek(2)} ${peek(3)}` === 'and a half';
  const goesOnAfterAnd = () =>
    peek() === 'and' &&
    lead.at(-1) !== 'between' &&
    /^(hundred|thousand)$/.test(tokens[last]?.lower ?? '') &&
    wordValue(peek(2));
  let thousands = 0;
  for (; !figure.suffix; last++) {
    const more = wordValue(peek());
    // Two numbers have run together, as in "sizes of two hundred and three hundred".
    if ((peek() === 'hundred' && figure.value >= 100) || (peek() === 'thousand' && thousands > 0)) return undefined;
    if (peek() === 'hundred') figure.value *= 100;
    else if (peek() === 'thousand') [thousands, figure.value, figure.decimals] = [figure.value * 1000, 0, 0];
    else if (more !== undefined && value !== undefined && figure.value % (more < 10 ? 10 : 100) === 0)
      figure.value += more;
    else if (!goesOnAfterAnd()) break;
  }
  figure.value += thousands;
  if (isAndAHalf() && figure.value < 100) {
    Object.assign(figure, { value: figure.value + 0.5, decimals: 1 });
    last += 3;
  }
  // "nineteen sixty-nine" and "two point five" would otherwise be shown as their first half.
  if (wordValue(peek()) !== undefined || /^(point|thirds?|quarters?|fifths?|tenths?|half)$/.test(peek()))
    return undefined;

  if (LARGE.test(peek())) {
    figure.suffix = ` ${peek()}`;
    last++;
    // "Two million three hundred thousand" is more than its start.
    if (wordValue(peek()) !== undefined || isAndAHalf()) return undefined;
  } else if (peek() === 'percent' || (peek() === 'per' && peek(2) === 'cent')) {
    figure.suffix = '%';
    last += peek() === 'per' ? 2 : 1;
  }
  return { figure, last };
}
