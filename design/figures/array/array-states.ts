import type { Color } from '../../../formats/design/common.ts';
import { seriesColor } from '../series-color.ts';
import { type ArrayStep, type Cellwork, indexOf, indicesOf } from './cells.ts';

/** A value and its look, which stay together through swaps. */
export interface Item {
  /** The cell that it is in. */
  cell: number;
  value: string | number;
  highlight?: Color;
  mark?: Color;
  isDim?: boolean;
}

export interface ArrayState {
  /** In the order in which they began. */
  items: Item[];
  pointers: { name: string; cell: number }[];
  note: string;
}

export function firstState({ values }: Cellwork): ArrayState {
  return { items: values.map((value, cell) => ({ cell, value })), pointers: [], note: '' };
}

/**
 * A step swaps and sets first, so its other cells name what is there afterwards. A lone cell that is lit as a pointer
 * comes to it takes that pointer's colour, which its place in `names` gives.
 */
export function afterStep(state: ArrayState, step: ArrayStep, work: Cellwork, names: readonly string[]): ArrayState {
  const items = state.items.map((item) => ({ ...item }));
  const itemsIn = (cells: ArrayStep['dim']) => {
    const indices = new Set(indicesOf(cells, work));
    return items.filter(({ cell }) => indices.has(cell));
  };
  const [one, other] = itemsIn(step.swap);
  if (one && other) [one.cell, other.cell] = [other.cell, one.cell];
  for (const { cell, value } of step.set ?? []) for (const item of itemsIn([cell])) item.value = value;

  const plain = { highlight: undefined, mark: undefined, isDim: false };
  for (const item of itemsIn(step.restore)) Object.assign(item, plain);
  for (const item of itemsIn(step.dim)) Object.assign(item, plain, { isDim: true });
  if (step.highlight) for (const item of items) item.highlight = undefined;
  for (const item of itemsIn(step.mark)) Object.assign(item, plain, { mark: step.color ?? 'positive' });
  const lit = itemsIn(step.highlight);
  const pointer = step.pointers?.findLast(({ cell }) => cell !== null && indexOf(cell, work) === lit[0]?.cell);
  const shared = pointer && lit.length === 1 ? seriesColor(names.indexOf(pointer.name)) : undefined;
  for (const item of lit) item.highlight = (step.mark ? undefined : step.color) ?? shared ?? 'accent';

  const pointers = new Map(state.pointers.map(({ name, cell }) => [name, cell]));
  for (const { name, cell } of step.pointers ?? []) {
    const index = cell === null ? undefined : indexOf(cell, work);
    if (index === undefined) pointers.delete(name);
    else pointers.set(name, index);
  }
  return { items, pointers: Array.from(pointers, ([name, cell]) => ({ name, cell })), note: step.note ?? state.note };
}
