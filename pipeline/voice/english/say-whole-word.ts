import { CURRENCY, sayCurrency } from './money.ts';
import { MONTHS, SCALE_WORD } from './number-rules.ts';
import { romanValue, sayNumber, sayOrdinal } from './numbers.ts';
import type { Context } from './rule.ts';
import { table } from './table.ts';
import { sayUnit } from './units.ts';

const ABBREVIATIONS = table(`
  e.g for example; i.e that is; etc et cetera; vs versus; cf compare; approx approximately; aka also known as;
  a.k.a also known as; w/ with; w/o without; mr mister; mrs missus; prof professor; jr junior; sr senior; mt mount;
  inc incorporated; ltd limited; corp corporation; dept department; ave avenue; blvd boulevard; ph.d p h d; phd p h d; phds p h d's;
  ok okay; sq square; avg average; and/or and or; n/a not applicable; ios i o s; ipv4 i p v four; ipv6 i p v six
`);
const BEFORE_A_NUMBER = table(`
  no. number; nos. numbers; fig. figure; eq. equation; vol. volume; ch. chapter; p. page; pp. pages; c. circa;
  ca. circa; sept. september
`);
const BEFORE_A_NAME = table(`
  Dr doctor; St saint; Ms miz; Gen. general; Sen. senator; Rev. reverend; Capt. captain; Lt. lieutenant; Sgt. sergeant
`);
const AFTER_A_NAME = table('Dr drive; St street; Rd road');
const BETWEEN_NUMBERS = table('- minus; – to; x times; * times; · times; / divided by; : to');
const NUMBERED = /^(war|part|chapter|act|book|volume|phase|stage|type|class|level|section|article|apollo|vatican)$/i;
const MONARCHS = /^(Henry|Louis|Elizabeth|Charles|George|Edward|Richard|William|James|Paul|Ramesses|Philip|Napoleon)$/;
const AMOUNT = /\d$|^(hundred|thousand|million|billion|trillion)$/;

/** What a word says where that hangs on all of it or on its neighbours, as for "Dr.", "km" or "VIII". */
export function sayWholeWord(word: string, dotted: boolean, context: Context): string | undefined {
  const { before, twoBefore, after } = context;
  const withDot = dotted ? `${word}.` : word;
  const attributive = /^an?$/i.test(twoBefore) && after !== '';

  const symbol = new RegExp(`(${CURRENCY})[\\d.,–-]+$`).exec(before)?.[1];
  if (symbol && SCALE_WORD.test(word) && /^[a-z]+$/i.test(word)) {
    return `${word.toLowerCase()} ${sayCurrency(symbol, !attributive)}`;
  }
  if (new RegExp(`^${CURRENCY}$`).test(before) && /^[1-9]\d*$/.test(word) && !/\d/.test(twoBefore)) {
    return `${sayNumber(word)} ${sayCurrency(before, word !== '1')}`;
  }
  if (AMOUNT.test(before)) {
    // "10 000" and "2 000 000" are each one number.
    if (word === '000') return after === '000' ? '' : before === '000' ? 'million' : 'thousand';
    if (/^[ap]\.?m$/i.test(word)) return /^a/i.test(word) ? 'ay m' : 'p m';
    const said = /^[\d$€£]/.test(after) ? BETWEEN_NUMBERS.get(word) : undefined;
    // A hyphen stands for a range where the numbers rise.
    if (said)
      return word === '-' && !context.equation && Number.parseFloat(before) < Number.parseFloat(after) ? 'to' : said;
  }
  // Away from a number, only what can be nothing else is a unit.
  const isUnit = AMOUNT.test(before) || /^(per|one)$/.test(before) || /^°[CF]$|^k?m\/[hs]$|^km$/.test(word);
  const unit = isUnit ? sayUnit(word, !/^(-?1|per|one|\d[/⁄]\d)$/.test(before) && !attributive) : undefined;
  if (unit) return unit;

  if (/^\d/.test(after)) {
    const month = MONTHS.find((name) => name.slice(0, 3) === word)?.toLowerCase();
    const said = month ?? BEFORE_A_NUMBER.get(withDot.toLowerCase());
    if (said) return said;
  }
  const endsName = /^[A-Z\d]/.test(before) && twoBefore !== '' && !/^[A-Z]/.test(after);
  const title = (endsName && AFTER_A_NAME.get(word)) || (BEFORE_A_NAME.get(word) ?? BEFORE_A_NAME.get(withDot));
  if (title) return title;

  const roman = romanValue(word);
  if (roman && MONARCHS.test(before) && (word !== 'I' || after === '')) return `the ${sayOrdinal(roman)}`;
  if (roman && NUMBERED.test(before) && (word !== 'I' || /^[A-Z]/.test(before))) return sayNumber(roman);
  if (roman && /^(II|III|VII|VIII)$/.test(word)) return sayNumber(roman);

  if (/^a$/i.test(word)) {
    const namesSomething = after === '' || /^(and|or|is|to|plus|equals|times|[-+=×→>*/]+)$/.test(after);
    return namesSomething || (word === 'A' && before !== '' && !context.shouted) ? 'ay' : 'a';
  }
  return /^[A-Z]{2,3}$/.test(word) && !/^(OK|VS|ETC|AKA)$/.test(word)
    ? undefined
    : ABBREVIATIONS.get(word.toLowerCase());
}
