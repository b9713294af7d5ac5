import { centre, type Rect } from '../../design/figures/geometry.ts';
import type { FigureProps } from '../figures/figure-room.ts';
import { useBody } from '../kit/actor-context.ts';
import { px } from '../kit/typography.ts';

/** Lets connectors meet the picture, which may be smaller than its box. */
export function useDrawnBody({ width, height }: FigureProps, layout?: { rect: Rect; label?: Rect }): void {
  const fromCentre = (rect: Rect) => ({
    x: px(centre(rect).x) - width / 2,
    y: px(centre(rect).y) - height / 2,
    width: px(rect.width),
    height: px(rect.height),
  });
  const box = layout ? fromCentre(layout.rect) : { x: 0, y: 0, width, height };
  useBody({ shape: 'rectangle', ...box, label: layout?.label && fromCentre(layout.label) });
}
