import { type CSSProperties, useMemo } from 'react';
import type { Face, Room } from '../../design/figures/figure-types.ts';
import { LINE_HEIGHT, READABLE_SIZE } from '../../design/figures/text-block.ts';
import type { Cue } from '../../formats/cue.ts';
import { type Font, type FontRole, fontOf, px, textWidth, useFonts } from '../kit/typography.ts';
import { sceneState } from '../scene/scene-state.ts';
import { expectNumber } from '../time/expect-number.ts';

/** What every figure takes besides its own fields. */
export interface FigureProps {
  width: number;
  height: number;
  /** When the figure enters. Parts with no cue of their own follow it, staggered. */
  at?: Cue;
}

/** The style's font for a face, at a size in design pixels. */
export function faceFont(face: Face, size: number): Font {
  const font = fontOf('body', face === 'heading' || face === 'code' ? face : 'body');
  const fontWeight = face === 'bold' ? Math.min(900, font.fontWeight + 100) : font.fontWeight;
  return { ...font, fontWeight, fontSize: px(size), lineHeight: LINE_HEIGHT };
}

function roomOf(width: number, height: number): Room {
  const widths = new Map<string, number>();
  return {
    width: width / px(1),
    height: height / px(1),
    measure(text, face) {
      const key = `${face} ${text}`;
      const known = widths.get(key) ?? textWidth(text, { ...faceFont(face, 1), fontSize: 1 });
      widths.set(key, known);
      return known;
    },
  };
}

/** Lays a figure out once its fonts are there, and again only if its props change in value or `isReady` turns true. */
export function useLayout<Layout>(
  props: FigureProps,
  layOut: (room: Room) => Layout,
  { isReady = true, faces }: { isReady?: boolean; faces?: FontRole[] } = {},
): Layout | undefined {
  expectNumber('The width of a figure or a picture', props.width);
  expectNumber('The height of a figure or a picture', props.height);
  const key = JSON.stringify(props);
  const hasFonts = useFonts(`${key}−×…`, faces);
  return useMemo(
    () => (hasFonts && isReady ? layOut(roomOf(props.width, props.height)) : undefined),
    [key, hasFonts, isReady],
  );
}

/** Tells the user where a figure shows less than it was asked to, or shows it too small. */
export function reportFigure(name: string, smallestSize: number, warnings: readonly string[] = []): void {
  const { warn } = sceneState();
  for (const warning of warnings) warn('figure', `${name}: ${warning}`);
  if (smallestSize < READABLE_SIZE) {
    warn(
      'small-text',
      `${name} fits its box only with ${Math.round(px(smallestSize))} px text, and ${Math.round(px(READABLE_SIZE))} px is the least that reads on a phone. Enlarge the box, or show less in it.`,
    );
  }
}

export function figureBox({ width, height }: FigureProps): CSSProperties {
  return { position: 'relative', flex: 'none', width, height };
}
