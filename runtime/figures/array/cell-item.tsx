import { memo, type ReactNode } from 'react';
import { clamp01, eased } from '../../../design/easing.ts';
import { type ArrayLayout, cellText } from '../../../design/figures/array/array-layout.ts';
import type { Item } from '../../../design/figures/array/array-states.ts';
import { around, between, bottom, centre, distance, mix, type Rect } from '../../../design/figures/geometry.ts';
import { pin, setText } from '../../../design/figures/text-block.ts';
import { colorOf, inkOn, mix as mixColors } from '../../kit/colors.ts';
import { surfaceFill } from '../../kit/surface.tsx';
import { px } from '../../kit/typography.ts';
import { useScene } from '../../scene/hooks.ts';
import { Plate, placedAt, popping, Words } from '../marks.tsx';

interface CellItemProps {
  layout: ArrayLayout;
  from: Item;
  to: Item;
  /** Of the step from one to the other. */
  progress: number;
  entered: number;
  /** Of a bar that is neither lit nor marked. */
  color: string;
}

/** The cell, or the bar that stands in it. */
export function itemRect({ cells, barShare }: ArrayLayout, { cell, value }: Item): Rect {
  const rect = cells[cell] ?? around({ x: 0, y: 0 }, 0);
  const height = rect.height * (barShare?.(value) ?? 1);
  return { ...rect, top: bottom(rect) - height, height };
}

/** Two that swap go opposite ways, so each bows to its own side. Bars are too tall to pass so: one goes behind. */
function swapOffset(layout: ArrayLayout, start: Rect, end: Rect, progress: number): { x: number; y: number } {
  const [a, b] = [centre(start), centre(end)];
  const bow = Math.sin(Math.PI * progress) ** 0.6;
  if (layout.barShare) return { x: 0, y: b.x > a.x ? -bow * layout.valueSize * 0.7 : 0 };
  const [dx, dy] = [(b.x - a.x) / distance(a, b), (b.y - a.y) / distance(a, b)];
  const reach = bow * 0.56 * (Math.abs(dx) * start.height + Math.abs(dy) * start.width);
  return { x: dy * reach, y: -dx * reach };
}

/** One value on its plate, on its way from one look and place to the next. */
export const CellItem = memo(function CellItem(props: CellItemProps): ReactNode {
  const { layout, from, to, progress, entered, color } = props;
  const [start, end] = [itemRect(layout, from), itemRect(layout, to)];
  const isMoving = from.cell !== to.cell && progress < 1;
  const offset = isMoving ? swapOffset(layout, start, end, progress) : { x: 0, y: 0 };
  const { x, y } = between(centre(start), centre(end), eased('ease-in-out', progress));
  const rect = around({ x: x + offset.x, y: y + offset.y }, end.width, mix(start.height, end.height, progress));
  const own = { ...rect, left: 0, top: 0 };
  const radius = Math.min(22, end.width * 0.16, end.height * 0.2);

  const [before, after] = [from.highlight ?? from.mark, to.highlight ?? to.mark];
  const changed = isMoving && after ? clamp01(progress * 4) : progress;
  const filled = mix(before ? 1 : 0, after ? 1 : 0, changed);
  const fill = mixColors(before ?? after ?? color, after ?? before ?? color, changed);
  const dim = mix(from.isDim && !from.highlight ? 1 : 0, to.isDim && !to.highlight ? 1 : 0, progress);
  // A style that rules its cards on one side only would leave a cell with no shape.
  const isRuled = useScene().style.surface.edge !== 'around';
  const look = layout.barShare ? (isRuled ? 'bold' : 'soft') : isRuled ? 'outline' : 'card';
  const faint = inkOn('background', mixColors('background', 'muted', 0.5));
  const plainInk = mixColors(inkOn(surfaceFill(look, color), 'text'), faint, dim);
  const ink = filled > 0.5 ? inkOn(fill) : plainInk;

  const isChanging = from.value !== to.value && progress < 1;
  const pulse = isChanging || (after && after !== before && !isMoving) ? Math.sin(Math.PI * progress) * 0.08 : 0;
  const scale = 1 + pulse - dim * (layout.barShare ? 0 : 0.12);
  const value = isChanging && progress < 0.5 ? from.value : to.value;
  const size = layout.valueSize * (1 - dim * 0.1);
  const text = setText(cellText(value), size, 'heading', layout.room.measure);
  const textY = layout.barShare ? own.height - layout.valueSize * 0.75 : own.height / 2;
  const rolling = {
    opacity: Math.abs(1 - 2 * progress),
    translate: `0 ${px(size * 0.5) * (Math.round(progress) - progress)}px`,
  };
  const plate = { scale: scale === 1 ? undefined : String(scale) };
  return (
    <div
      data-item={to.cell}
      data-overlap={isMoving ? 'intended' : undefined}
      style={{ ...placedAt(rect), zIndex: isMoving ? (to.cell > from.cell ? 3 : 2) : undefined, ...popping(entered) }}
    >
      {dim > 0 && (
        <Plate
          rect={own}
          radius={radius}
          look="solid"
          color={mixColors('background', colorOf('line'), 0.4)}
          flat
          style={plate}
        />
      )}
      {filled < 1 && dim < 1 && (
        <Plate
          rect={own}
          radius={radius}
          look={look}
          color={layout.barShare ? color : isRuled ? 'muted' : undefined}
          style={{ ...plate, opacity: 1 - dim }}
        />
      )}
      {filled > 0 && (
        <Plate rect={own} radius={radius} look="solid" color={fill} style={{ ...plate, opacity: filled }} />
      )}
      <Words label={pin(text, { x: own.width / 2, y: textY })} color={ink} style={isChanging ? rolling : undefined} />
    </div>
  );
});
