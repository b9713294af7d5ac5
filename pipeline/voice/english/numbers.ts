const SMALL = (
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen ' +
  'seventeen eighteen nineteen'
).split(' ');
const TENS = ['', '', 'twenty', 'thirty', 'forty', 'fifty', 'sixty', 'seventy', 'eighty', 'ninety'];
const GROUPS = ['', 'thousand', 'million', 'billion', 'trillion', 'quadrillion', 'quintillion'];
const IRREGULAR_ORDINALS = new Map(
  Object.entries({
    one: 'first',
    two: 'second',
    three: 'third',
    five: 'fifth',
    eight: 'eighth',
    nine: 'ninth',
    twelve: 'twelfth',
  }),
);

/** A written number, with or without separators and decimals, as the source of a regular expression. */
export const NUMBER = String.raw`(?:(?:\d{1,3}(?:,\d\d)*(?:,\d{3})+(?!\d)|\d+)(?:\.\d+)?|\.\d+)`;

export const sayDigits = (digits: string): string => [...digits].map((digit) => SMALL[Number(digit)]).join(' ');

function belowThousand(value: number): string {
  if (value === 0) return '';
  if (value < 20) return SMALL[value] ?? '';
  if (value < 100) return `${TENS[Math.floor(value / 10)]} ${belowThousand(value % 10)}`.trim();
  return `${SMALL[Math.floor(value / 100)]} hundred ${belowThousand(value % 100)}`.trim();
}

/** "1,967.25" is "one thousand nine hundred sixty seven point two five". A code such as "007" is read by digit. */
export function sayNumber(written: string | number): string {
  const [whole = '', decimals] = String(written).split('.');
  if (decimals) return `${whole && sayNumber(whole)} point ${sayDigits(decimals)}`.trim();
  const digits = whole.replaceAll(',', '');
  if (digits.startsWith('0') || digits.length > GROUPS.length * 3 || /^\d{10,}$/.test(whole.replace(/000$/, ''))) {
    return sayDigits(digits);
  }
  const groups = digits.split(/(?=(?:\d{3})+$)/).map(Number);
  return groups
    .flatMap((group, index) => (group ? `${belowThousand(group)} ${GROUPS[groups.length - 1 - index]}`.trim() : []))
    .join(' ');
}

export function sayOrdinal(written: string | number): string {
  return sayNumber(written).replace(/\w+$/, (last) => IRREGULAR_ORDINALS.get(last) ?? `${last.replace(/y$/, 'ie')}th`);
}

/** The second half of a year or a time: "oh five", "forty two". */
export const sayPair = (value: number): string => (value < 10 ? `oh ${sayNumber(value)}` : sayNumber(value));

export function sayYear(year: number): string {
  if (year < 1000 || year % 1000 < 10) return sayNumber(year);
  return `${sayNumber(Math.floor(year / 100))} ${year % 100 === 0 ? 'hundred' : sayPair(year % 100)}`;
}

export function sayFraction(top: number, bottom: number): string {
  if (top === 0 || top >= bottom || (bottom > 20 && !/^(32|64|10+)$/.test(`${bottom}`))) {
    return `${sayNumber(top)} over ${sayNumber(bottom)}`;
  }
  if (bottom === 2) return `${sayNumber(top)} half`;
  const part = bottom === 4 ? 'quarter' : sayOrdinal(bottom).replace(/^one /, '');
  return `${sayNumber(top)} ${part}${top === 1 ? '' : 's'}`;
}

export function sayPower(exponent: number): string {
  if (exponent === 2) return 'squared';
  if (exponent === 3) return 'cubed';
  return `to the power of ${exponent < 0 ? 'minus ' : ''}${sayNumber(Math.abs(exponent))}`;
}

/** The value of a Roman numeral below forty. */
export function romanValue(numeral: string): number | undefined {
  const [, tens = '', ones = ''] = /^(X{0,3})(IX|IV|V?I{0,3})$/.exec(numeral) ?? [];
  return tens.length * 10 + ['', 'I', 'II', 'III', 'IV', 'V', 'VI', 'VII', 'VIII', 'IX'].indexOf(ones) || undefined;
}
