const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export interface Affixes {
  prefix?: string;
  unit?: string;
}

/** A unit short enough to repeat after every value. A longer one is said once, in the axis title. */
export function isShortUnit(unit: string): boolean {
  return unit.trim().length <= 4;
}

function scientific(magnitude: number, digits: number): string {
  const [mantissa, exponent = '0'] = magnitude.toExponential(digits - 1).split('e');
  const power = String(Number(exponent))
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => SUPERSCRIPTS.charAt(Number(digit)));
  return Number(mantissa) === 1 ? `10${power}` : `${Number(mantissa)}×10${power}`;
}

const needsExponent = (magnitude: number) => magnitude >= 1e15 || (magnitude > 0 && magnitude < 1e-5);

/** A chart's number: in full below `compactFrom`, then as 1.25M, and as a power of ten at the extremes. */
export function formatValue(value: number, { prefix = '', unit = '' }: Affixes = {}, compactFrom = 1e6, digits = 3) {
  const magnitude = Math.abs(value);
  const number = needsExponent(magnitude)
    ? scientific(magnitude, Math.max(digits, 4))
    : magnitude.toLocaleString(
        'en-US',
        magnitude >= compactFrom
          ? { notation: 'compact', maximumSignificantDigits: digits }
          : { maximumSignificantDigits: Math.max(digits, 6) },
      );
  const gap = /^(?:[%°×‰/+\s]|[xkKMB]$)/.test(unit) ? '' : '\u00a0';
  return `${value < 0 ? '−' : ''}${prefix}${number}${unit && isShortUnit(unit) ? gap + unit : ''}`;
}

/** How many decimals it takes to write the number as it was given. */
export function decimalsOf(value: number): number {
  const [mantissa = '', exponent = '0'] = Number(value.toPrecision(15)).toExponential().split('e');
  return Math.max(0, (mantissa.split('.')[1]?.length ?? 0) - Number(exponent));
}

/** A counter's number, without its sign: every digit, unless there are too many to read. */
export function formatCount(value: number, decimals: number, grouping: boolean): string {
  const magnitude = Math.abs(value);
  if (magnitude >= 1e18 || (decimals > 12 && magnitude > 0 && magnitude < 1e-5)) return scientific(magnitude, 4);
  const places = magnitude === 0 && decimals > 12 ? 0 : Math.min(decimals, 12);
  return magnitude.toLocaleString('en-US', {
    minimumFractionDigits: places,
    maximumFractionDigits: places,
    useGrouping: grouping,
  });
}
