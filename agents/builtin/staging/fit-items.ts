import type { Box } from '../../../design/frame-areas.ts';
import type { Style, TextRole } from '../../../formats/style.ts';
import type { Item } from '../planning/shot.ts';
import type { Cell } from './arrange.ts';
import { fitAspect } from './boxes.ts';
import { bodyAspect, isCard } from './item-body.ts';

const MAX_BODY = 560;
const MAX_CARD_HEIGHT = 330;
const LABEL_GAP = 18;
const LINE_HEIGHT = 1.3;
/** The mean width of a letter, as a share of the type size. */
const LETTER_WIDTH = 0.49;

export interface LabelSize {
  width: number;
  height: number;
}

export interface Label {
  text: string;
  room: LabelSize;
}

function wrap({ text, room }: Label, size: number): { lines: number; longest: number } {
  const lengths = text.split(' ').map((word) => (word.length + 1) * size * LETTER_WIDTH);
  let lines = 0;
  let used = Infinity;
  for (const length of lengths) {
    const fits = used + length - size * LETTER_WIDTH <= room.width;
    if (!fits) lines++;
    used = fits ? used + length : length;
  }
  return { lines, longest: Math.max(...lengths) - size * LETTER_WIDTH };
}

/** The largest role, up to `largest`, at which every label fits in two lines. Siblings share it. */
export function labelRole(labels: Label[], largest: 'title' | 'heading', style: Style): TextRole {
  const fits = (role: TextRole) =>
    labels.every((label) => {
      const size = style.typeScale[role];
      const { lines, longest } = wrap(label, size);
      return lines <= 2 && longest <= label.room.width && lines * size * LINE_HEIGHT <= label.room.height;
    });
  return ([largest, 'heading', 'body'] as const).find(fits) ?? 'label';
}

/** About the box that a label needs. The kit fits the text to it. */
export function measureLabel(label: Label, role: TextRole, style: Style): LabelSize {
  const size = style.typeScale[role];
  const { lines } = wrap(label, size);
  // Wide letters, as in East Asian scripts, are about as wide as the type size.
  const length = label.text.length * size * (/[^\u0020-\u052f]/.test(label.text) ? 1 : 0.53) + size;
  return { width: Math.min(label.room.width, length), height: Math.min(label.room.height, lines * size * LINE_HEIGHT) };
}

function sideOf(cell: Cell): number {
  return Math.min(cell.height, cell.width * 0.4);
}

/** The room that a label can have in a cell. */
export function labelRoom(cell: Cell): LabelSize {
  if (cell.side === 'right') return { width: cell.width - sideOf(cell) - 2 * LABEL_GAP, height: cell.height };
  return { width: cell.width, height: cell.height * 0.42 };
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
    return {
      body: fitAspect(
        { ...room, y },
        aspect,
        item && isCard(item) ? Math.min(MAX_CARD_HEIGHT, cell.height * 0.65) : MAX_BODY,
      ),
      label,
    };
  });
}
