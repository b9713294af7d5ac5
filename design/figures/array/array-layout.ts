import type { ArrayFields, Room } from '../figure-types.ts';
import { around, best, bottom, centre, clamp, most, type Rect, right, sum, union } from '../geometry.ts';
import { fitTexts, type Label, LINE_HEIGHT, pin, READABLE_SIZE, setText } from '../text-block.ts';
import { type Cellwork, pointerNames } from './cells.ts';

export interface ArrayLayout {
  /** Pointers stand under `rows`, to the right of a `column`, and on the cells of a `grid`. */
  form: 'rows' | 'column' | 'grid';
  cells: Rect[];
  valueSize: number;
  indices: Label[];
  notes: Map<string, Label>;
  pointerSize: number;
  tags: Map<string, Label>;
  /** The share of its cell's height that a value's bar takes. Absent without bars. */
  barShare?: (value: string | number) => number;
  room: Room;
  smallestSize: number;
}

export const TAG_HEIGHT_EM = 1.5;
export const TAG_PADDING_EM = 0.5;
export const STEM_EM = 1.5;
const LARGEST_CELL = 190;

/** With a true minus sign. */
export const cellText = (value: string | number) =>
  typeof value === 'number' ? String(value).replace('-', '−') : value;

function barScale(values: (string | number)[], least: number): ArrayLayout['barShare'] {
  const numbers = values.map(Number).filter(Number.isFinite);
  const [low, high] = [Math.min(0, ...numbers), Math.max(0, ...numbers)];
  return (value) => least + (1 - least) * clamp(((Number(value) || 0) - low) / (high - low || 1), 0, 1);
}

/** Composes an array as one row, several rows or a column, whichever shows its values best. */
export function layOutArray(array: ArrayFields, work: Cellwork, room: Room): ArrayLayout {
  const { steps = [], indices: hasIndices = true } = array;
  const { measure } = room;
  const count = work.values.length;
  const values = [...work.values, ...steps.flatMap(({ set = [] }) => set.map(({ value }) => value))];
  const valueEm = Math.max(0.6, most(values.map((value) => measure(cellText(value), 'heading'))));
  const hasBars = !!array.bars && !work.isGrid;
  const hasSwaps = steps.some(({ swap }) => swap);
  const scale = Math.min(1, room.height / 340, room.width / 500);

  const noteTexts = [...new Set(steps.flatMap(({ note }) => note || []))];
  const notes = fitTexts(noteTexts, { width: room.width, height: room.height * 0.2, maxSize: 76 }, 'heading', measure);
  const noteHeight = most(notes.map(({ height }) => height));
  const noteRoom =
    noteHeight &&
    noteHeight + Math.min(hasSwaps && !hasBars ? 90 : 56, room.height * (hasSwaps && !hasBars ? 0.1 : 0.06));
  const height = room.height - noteRoom;

  const names = pointerNames(array);
  const tagEms = names.map((name) => Math.max(TAG_HEIGHT_EM, measure(name, 'bold') + 2 * TAG_PADDING_EM));
  const isRoomy = room.height > 560 && count <= 12;
  const indexSize = (isRoomy ? 36 : 30) * scale;
  const indexHeight = hasIndices ? indexSize * 1.6 : 0;

  const arrange = (form: ArrayLayout['form'], columns: number) => {
    const rows = Math.ceil(count / columns);
    const wanted =
      (form === 'grid' ? READABLE_SIZE + 2 : isRoomy && (rows === 1 || form === 'column') ? 46 : 34) * scale;
    const tagRoom =
      form === 'column'
        ? (room.width * 0.45) / (most(tagEms) + STEM_EM)
        : room.width / (sum(tagEms) + names.length * 0.3);
    const pointerSize = Math.min(
      wanted,
      tagRoom,
      form === 'column' ? height / names.length / (TAG_HEIGHT_EM + 0.3) : Infinity,
    );
    const indexWidth = hasIndices && form !== 'rows' ? (measure(String(rows - 1), 'regular') + 0.7) * indexSize : 0;
    const beside =
      form === 'column' ? Math.max(indexWidth, names.length && (most(tagEms) + STEM_EM + 0.3) * pointerSize) : 0;
    const lane = form === 'rows' && names.length > 0 ? (STEM_EM + TAG_HEIGHT_EM + 0.3) * pointerSize : 0;
    const above = form === 'rows' && !hasBars ? indexHeight : 0;
    const below = lane + (form === 'rows' && hasBars ? indexHeight : 0);
    const rowGap = form === 'rows' && rows > 1 ? 26 * scale : 0;
    const [top, foot] = form === 'grid' ? [indexHeight, names.length && pointerSize * 0.6] : [0, 0];
    const across = Math.max(1, room.width - (form === 'column' ? 2 * beside : indexWidth)) / columns;
    const down = Math.max(1, (height - top - foot + rowGap) / rows - above - below - rowGap);
    const gap = Math.min(16, across * 0.09, down * 0.11);
    const tall = Math.min(
      down - gap,
      hasBars ? room.height * 0.62 : Math.min(LARGEST_CELL, (across - gap) * (form === 'grid' ? 1 : 1.2)),
    );
    const shape = form === 'column' ? 2.6 : hasBars ? 0.8 : 1;
    const wide = Math.min(
      across - gap,
      Math.max(
        Math.min(tall * shape, form === 'column' ? 320 : LARGEST_CELL),
        (valueEm + 0.7) * Math.min(60, tall * 0.5),
      ),
    );
    const valueSize = Math.min(84, tall * (form === 'grid' && names.length > 0 ? 0.42 : 0.52), wide / (valueEm + 0.55));
    const pitch = tall + gap + above + below + rowGap;
    const used = top + foot + rows * pitch - rowGap;
    const start = (height - used) / 2 + noteRoom;
    const left = (room.width + (form === 'grid' ? indexWidth : 0) - columns * (wide + gap)) / 2;
    const cells = work.values.map((_, index) => {
      const x = left + ((index % columns) + 0.5) * (wide + gap);
      return around({ x, y: start + top + Math.floor(index / columns) * pitch + above + (tall + gap) / 2 }, wide, tall);
    });
    return { form, rows, cells, valueSize, pointerSize, start, gap };
  };

  const wrapped = Array.from({ length: Math.min(count, 12) }, (_, rows) =>
    arrange('rows', Math.ceil(count / (rows + 1))),
  );
  const column = hasBars || room.width > room.height * 1.2 ? [] : [arrange('column', 1)];
  // An unbroken line shows the order best, so it wins unless wrapping makes the values much easier to read.
  const chosen = work.isGrid
    ? arrange('grid', work.columns)
    : best([...wrapped, ...column], ({ form, rows, valueSize }) => {
        const isBroken = form === 'rows' && rows > 1;
        const readable = valueSize < READABLE_SIZE ? valueSize * 0.6 : Math.min(valueSize, 64);
        return isBroken ? readable * (hasBars ? 0.42 : 0.6) - rows * 0.1 : readable;
      });

  const { form, cells, valueSize, pointerSize, start, gap } = chosen;
  const [first = around({ x: 0, y: 0 }, 1)] = cells;
  const widestIndex = measure(String((work.isGrid ? work.columns : count) - 1), 'regular');
  const numberSize = Math.min(indexSize, (first.width + gap) / (widestIndex + 0.2), (first.height + gap) / LINE_HEIGHT);
  const number = (index: number) => setText(String(index), numberSize, 'regular', measure);
  const over = (cell: Rect, index: number) =>
    pin(number(index), {
      x: centre(cell).x,
      y: hasBars ? bottom(cell) + indexHeight * 0.65 : cell.top - indexHeight * 0.55,
    });
  const before = (cell: Rect, index: number) =>
    pin(number(index), { x: cell.left - indexSize * 0.6, y: centre(cell).y }, 1);
  const indices =
    form === 'grid'
      ? [
          ...cells.slice(0, work.columns).map(over),
          ...cells.filter((_, index) => index % work.columns === 0).map(before),
        ]
      : cells.map(form === 'rows' ? over : before);
  const all = union(cells);
  const noteAt = (width: number) => ({
    x: clamp((all.left + right(all)) / 2, width / 2, room.width - width / 2),
    y: start - noteRoom + noteHeight / 2,
  });
  const sizes = [
    valueSize,
    hasIndices ? numberSize : Infinity,
    names.length ? pointerSize : Infinity,
    notes[0]?.size ?? Infinity,
  ];
  return {
    form,
    cells,
    valueSize,
    pointerSize,
    room,
    indices: hasIndices ? indices : [],
    notes: new Map(notes.map((note, index) => [noteTexts[index] ?? '', pin(note, noteAt(note.width))])),
    tags: new Map(names.map((name) => [name, pin(setText(name, pointerSize, 'bold', measure), { x: 0, y: 0 })])),
    barShare: hasBars ? barScale(values, Math.min(1, (valueSize * 1.5) / first.height)) : undefined,
    smallestSize: Math.min(...sizes),
  };
}
