import type { Box } from '../../../design/frame-areas.ts';
import type { Style, TextRole } from '../../../formats/style.ts';
import type { Item } from '../planning/shot.ts';
import type { Cell } from './arrange.ts';
import { fitAspect } from './boxes.ts';
import { bodyAspect, isCard } from './item-body.ts';

const MAX_BODY = 600;
const MAX_CARD_HEIGHT = 330;
const LABEL_GAP = 26;
/** A plate fills its box, as no picture does, so it gets a smaller one. */
const PLATE_SHARE = 0.86;
const LINE_HEIGHT = 1.22;
/** The mean width of a letter, as a share of the type size. */
const LETTER_WIDTH = 0.54;
const ROLES = ['title', 'heading', 'body'] as const;
/** The safe area's middle is this far above the frame's, so a row with height to spare sits that much lower. */
const SINK = 40;

export interface LabelSize {
  width: number;
  height: number;
}

export interface Label {
  text: string;
  room: LabelSize;
}

function widthOf(text: string, size: number): number {
  // Wide letters, as in East Asian scripts, are about as wide as the type size.
  return text.length * size * (/[^\u0020-\u052f\u2010-\u2027]/.test(text) ? 1 : LETTER_WIDTH);
}

function fill(words: string[], width: number, size: number): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && widthOf(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** As few lines as fit, of even length. */
function wrap({ text, room }: Label, size: number): string[] {
  const words = text.split(' ');
  let lines = fill(words, room.width, size);
  for (let share = 0.95; share > 0.5; share -= 0.05) {
    const narrower = fill(words, room.width * share, size);
    if (narrower.length === lines.length) lines = narrower;
  }
  return lines;
}

/** The largest role, up to `largest`, at which every label fits in `maxLines`. Siblings share it. */
export function labelRole(labels: Label[], largest: (typeof ROLES)[number], style: Style, maxLines = 2): TextRole {
  const fits = (role: TextRole) =>
    labels.every((label) => {
      const size = style.typeScale[role];
      const lines = wrap(label, size);
      const isNarrow = lines.every((line) => widthOf(line, size) <= label.room.width);
      return lines.length <= maxLines && isNarrow && lines.length * size * LINE_HEIGHT <= label.room.height;
    });
  return ROLES.slice(ROLES.indexOf(largest)).find(fits) ?? 'label';
}

/** A label with its line breaks, and the box for just those lines, so that the tops of labels in a row line up. */
export function measureLabel(label: Label, role: TextRole, style: Style): LabelSize & { text: string } {
  const size = style.typeScale[role];
  const lines = wrap(label, size);
  const longest = Math.max(...lines.map((line) => widthOf(line, size)));
  const width = Math.min(label.room.width, longest * 1.15 + size);
  const height = Math.max(lines.length, Math.ceil(widthOf(label.text, size) / width - 0.2)) * size * LINE_HEIGHT;
  const fits = height <= label.room.height;
  return { text: fits ? lines.join('\n') : label.text, width, height: Math.min(label.room.height, height) };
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
    const sink = inLine.length === cells.length ? Math.min(SINK, (cell.height - height - labelHeight) / 2) : 0;
    const y = cell.y + sink - (sign * labelHeight) / 2;
    const label = size && { ...size, x: cell.x, y: y + sign * (height / 2 + LABEL_GAP + size.height / 2) };
    return {
      body: fitAspect(
        item?.badge && !item.figure
          ? { ...room, y, width: Math.min(room.width, height * aspect) * PLATE_SHARE }
          : { ...room, y },
        aspect,
        item && isCard(item) ? Math.min(MAX_CARD_HEIGHT, cell.height * 0.65) : MAX_BODY,
      ),
      label,
    };
  });
}
