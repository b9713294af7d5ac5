import type { Size } from '../formats/video.ts';
import type { Box } from './frame-areas.ts';

/** The least box that holds all of these, with some room around them. */
export function boundsOf(boxes: Box[], padding: number): Box {
  const span = (centre: 'x' | 'y', side: keyof Size) => {
    const low = Math.min(...boxes.map((box) => box[centre] - box[side] / 2));
    const high = Math.max(...boxes.map((box) => box[centre] + box[side] / 2));
    return [(low + high) / 2, high - low + 2 * padding] as const;
  };
  const [[x, width], [y, height]] = [span('x', 'width'), span('y', 'height')];
  return { x, y, width, height };
}
