import { scaleLinear } from 'd3-scale';
import { formatValue, isShortUnit } from '../format-number.ts';
import { clamp } from '../geometry.ts';
import type { Axis } from './chart-types.ts';

export interface NumberAxis {
  /** 0 at the low end and 1 at the high end. */
  share(value: number): number;
  /** Where bars and areas start. */
  baseShare: number;
  /** At most about `count` round values, each with its text. */
  ticks(count: number): { share: number; text: string }[];
  /** The label, a long unit, and whether the scale is logarithmic. Empty if there is nothing to say. */
  title: string;
  warnings: string[];
}

/** `zero`: a bar's length is its value, so it `must` start there; a line does if it comes `near`. */
export function numberAxis(values: number[], axis: Axis = {}, zero: 'must' | 'near' | 'free'): NumberAxis {
  const warnings: string[] = [];
  const [least, greatest] = [Math.min(...values), Math.max(...values)];
  const isLog = axis.scale === 'log' && least > 0;
  if (axis.scale === 'log' && !isLog) warnings.push(`A log scale cannot show ${least}, so the axis is linear.`);
  const floor = zero === 'must' && !isLog ? Math.min(0, least) : least;
  const ceiling = zero === 'must' && !isLog ? Math.max(0, greatest) : greatest;
  const min = axis.min !== undefined && axis.min <= floor && (!isLog || axis.min > 0) ? axis.min : undefined;
  const max = axis.max !== undefined && axis.max >= ceiling ? axis.max : undefined;
  if (min !== axis.min) warnings.push(`The axis cannot start at ${axis.min}: it has to reach ${floor}.`);
  if (max !== axis.max) warnings.push(`The axis cannot end at ${axis.max}: it has to reach ${ceiling}.`);

  const notes = [axis.unit && !isShortUnit(axis.unit) ? axis.unit.trim() : '', isLog ? 'log scale' : ''];
  const note = notes.filter(Boolean).join(', ');
  const title = axis.label && note ? `${axis.label} (${note})` : axis.label || note;

  if (isLog) {
    const [from, to] = [Math.log10(least), Math.log10(greatest)];
    // Data that spans two powers of ten has ticks enough without rounding the ends out to the next ones.
    const hasTicks = Math.floor(to) > Math.ceil(from);
    const start = zero === 'free' && hasTicks ? from : Math.floor(from - (zero === 'must' ? 0.15 : 0));
    const low = min ? Math.log10(min) : start;
    const end = max ? Math.log10(max) : zero !== 'near' && hasTicks ? to : Math.ceil(to);
    const high = end > low ? end : low + 1;
    const share = (value: number) => (Math.log10(value) - low) / (high - low);
    const ticks = (count: number) => {
      const step = Math.ceil((high - low) / count);
      const powers = Array.from({ length: Math.floor((high - Math.ceil(low)) / step) + 1 }, (_, index) =>
        Number(`1e${Math.ceil(low) + index * step}`),
      );
      const shown = powers.length > 1 ? powers : [10 ** low, 10 ** high];
      return shown.map((value) => ({ share: share(value), text: formatValue(value, axis, high >= 4 ? 1e3 : 1e6) }));
    };
    return { share, baseShare: 0, ticks, title, warnings };
  }

  const nearZero = zero === 'near' && floor > 0 && floor <= ceiling * 0.6;
  let [low, high] = [min ?? (nearZero ? 0 : floor), max ?? ceiling];
  if (low === high) [low, high] = low === 0 ? [0, 1] : [Math.min(0, low * 2), Math.max(0, high * 2)];
  if (zero === 'near') {
    const [niceLow = low, niceHigh = high] = scaleLinear([low, high], [0, 1]).nice(5).domain();
    [low, high] = [min === low ? low : niceLow, max === high ? high : niceHigh];
  }
  const scale = scaleLinear([low, high], [0, 1]);
  const isWhole = values.every(Number.isInteger);
  const isYears = zero === 'free' && isWhole && least >= 1000 && greatest < 3000 && !axis.unit && !axis.prefix;
  const ticks = (count: number) => {
    let round = scale.ticks(count);
    for (let more = count + 1; round.length < 2 && more < count + 4; more++) round = scale.ticks(more);
    const whole = round.filter(Number.isInteger);
    const compactFrom = Math.max(-low, high) >= 1e5 ? 1e3 : 1e6;
    return (isWhole && whole.length > 1 ? whole : round).map((value) => ({
      share: scale(value),
      text: isYears ? String(value) : formatValue(value, axis, compactFrom, 10),
    }));
  };
  return { share: scale, baseShare: clamp(scale(0), 0, 1), ticks, title, warnings };
}
