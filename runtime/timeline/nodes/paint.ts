import { mixHex } from '../../../design/color-math.ts';
import { clamp01, lerp } from '../../../design/easing.ts';
import { colorOf } from '../../kit/colors.ts';
import { sceneState } from '../../scene/scene-state.ts';
import type { Kind } from '../signal.ts';

/** A colour role, any CSS colour, or null for none. */
export type PossibleColor = string | null;

const known = new Map<string, string>();
const hex = (level: number) => Math.round(level).toString(16).padStart(2, '0');

/** The browser knows every way to write a colour, so it paints one pixel. */
function cssColor(color: string): string {
  const pen = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  if (!pen || !CSS.supports('color', color) || color.includes('var(')) {
    const roles = Object.keys(sceneState().info.style.palette).join(', ');
    throw new Error(`"${color}" is not a colour. Give a CSS colour, or one of the style's: ${roles}.`);
  }
  pen.fillStyle = color;
  pen.fillRect(0, 0, 1, 1);
  return `#${Array.from(pen.getImageData(0, 0, 1, 1).data, hex).join('')}`;
}

/** As #rrggbb, and its opacity. */
export function splitPaint(paint: string): { color: string; opacity: number } {
  return { color: paint.slice(0, 7), opacity: Number.parseInt(paint.slice(7) || 'ff', 16) / 255 };
}

/** Colours are held as #rrggbb, or #rrggbbaa where they are see-through. */
export const PAINT: Kind<string, PossibleColor> = {
  parse(given) {
    if (given === null) return '#00000000';
    if (/^#[0-9a-f]{6}(?:[0-9a-f]{2})?$/i.test(given)) return given;
    if (Object.hasOwn(sceneState().info.style.palette, given)) return colorOf(given);
    const paint = known.get(given) ?? cssColor(given).replace(/ff$/, '');
    known.set(given, paint);
    return paint;
  },
  blend(from, to, amount) {
    const [first, second] = [splitPaint(from), splitPaint(to)];
    const opacity = lerp(first.opacity, second.opacity, clamp01(amount));
    // Weighted by opacity, or a colour that fades in from none would pass through grey.
    const color = mixHex(first.color, second.color, opacity ? (amount * second.opacity) / opacity : amount);
    return opacity < 1 ? color + hex(opacity * 255) : color;
  },
};
