import { around, bottom, centre, type Point, type Rect, right } from '../geometry.ts';
import { spreadOut } from '../spread-out.ts';
import { type ArrayLayout, STEM_EM, TAG_HEIGHT_EM, TAG_PADDING_EM } from './array-layout.ts';
import type { ArrayState } from './array-states.ts';

export interface PlacedPointer {
  name: string;
  cell: Rect;
  tag: Rect;
  /** Where its arrow ends. */
  tip: Point;
}

/** Pointers that would collide stand side by side, and their arrows fan in. `order` breaks ties on one cell. */
export function placePointers(
  layout: ArrayLayout,
  pointers: ArrayState['pointers'],
  order: readonly string[],
): PlacedPointer[] {
  const { form, pointerSize: size, room } = layout;
  const height = size * TAG_HEIGHT_EM;
  const sorted = pointers
    .toSorted((a, b) => a.cell - b.cell || order.indexOf(a.name) - order.indexOf(b.name))
    .flatMap(({ name, cell: index }) => {
      const [cell, width] = [
        layout.cells[index],
        Math.max(height, (layout.tags.get(name)?.width ?? 0) + 2 * TAG_PADDING_EM * size),
      ];
      return cell ? [{ name, cell, width }] : [];
    });
  const lineOf = ({ cell }: { cell: Rect }) => (form === 'column' ? 0 : cell.top);
  const indexRoom = layout.barShare && layout.indices[0] ? layout.indices[0].size * 1.6 : 0;
  return [...new Set(sorted.map(lineOf))].flatMap((line) => {
    const own = sorted.filter((pointer) => lineOf(pointer) === line);
    const wanted = own.map(({ cell, width }) =>
      form === 'column'
        ? { at: centre(cell).y, length: height + size * 0.2 }
        : { at: centre(cell).x, length: width + size * 0.25 },
    );
    const places = spreadOut(wanted, 0, form === 'column' ? room.height : room.width);
    return own.map(({ name, cell, width }, index) => {
      const at = places[index] ?? 0;
      const sharing = own.filter((other) => other.cell === cell);
      const fan = ((sharing.findIndex((other) => other.name === name) + 0.5) / sharing.length - 0.5) * 0.9;
      if (form === 'column') {
        const tip = { x: right(cell) + size * 0.3, y: centre(cell).y + fan * cell.height };
        return {
          name,
          cell,
          tip,
          tag: around({ x: right(cell) + size * (STEM_EM + 0.3) + width / 2, y: at }, width, height),
        };
      }
      const tip = { x: centre(cell).x + fan * cell.width, y: bottom(cell) + indexRoom + size * 0.45 };
      const y = form === 'grid' ? bottom(cell) - size * 0.1 : tip.y + size * (STEM_EM - 0.2) + height / 2;
      return { name, cell, tip, tag: around({ x: at, y }, width, height) };
    });
  });
}
