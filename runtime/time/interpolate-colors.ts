import { clamp01 } from '../../design/easing.ts';
import { type InterpolateOptions, interpolate } from './interpolate.ts';

const known = new Map<string, number[]>();

/** Red, green, blue and alpha from 0 to 1. The browser reads the colour, so every notation and variable works. */
function channelsOf(color: string): number[] {
  let channels = known.get(color);
  if (channels) return channels;
  const probe = document.body.appendChild(document.createElement('i'));
  probe.style.color = `color(from ${color} srgb r g b / alpha)`;
  const [, numbers] = /^color\(srgb (.*)\)$/.exec(getComputedStyle(probe).color) ?? [];
  probe.remove();
  if (!numbers) throw new Error(`"${color}" is not a colour. Give a CSS colour, such as #0b84f3 or var(--sw-primary).`);
  channels = [...numbers.split(/[ /]+/), '1'].slice(0, 4).map((number) => clamp01(Number(number) || 0));
  known.set(color, channels);
  return channels;
}

/**
 * Maps a number to a colour, as `rgba(…)`. Outside the range it keeps the nearest colour.
 *
 * @example
 * const color = interpolateColors(frame, [0, 24], ['var(--sw-muted)', 'tomato']);
 */
export function interpolateColors(
  input: number,
  inputRange: readonly number[],
  colors: readonly string[],
  { easing }: Pick<InterpolateOptions, 'easing'> = {},
): string {
  const stops = colors.map(channelsOf);
  const options = { easing, extrapolateLeft: 'clamp', extrapolateRight: 'clamp' } as const;
  const channel = (index: number): number => {
    const levels = stops.map((stop) => stop[index] ?? 0);
    return clamp01(interpolate(input, inputRange, levels, options));
  };
  // The browser gives six digits, which would put an exact half on either side.
  const level = (index: number): number => Math.round(channel(index) * 255 + 1e-3);
  return `rgba(${level(0)}, ${level(1)}, ${level(2)}, ${Number(channel(3).toFixed(3))})`;
}
