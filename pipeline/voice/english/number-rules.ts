import { CURRENCY, sayCurrency, sayMoney } from './money.ts';
import { NUMBER, sayDigits, sayFraction, sayNumber, sayOrdinal, sayPair, sayPower, sayYear } from './numbers.ts';
import { type Context, type Rule, rule } from './rule.ts';
import { table } from './table.ts';
import { sayPer, sayUnit } from './units.ts';

export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
export const SCALE_WORD = /^(thousand|million|billion|trillion)\b/i;

const SCALES = table('k thousand; K thousand; m million; M million; mn million; B billion; bn billion; T trillion');
const YEAR_LEADS = /^(in|since|by|until|from|of|year|before|after|during|AD)$/i;
const NAMES_A_CODE = /^(error|status|code|http|port|room|route|flight|boeing)$/i;
const HALF_DAY = /^[ap]\.?m\b/i;
const LETTERS = String.raw`[a-zA-Zμ°Ω%‰¢]+(?:\^?[23](?!\d))?`;
const SUFFIX = `(${LETTERS}(?:/${LETTERS})*)?`;

const isMonth = (word: string) => MONTHS.some((month) => word === month || word === month.slice(0, 3));

/** "a 5 km run", "a $5 bill". */
const isBeforeNoun = ({ before, after }: Context) => /^an?$/i.test(before) && after !== '';

function isYear(written: string, { before, after }: Context): boolean {
  if (!/^(1\d|20)\d\d$/.test(written) || sayUnit(after, true)) return false;
  if (YEAR_LEADS.test(before) || isMonth(before) || /^(BCE?|AD|CE)$/.test(after)) return true;
  return Number(written) >= 1100 && !/^([a-z]{2,}[^sui]s|people)$/.test(after.replace(/^was$/, ''));
}

/** An amount and the letters that follow it, if they are a unit or a scale. */
function sayAmount(amount: string, suffix: string, context: Context): string | undefined {
  if (/^[248]K$/.test(amount + suffix)) return `${sayNumber(amount)} k`;
  if (suffix === 'x') return `${sayNumber(amount)} times`;
  const isMetres = suffix === 'm' && !/^([a-z]{3,}[^sui]s|people)$/.test(context.after);
  const scale = isMetres ? undefined : SCALES.get(suffix);
  const unit = scale ?? sayUnit(suffix, amount !== '1' && !isBeforeNoun(context));
  return unit && `${sayNumber(amount)} ${unit}`;
}

function sayPrice(symbol: string, amount: string, suffix: string | undefined, context: Context): string | undefined {
  const scale = SCALES.get(suffix ?? '');
  if (suffix && !scale) return undefined;
  if (scale) return `${sayNumber(amount)} ${scale} ${sayCurrency(symbol, !isBeforeNoun(context))}`;
  // In "$2.5 million" the currency is said with the next word.
  return SCALE_WORD.test(context.after) ? sayNumber(amount) : sayMoney(symbol, amount, isBeforeNoun(context));
}

function sayRange([symbol, low = '', lowSuffix, high = '', suffix]: (string | undefined)[], context: Context) {
  if (context.equation) return undefined;
  const to = /^between$/i.test(context.before) ? 'and' : 'to';
  if (!symbol && !suffix && isYear(low, context) && /^(\d\d){1,2}$/.test(high)) {
    return `${sayYear(Number(low))} ${to} ${high.length === 2 ? sayPair(Number(high)) : sayYear(Number(high))}`;
  }
  if (low === high && !suffix) return `${sayNumber(low)} ${sayNumber(high)}`;
  const start = lowSuffix && lowSuffix !== suffix ? sayAmount(low, lowSuffix, context) : sayNumber(low);
  let end = suffix ? sayAmount(high, suffix, context) : sayNumber(high);
  if (symbol) end = sayPrice(symbol, high, suffix, context);
  return start && end && `${start} ${to} ${end}`;
}

function sayTime(hours: string, minutes: string, halfDay: boolean): string {
  const hour = sayNumber(Number(hours));
  if (minutes !== '00') return `${hour} ${sayPair(Number(minutes))}`;
  if (halfDay) return hour;
  return `${hour} ${Number(hours) > 12 ? 'hundred' : "o'clock"}`;
}

/** How to say what starts with a digit or a currency sign, the most particular form first. */
export const NUMBER_RULES: Rule[] = [
  rule(/(\d{4})-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])(?!\d)/, ([year, month, day]) =>
    [MONTHS[Number(month) - 1]?.toLowerCase(), sayOrdinal(Number(day)), ',', sayYear(Number(year))].join(' '),
  ),
  // Countries disagree on which of these is the month, so they are read as written.
  rule(/(\d\d?)\/(\d\d?)\/(\d{4})(?!\d)/, ([first, second, year]) =>
    [sayNumber(Number(first)), sayNumber(Number(second)), sayYear(Number(year))].join(' '),
  ),
  rule(/((?:\d+-)?\d{3}-\d{3}-\d{4}|\d{3}-(?!\d+00)\d{4})(?!\d)/, ([number = '']) =>
    number.split('-').map(sayDigits).join(' , '),
  ),
  rule(/(\d+(?:\.\d+){2,})/, ([version = '']) => version.split('.').map(sayNumber).join(' dot ')),
  rule(/0x([\da-fA-F]+)/, ([digits = '']) => {
    const spelled = digits.toLowerCase().replace(/./g, (digit) => ` ${/\d/.test(digit) ? sayDigits(digit) : digit}`);
    return `hex${spelled.replaceAll(' a', ' ay')}`;
  }),
  rule(/(\d\d?)(?:[:.]([0-5]\d))?([apAP])\.?[mM](?![a-zA-Z])/, ([hours = '', minutes = '00', half = '']) =>
    [sayTime(hours, minutes, true), /a/i.test(half) ? 'ay m' : 'p m'].join(' '),
  ),
  rule(/([01]?\d|2[0-4]):([0-5]\d)(?![\d:]\d|\d)/, ([hours = '', minutes = ''], { after }) =>
    sayTime(hours, minutes, HALF_DAY.test(after)),
  ),
  rule(/(\d+):([0-5]\d):([0-5]\d)(?!\d)/, (parts) =>
    ['h', 'min', 's']
      .map((unit, index) => `${sayNumber(Number(parts[index]))} ${sayUnit(unit, Number(parts[index]) !== 1)}`)
      .join(' '),
  ),
  rule(/(?<=\d):(?=\d)/, () => 'to'),
  rule(/(?<=\d|\d[ap]m)[-–](?=\d\d?(?::\d\d|[ap]m))/, () => 'to'),
  rule(/((?:19|20)\d\d)\/(\d\d)(?![\d/])/, ([year, next]) => `${sayYear(Number(year))} to ${sayPair(Number(next))}`),
  rule(/(24\/7|9\/11|50\/50|20\/20|80\/20)(?!\d)/, ([pair = '']) => pair.split('/').map(sayNumber).join(' ')),
  rule(/(\d{1,4})[/⁄](\d{1,4})(?:st|nd|rd|th)?(?![\d/]|[.,]\d)/, ([top, bottom], { before }) => {
    if (/^(5|10)$/.test(`${bottom}`) && Number(top) > 3)
      return `${sayNumber(`${top}`)} out of ${sayNumber(`${bottom}`)}`;
    const fraction = sayFraction(Number(top), Number(bottom));
    return /^\d+$/.test(before) ? `and ${fraction.replace(/^one (?!eigh|elev)/, 'a ')}` : fraction;
  }),
  rule(/(\d+)\u2064(\d+)⁄(\d+)/, ([whole = '', top, bottom]) =>
    [sayNumber(whole), 'and', sayFraction(Number(top), Number(bottom)).replace(/^one (?!eigh)/, 'a ')].join(' '),
  ),
  rule(`(${NUMBER})(?:st|nd|rd|th|ST|ND|RD|TH)(?![a-zA-Z])`, ([number = '']) => sayOrdinal(number)),
  rule(/^(0|1|10|100|1,?000)'?s$/, ([count = ''], { before, after }) =>
    count === '0' || /^(of|and|or)$/.test(after) || /^(and|or)$/.test(before)
      ? `${sayNumber(count).replace(/^one /, '')}s`
      : undefined,
  ),
  rule(/(\d{3}0|[1-9]0)'?s(?![a-zA-Z])/, ([decade = ''], { before, after }) => {
    const ofTime = /^(for|after|every|takes?|took|in|within|under|over|about|just|only|than|is)$/i;
    const isSeconds = ofTime.test(before) || (/^(of|an?)$/i.test(before) && (after === '' || Number(decade) <= 60));
    if (decade.length === 2 && isSeconds) return undefined;
    return `${sayYear(Number(decade)).replace(/y$/, 'ie')}s`;
  }),
  rule(`(${NUMBER})[eE]([-+]?\\d{1,3})(?![\\da-zA-Z])`, ([number = '', exponent]) =>
    [sayNumber(number), 'times ten', sayPower(Number(exponent))].join(' '),
  ),
  rule(/\^\(?([-−]?\d{1,4})(?![\d.])\)?/, ([exponent = '']) => sayPower(Number(exponent.replace('−', '-')))),
  rule(/(\d+)'(\d\d?)(?!\d)"?/, ([feet = '', inches = '']) => `${sayNumber(feet)} foot ${sayNumber(inches)}`),
  rule(/(\d{3,})[x×](?=\d{3})/, ([width]) => `${sayYear(Number(width))} by`),
  rule(/(?<=\d{3}[x×])(\d{3,4})(?!\d)/, ([height]) => sayYear(Number(height))),
  rule(/(\d+)x(?=\d)/, ([count = '']) => `${sayNumber(count)} by`),
  rule(/(4|7|10|14|21)(80|20|40|60)p\b/, ([first = '', second = '']) => `${sayNumber(first)} ${sayNumber(second)} p`),
  rule(`(?<!\\d-)(${CURRENCY})?(${NUMBER})${SUFFIX}[-–]${CURRENCY}?(${NUMBER})${SUFFIX}(?![-:]?\\d)`, sayRange),
  rule(
    `(?:US|A|AU|C|CA|NZ|HK)?(${CURRENCY})(${NUMBER})(?:(bn|mn|[kKmMBT])(?![a-zA-Z]))?`,
    ([symbol = '', amount = '', scale], context) => sayPrice(symbol, amount, scale, context),
  ),
  rule(`(${NUMBER})(${CURRENCY})`, ([amount = '', symbol = '']) => sayMoney(symbol, amount, false)),
  rule(`(${CURRENCY})`, ([symbol = ''], { before, after }) =>
    /^\d/.test(after) ? '' : sayCurrency(symbol, /\d/.test(before) && before !== '1'),
  ),
  rule(`(?<=\\d[kKM]?)/(${LETTERS})`, ([period = '']) => sayPer(period)),
  rule(`(?<![a-zA-Z])(${NUMBER})${SUFFIX}`, ([amount = '', suffix], context) =>
    suffix ? sayAmount(amount, suffix, context) : undefined,
  ),
  rule(`(${NUMBER})-(${LETTERS})`, ([amount = '', suffix = '']) => {
    const unit = suffix.length > 1 ? sayUnit(suffix, false) : undefined;
    return unit && `${sayNumber(amount)} ${unit}`;
  }),
  rule(/^(\d\d?)$/, ([day = ''], { before }) =>
    isMonth(before) && Number(day) >= 1 && Number(day) <= 31 ? sayOrdinal(Number(day)) : undefined,
  ),
  rule(/^([1-9]\d?)(?!00)(\d\d)$/, ([first = '', second], { before, after }) =>
    NAMES_A_CODE.test(before) || /^(errors?|status)$/i.test(after)
      ? `${sayNumber(first)} ${sayPair(Number(second))}`
      : undefined,
  ),
  rule(/(\d{4})(?![.,]?\d|-[a-z]{3})/, ([year = ''], context) =>
    isYear(year, context) ? sayYear(Number(year)) : undefined,
  ),
  rule(`(${NUMBER})`, ([number = '']) => sayNumber(number)),
];
