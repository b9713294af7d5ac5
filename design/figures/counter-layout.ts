import type { CounterFields, Room } from './figure-types.ts';
import { decimalsOf, formatCount } from './format-number.ts';
import { around, best, most, type Rect } from './geometry.ts';
import { fitText, type Label, LINE_HEIGHT, pin, READABLE_SIZE } from './text-block.ts';

/** The suffix's size, as a share of the digits'. */
const SUFFIX_SCALE = 0.55;
const MAX_DIGIT_SIZE = 400;

export interface CounterLayout {
  /** Holds the widest number that the counter passes through, with its prefix and suffix. */
  number: Rect;
  size: number;
  /** The suffix stands under the digits, where that makes them much larger. */
  stacked: boolean;
  suffixSize: number;
  label?: Label;
  ring?: Rect & { thickness: number };
}

/** The values that a counter stops at, the first being where it starts. */
function counterStops({ from, value, steps = [] }: CounterFields): number[] {
  return [from ?? 0, value, ...steps.map((step) => step.value)];
}

/** Writes a value with its sign and prefix, and with as many decimals as the most exact stop. */
export function counterWriter(fields: CounterFields): (value: number) => string {
  const decimals = fields.decimals ?? most(counterStops(fields).map(decimalsOf));
  return (value) => {
    const digits = formatCount(value, decimals, fields.grouping ?? true);
    return `${value < 0 && /[1-9]/.test(digits) ? '−' : ''}${fields.prefix ?? ''}${digits}`;
  };
}

export function layOutCounter(fields: CounterFields, { width, height, measure }: Room): CounterLayout {
  const write = counterWriter(fields);
  // Tabular figures all take the width of the widest digit.
  const widestDigit = best([...'0123456789'], (digit) => measure(digit, 'heading'));
  const digitsEm = most(
    counterStops(fields).map((stop) => measure(write(stop).replace(/\d/g, widestDigit), 'heading')),
  );
  const suffixEm = measure(fields.suffix ?? '', 'heading');

  const fitNumber = (sizeFor: (widthEm: number, heightEm: number) => number) => {
    const shape = (stacked: boolean) => {
      const scale = stacked ? Math.min(0.42, (1.15 * digitsEm) / suffixEm) : SUFFIX_SCALE;
      const widthEm = 1.06 * (stacked ? Math.max(digitsEm, suffixEm * scale) : digitsEm + suffixEm * scale);
      const heightEm = LINE_HEIGHT * (stacked ? 1 + scale : 1);
      const size = Math.min(MAX_DIGIT_SIZE, sizeFor(widthEm, heightEm));
      return { stacked, size, suffixSize: size * scale, width: widthEm * size, height: heightEm * size };
    };
    const [inline, stacked] = [shape(false), shape(true)];
    const isWord = (fields.suffix?.trim().length ?? 0) > 2;
    return isWord && stacked.size > inline.size * 1.35 && stacked.suffixSize >= READABLE_SIZE ? stacked : inline;
  };
  const fitLabel = (boxWidth: number, boxHeight: number, maxSize: number) =>
    fields.label ? fitText(fields.label, { width: boxWidth, height: boxHeight, maxSize }, 'bold', measure) : undefined;
  const labelSize = Math.max(READABLE_SIZE + 4, Math.min(76, height * 0.14, width * 0.1));

  if (!fields.ring) {
    const label = fitLabel(width, height * 0.36, labelSize);
    const free = height - (label?.height ?? 0);
    const number = fitNumber((widthEm, heightEm) => Math.min(width / widthEm, free / heightEm));
    const top = (free - number.height) / 2;
    return {
      ...number,
      number: around({ x: width / 2, y: top + number.height / 2 }, number.width, number.height),
      label: label && pin(label, { x: width / 2, y: top + number.height }, 0.5, 0),
    };
  }

  const beside = fields.label !== undefined && width > height * 1.7;
  const gap = fields.label ? height * (beside ? 0.1 : 0.04) : 0;
  const label = beside
    ? fitLabel(
        Math.min(width - height - gap, height * 1.3),
        height * 0.8,
        Math.max(labelSize, Math.min(96, height / 6)),
      )
    : fitLabel(width, height * 0.26, labelSize);
  const diameter = beside ? height : Math.min(width, height - gap - (label?.height ?? 0));
  const middle = {
    x: (width - (beside ? gap + (label?.width ?? 0) : 0)) / 2,
    y: (height - (beside ? 0 : gap + (label?.height ?? 0))) / 2,
  };
  const thickness = diameter * 0.095;
  const number = fitNumber((widthEm, heightEm) => ((diameter - 2 * thickness) * 0.92) / Math.hypot(widthEm, heightEm));
  const reach = diameter / 2 + gap;
  return {
    ...number,
    number: around(middle, number.width, number.height),
    ring: { ...around(middle, diameter), thickness },
    label:
      label &&
      (beside
        ? pin(label, { x: middle.x + reach, y: middle.y }, 0)
        : pin(label, { x: middle.x, y: middle.y + reach }, 0.5, 0)),
  };
}
