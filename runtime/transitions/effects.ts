import { clamp01 } from '../../design/easing.ts';
import type { Size } from '../../formats/video.ts';

/** The CSS of one side of a transition. */
export type LayerStyle = Partial<Record<'opacity' | 'transform' | 'transformOrigin' | 'clipPath' | 'mask', string>>;

/** One moment of a transition. The incoming side lies over the outgoing one. */
export interface Arrangement {
  outgoing?: LayerStyle;
  incoming?: LayerStyle;
  /** Takes from the outgoing side just what the incoming one covers. Only sides that can be seen through need it. */
  covered?: LayerStyle;
}

/** `progress` runs from 0 to 1, and a spring may take it a little past. */
export type Effect = (progress: number, frame: Size) => Arrangement;

/** The way that something travels: x to the right, y down. */
export type Heading = readonly [x: number, y: number];

/** In pixels of the frame, from its top left corner. */
export interface Area extends Size {
  x: number;
  y: number;
}

const polygon = (points: number[][]): string => `polygon(${points.map(([x, y]) => `${x}px ${y}px`).join(', ')})`;

export const fadeEffect: Effect = (progress) => ({
  incoming: { opacity: String(progress) },
  covered: { opacity: String(1 - progress) },
});

export function slideEffect([x, y]: Heading): Effect {
  return (progress, { width, height }) => {
    // Whole pixels, or the backdrop would show through a hairline between the two.
    const [across, down] = [Math.round(progress * width), Math.round(progress * height)];
    return {
      outgoing: { transform: `translate(${x * across}px, ${y * down}px)` },
      incoming: { transform: `translate(${x * (across - width)}px, ${y * (down - height)}px)` },
    };
  };
}

export function wipeEffect([x, y]: Heading): Effect {
  return (progress, { width, height }) => {
    const travel = ((progress - 0.5) * (Math.abs(x) * width + Math.abs(y) * height)) / (x * x + y * y);
    const [edgeX, edgeY] = [width / 2 + x * travel, height / 2 + y * travel];
    const side = (reach: number): LayerStyle => ({
      clipPath: polygon([
        [edgeX - y * reach, edgeY + x * reach],
        [edgeX + y * reach, edgeY - x * reach],
        [edgeX + (y + x) * reach, edgeY + (y - x) * reach],
        [edgeX + (x - y) * reach, edgeY + (y + x) * reach],
      ]),
    });
    return { incoming: side(-(width + height)), covered: side(width + height) };
  };
}

export function flipEffect([x, y]: Heading, perspective?: number): Effect {
  return (progress, { width, height }) => {
    const turn = progress * 180;
    const away = Math.abs(Math.sin(progress * Math.PI)) * (x ? width : height) * 0.5;
    const face = (degrees: number): LayerStyle => ({
      transform: `perspective(${perspective ?? width * 1.5}px) translateZ(${-away}px) rotate3d(${-y}, ${x}, 0, ${degrees}deg)`,
      opacity: Math.abs(degrees) < 90 ? '' : '0',
    });
    return { outgoing: face(turn), incoming: face(turn - 180) };
  };
}

export const clockWipeEffect: Effect = (progress, { width, height }) => {
  const sector = (from: number, to: number): LayerStyle => {
    const rim = [0, 1, 2, 3, 4, 5, 6].map((step) => {
      const angle = (from + (step / 6) * (to - from)) * 2 * Math.PI;
      return [width / 2 + (width + height) * Math.sin(angle), height / 2 - (width + height) * Math.cos(angle)];
    });
    return { clipPath: polygon([[width / 2, height / 2], ...rim]) };
  };
  return { incoming: sector(0, clamp01(progress)), covered: sector(clamp01(progress), 1) };
};

/** The outer side is magnified until the area fills the frame, while the inner side appears in the area. */
function nested(area: Area, progress: number, { width, height }: Size): { outer: LayerStyle; inner: LayerStyle } {
  // The smallest box of the frame's shape that holds the area, kept inside the frame.
  const share = Math.min(1, Math.max(area.width / width, area.height / height));
  const left = Math.max(0, Math.min(area.x + (area.width - width * share) / 2, width * (1 - share)));
  const top = Math.max(0, Math.min(area.y + (area.height - height * share) / 2, height * (1 - share)));
  // About the one point that the box and the frame share, and by a steady factor, as a camera zooms.
  const transformOrigin = share < 1 ? `${left / (1 - share)}px ${top / (1 - share)}px` : '0 0';
  const scale = share ** -clamp01(progress);
  const shown = clamp01(progress * 2);
  const hole = `linear-gradient(rgb(0 0 0 / ${shown}) 0 0) ${left}px ${top}px / ${width * share}px ${height * share}px`;
  return {
    outer: {
      transformOrigin,
      transform: `scale(${scale})`,
      mask: `${hole} no-repeat exclude, linear-gradient(#000 0 0)`,
    },
    inner: { transformOrigin, transform: `scale(${scale * share})`, opacity: String(shown) },
  };
}

export function zoomInEffect(area: Area): Effect {
  return (progress, frame) => {
    const { outer, inner } = nested(area, progress, frame);
    return { covered: outer, incoming: inner };
  };
}

export function zoomOutEffect(area: Area): Effect {
  return (progress, frame) => {
    const { outer, inner } = nested(area, 1 - progress, frame);
    return { covered: inner, incoming: outer };
  };
}
