import type { Box } from '../../../design/frame-areas.ts';
import type { Style, TextRole } from '../../../formats/style.ts';
import type { Item } from '../planning/shot.ts';
import type { Cell } from './arrange.ts';
import { fitAspect } from './boxes.ts';
import { bodyAspect, isCard } from './item-body.ts';

const MAX_BODY = 560;
const LABEL_GAP = 18;
const LINE_HEIGHT = 1.3;
/** Of the type size: a little over the mean letter's width, so that a label seldom has to shrink. */
const LETTER_WIDTH = 0.58;

export interface LabelSize {
  width: number;
  height: number;
}

export function labelRole(count: number, area: Box): TextRole {
  if (count === 1) return 'title';
  if (count === 2) return area.width > 1200 || area.height > area.width ? 'heading' : 'body';
  return count > 4 ? 'label' : 'body';
}

function sideOf(cell: Cell): number {
  return Math.min(cell.height, cell.width * 0.4);
}

/** The room that a label can have in a cell. */
export function labelRoom(cell: Cell): LabelSize {
  if (cell.side === 'right') return { width: cell.width - sideOf(cell) - 2 * LABEL_GAP, height: cell.height };
  return { width: cell.width, height: cell.height * 0.42 };
}

/** About the box that a label needs. The kit fits the text to it. */
export function measureLabel(item: Item, room: LabelSize, role: TextRole, style: Style): LabelSize | undefined {
  if (!item.label || isCard(item)) return undefined;
  const size = style.typeScale[role];
  const length = (item.label.length + 1) * size * LETTER_WIDTH;
  const lines = Math.min(3, Math.ceil(length / room.width));
  return { width: Math.min(room.width, length), height: Math.min(room.height, lines * size * LINE_HEIGHT) };
}

/** Where each item's body and label go. Cells in a line keep their bodies in line, so connectors run straight. */
export function fitItems(
  items: Item[],
  cells: Cell[],
  labels: (LabelSize | undefined)[],
): { body: Box; label?: Box }[] {
  return cells.map((cell, at) => {
    const item = items[at];
    const aspect = item ? bodyAspect(item) : 1;
    const size = labels[at];
    if (cell.side === 'right') {
      const side = sideOf(cell);
      const left = cell.x - cell.width / 2;
      if (item && isCard(item)) {
        const card = fitAspect(cell, aspect);
        return { body: { ...card, x: left + card.width / 2 } };
      }
      const body = fitAspect({ ...cell, x: left + side / 2, width: side }, aspect);
      return { body, label: size && { ...size, x: left + side + 2 * LABEL_GAP + size.width / 2, y: cell.y } };
    }
    const inLine = cells.flatMap((other, index) => (Math.abs(other.y - cell.y) < 1 ? [index] : []));
    const labelHeight = Math.max(...inLine.map((index) => (labels[index] ? labels[index].height + LABEL_GAP : 0)));
    const room = { ...cell, height: Math.max(1, Math.min(MAX_BODY, cell.height - labelHeight)) };
    const height = Math.max(
      ...inLine.map((index) => fitAspect(room, items[index] ? bodyAspect(items[index]) : 1).height),
    );
    const sign = cell.side === 'below' ? 1 : -1;
    const y = cell.y - (sign * labelHeight) / 2;
    const label = size && { ...size, x: cell.x, y: y + sign * (height / 2 + LABEL_GAP + size.height / 2) };
    return { body: fitAspect({ ...room, y }, aspect), label };
  });
}
