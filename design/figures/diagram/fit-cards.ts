import type { Measure } from '../figure-types.ts';
import { around, best, clamp, most } from '../geometry.ts';
import { largestWrappedSize, pin, READABLE_SIZE, setText } from '../text-block.ts';
import type { Arrangement, Card, DiagramNode } from './diagram-types.ts';

export interface FittedCards {
  width: number;
  height: number;
  /** Of the nodes' labels. */
  size: number;
  contents: Pick<Card, 'icon' | 'label' | 'note'>[];
  /** Higher for larger text and icons. */
  score: number;
}

function fit(nodes: DiagramNode[], cell: Arrangement['cell'], iconBeside: boolean, measure: Measure): FittedCards {
  const hasIcons = nodes.some((node) => node.icon);
  const padding = clamp(Math.min(cell.width, cell.height) * 0.085, 6, 32);
  const inner = { width: cell.width - 2 * clamp(cell.width * 0.09, 10, 36), height: cell.height - 2 * padding };
  const set = (size: number) => {
    const leastIcon = hasIcons ? size * (size > 32 ? 2.3 : 1.5) : 0;
    const gap = hasIcons ? size * 0.36 : 0;
    const width = Math.max(1, inner.width - (iconBeside ? leastIcon + gap : 0));
    const noteSize = Math.min(size, Math.max(READABLE_SIZE, Math.round(size * 0.68)));
    const texts = nodes.map((node) => {
      const label = setText(node.label, size, 'heading', measure, width);
      const note = node.note ? setText(node.note, noteSize, 'regular', measure, width) : undefined;
      const height = label.height + (note ? note.height + size * 0.12 : 0);
      return { label, note, height, width: Math.max(label.width, note?.width ?? 0) };
    });
    const [textWidth, textHeight] = [most(texts.map((text) => text.width)), most(texts.map((text) => text.height))];
    const iconRoom = iconBeside
      ? Math.min(inner.height, inner.width - textWidth - gap)
      : Math.min(inner.width, inner.height - textHeight - gap);
    const isChopped = size > 44 && texts.some(({ label }) => label.lines.length > 2);
    const fits = !isChopped && textHeight <= inner.height && iconRoom >= leastIcon - 0.1;
    const split = texts.some(({ label, note }) => label.split || note?.split);
    return { texts, textWidth, textHeight, gap, iconRoom, fits, split };
  };
  const size = largestWrappedSize(hasIcons ? 64 : 76, (candidate, maySplit) => {
    const { fits, split } = set(candidate);
    return fits && (maySplit || !split);
  });
  const { texts, textWidth, textHeight, gap, iconRoom, split } = set(size);
  const icon = hasIcons ? clamp(Math.min(iconRoom, iconBeside ? 230 : inner.width * 0.8), 0, 280) : 0;
  const content = iconBeside
    ? { width: icon + gap + textWidth, height: Math.max(icon, textHeight) }
    : { width: Math.max(icon, textWidth), height: icon + gap + textHeight };
  const snugHeight = content.height + 2 * padding;
  const height = Math.min(
    cell.height,
    snugHeight + size * (hasIcons ? 0.7 : 1.5),
    Math.max(snugHeight, cell.width * 1.1),
  );
  const width = Math.min(
    cell.width,
    Math.max(content.width + 2 * padding + size * 1.6, height * clamp((cell.width / cell.height) * 0.7, 1.15, 2.2)),
  );

  const contents = texts.map(({ label, note, height: ownHeight }, index) => {
    const hasIcon = nodes[index]?.icon !== undefined;
    const corner = { x: (width - content.width) / 2, y: (height - content.height) / 2 };
    const isFlushLeft = hasIcon && iconBeside;
    const x = isFlushLeft ? corner.x + icon + gap : width / 2;
    const isUnderIcon = hasIcon && !iconBeside;
    const top = isUnderIcon
      ? corner.y + icon + gap + (note ? 0 : (textHeight - ownHeight) / 2)
      : (height - (note && !iconBeside ? textHeight : ownHeight)) / 2;
    const iconCentre = iconBeside ? { x: corner.x + icon / 2, y: height / 2 } : { x, y: corner.y + icon / 2 };
    return {
      icon: hasIcon ? around(iconCentre, icon) : undefined,
      label: pin(label, { x, y: top }, isFlushLeft ? 0 : 0.5, 0),
      note: note && pin(note, { x, y: top + ownHeight }, isFlushLeft ? 0 : 0.5, 1),
    };
  });
  const legibility = Math.min(size, 44) + Math.max(0, size - 44) * 0.25 - (size < READABLE_SIZE ? 8 : 0);
  const choppiness = Math.max(0, most(texts.map(({ label }) => label.lines.length)) - 3) * 2.5;
  return {
    width,
    height,
    size,
    contents,
    score: legibility - choppiness + Math.min(icon, 180) / 24 + icon / 400 - (split ? 8 : 0),
  };
}

/** Sets every node at one size, with the icon above the words or beside them, whichever shows both larger. */
export function fitCards(nodes: DiagramNode[], cell: Arrangement['cell'], measure: Measure): FittedCards {
  const sides = nodes.some((node) => node.icon) ? [false, true] : [false];
  return best(
    sides.map((iconBeside) => fit(nodes, cell, iconBeside, measure)),
    ({ score }) => score,
  );
}
