import type { Style } from '../formats/style.ts';
import type { Size } from '../formats/video.ts';
import { frameUnit, safeArea } from './frame-areas.ts';

/** In pixels of a frame whose shorter side is 1080. */
export const LOGO_WIDTH = 200;
const GAP = 16;

/** In a frame that is about square, captions take the whole of the bottom, so a logo goes to the top unless told. */
export function logoCorner(
  style: Pick<Style, 'logoCorner'>,
  { width, height }: Size,
): NonNullable<Style['logoCorner']> {
  return style.logoCorner ?? (width >= height && width < height * 1.4 ? 'top-right' : 'bottom-right');
}

/** How wide a caption can be and keep clear of the logo. In a tall frame it lies above the logo. */
export function captionWidth(style: Pick<Style, 'logo' | 'logoCorner'>, size: Size): number {
  const isBeside = style.logo && size.width >= size.height && logoCorner(style, size).startsWith('bottom');
  return safeArea(size).width - (isBeside ? 2 * (LOGO_WIDTH + GAP) * frameUnit(size) : 0);
}
