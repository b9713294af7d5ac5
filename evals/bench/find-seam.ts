import type { Picture } from './pictures.ts';

const STRIP_PX = 120;
const WINDOW_PX = 64;
// Rows 8 away lie on the encoder's block edges, as strip edges do, so its blockiness is not taken for a seam.
const NEIGHBOURS = [-8, -4, 4, 8];
/** A step this large between two rows of the screenshot is the outline of something. */
const OUTLINE_LEVELS = 32;

/** The place where a strip edge stands out most, and by how many levels of brightness. */
export interface Seam {
  x: number;
  y: number;
  levels: number;
}

/**
 * Looks for a seam between the strips in which a frame was drawn. A mean over the frame or over tiles hides one, so
 * this takes the error against a screenshot, and compares its jump across each strip edge with its jump across nearby rows.
 * Outlines are left out: a screenshot smooths those of a 3D layer differently, with or without strips.
 */
export function findSeam(frame: Picture, screenshot: Picture): Seam {
  const error = (x: number, y: number) => brightness(frame, x, y) - brightness(screenshot, x, y);
  const step = (x: number, y: number) => Math.abs(brightness(screenshot, x, y) - brightness(screenshot, x, y - 1));
  const onOutline = (x: number, y: number) => Math.max(step(x, y - 1), step(x, y), step(x, y + 1)) > OUTLINE_LEVELS;
  const jump = (left: number, y: number) => {
    let sum = 0;
    for (let x = left; x < left + WINDOW_PX; x++) if (!onOutline(x, y)) sum += Math.abs(error(x, y) - error(x, y - 1));
    return sum / WINDOW_PX;
  };

  let worst: Seam = { x: 0, y: 0, levels: 0 };
  for (let y = STRIP_PX; y + 9 < frame.height; y += STRIP_PX) {
    for (let x = 0; x + WINDOW_PX <= frame.width; x += WINDOW_PX / 2) {
      const levels = jump(x, y) - Math.max(...NEIGHBOURS.map((rows) => jump(x, y + rows)));
      if (levels > worst.levels) worst = { x, y, levels };
    }
  }
  return worst;
}

function brightness({ rgb, width }: Picture, x: number, y: number): number {
  const i = (y * width + x) * 3;
  return 0.2126 * (rgb[i] ?? 0) + 0.7152 * (rgb[i + 1] ?? 0) + 0.0722 * (rgb[i + 2] ?? 0);
}
