import type { Style } from '../formats/style.ts';
import type { Size } from '../formats/video.ts';
import type { ShapeName } from './shape-outline.ts';

/** The room for a label, and how far below the centre it lies, as shares of the shape's box. */
const LABEL_ROOM: Record<ShapeName, { width: number; height: number; drop?: number }> = {
  rectangle: { width: 0.86, height: 0.76 },
  pill: { width: 0.8, height: 0.7 },
  circle: { width: 0.74, height: 0.56 },
  ellipse: { width: 0.74, height: 0.56 },
  triangle: { width: 0.46, height: 0.34, drop: 0.26 },
  diamond: { width: 0.56, height: 0.36 },
  hexagon: { width: 0.68, height: 0.54 },
  star: { width: 0.46, height: 0.3, drop: 0.05 },
  polygon: { width: 0.36, height: 0.3 },
  sector: { width: 0.24, height: 0.18 },
};

/** The room for a shape's label and how far below the centre it lies, in pixels. */
export function labelRoom(shape: ShapeName, { width, height }: Size): Size & { drop: number } {
  const share = LABEL_ROOM[shape];
  return { width: width * share.width, height: height * share.height, drop: height * (share.drop ?? 0) };
}

/** The size of a label that has all the room it needs. A number or a symbol is larger than words. */
export function largestLabelSize(label: string, height: number, { typeScale }: Style, unit: number): number {
  return Math.min(typeScale.title * unit, Math.max(typeScale.body * unit, height * (label.length <= 3 ? 0.45 : 0.2)));
}
