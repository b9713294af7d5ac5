import type { Size } from '../formats/video.ts';

/** A rectangle by its centre, like every element. */
export interface Box extends Size {
  x: number;
  y: number;
}

/** One design pixel in pixels of this frame. Sizes in a style are given for a shorter side of 1080. */
export function frameUnit({ width, height }: Size): number {
  return Math.min(width, height) / 1080;
}

/** The strip along the bottom where captions go, burned in or drawn by a player. */
export function captionBand(size: Size): Box {
  const height = Math.round(size.height * (size.height > size.width ? 0.2 : 0.14));
  return { x: size.width / 2, y: size.height - height / 2, width: size.width, height };
}

/** Where content belongs: inside the margins and above the caption band. */
export function safeArea(size: Size): Box {
  const side = Math.round(size.width * 0.055);
  const top = Math.round(size.height * (size.height > size.width ? 0.075 : 0.065));
  const height = size.height - captionBand(size).height - top;
  return { x: size.width / 2, y: top + height / 2, width: size.width - 2 * side, height };
}
