import type { ElementOf } from '../../formats/design/design.ts';
import type { Size } from '../../formats/video.ts';
import { boundsOf } from '../bounds-of.ts';
import type { CopyGroup } from '../compile/expand-repeats.ts';
import { sum } from '../figures/geometry.ts';
import type { Box } from '../frame-areas.ts';
import { type BoxedElement, type ElementNode, isBoxed, isGroup } from './element-tree.ts';
import { type LayoutContext, naturalSize } from './natural-size.ts';
import { placeCopies } from './place-copies.ts';

export type Node = ElementNode<BoxedElement>;
type Group = ElementNode<ElementOf<'group'> & Partial<CopyGroup>>;
type Side = keyof Size;

/** A child's box, measured from the centre of its group. */
export interface Slot {
  node: Node;
  box: Box;
}

export const GAP = 44;
const PANEL_PADDING = 44;

export const isPlaced = ({ element }: Node) => element.x !== undefined || element.y !== undefined;
export const isCompact = ({ element }: Node) => ['icon', 'shape', 'asset'].includes(element.type);

function layoutOf({ element, children }: Group): NonNullable<Group['element']['layout']> {
  if (element.layout) return element.layout;
  if (children.filter(isBoxed).every(isPlaced)) return 'free';
  return element.columns ? 'grid' : 'auto';
}

/** Whether a group leaves its children where they are. */
export const isFree = (group: Group) => layoutOf(group) === 'free';

const copiesOf = ({ element }: Group) => element.copies;

export function paddingOf({ element }: Group, room: Size, { unit }: LayoutContext): number {
  return element.panel ? Math.min(PANEL_PADDING * unit, room.width * 0.09, room.height * 0.14) : 0;
}

function inset(size: Size, padding: number): Size {
  return { width: size.width - 2 * padding, height: size.height - 2 * padding };
}

/** The size given, or else what the element would like, within the room. */
export function sizeOf(node: Node, outer: Size, context: LayoutContext): Size {
  const { width, height } = node.element;
  const room = { width: width ?? outer.width, height: height ?? outer.height };
  let natural = room;
  if (!isGroup(node)) natural = naturalSize(node.element, room, context);
  else if (!isFree(node) && node.children.some(isBoxed)) {
    const padding = paddingOf(node, room, context);
    const boxes = arrange(node, inset(room, padding), context).map(({ box }) => box);
    // An auto group that is a column must stay taller than it is wide, or it would turn into a row.
    const least = layoutOf(node) === 'auto' && room.height > room.width ? room.width + 1 : 0;
    const bounds = boundsOf(boxes, padding);
    natural = { width: room.width, height: Math.max(least, bounds.height) };
    const copies = copiesOf(node);
    // A ring or a scatter takes its shape from the room, so it must keep that room.
    if (copies) natural = copies.layout === 'ring' || copies.layout === 'scatter' ? room : bounds;
  }
  return {
    width: width ?? Math.min(natural.width, room.width),
    height: height ?? Math.min(natural.height, room.height),
  };
}

/** Shrinks lengths to a total. The yielding ones give way first, the longest of them most. */
function squeeze(lengths: number[], yields: boolean[], total: number): number[] {
  let cap = Math.max(...lengths);
  const capped = () => lengths.map((length, index) => (yields[index] ? Math.min(length, cap) : length));
  while (sum(capped()) > total && cap > total / lengths.length / 2) cap *= 0.995;
  const scale = Math.min(1, total / sum(capped()));
  return capped().map((length) => length * scale);
}

/** Icons and shapes keep their own size in a cell. Cards stretch, so that a row or column of them lines up. */
function fill(node: Node, cell: Size, context: LayoutContext): Size {
  const { width = cell.width, height = cell.height } = isCompact(node) ? sizeOf(node, cell, context) : node.element;
  return { width: Math.min(width, cell.width), height: Math.min(height, cell.height) };
}

function line(nodes: Node[], cells: Size[], along: Side, gap: number, context: LayoutContext): Slot[] {
  let edge = -(sum(cells.map((cell) => cell[along])) + gap * (cells.length - 1)) / 2;
  return nodes.map((node, index) => {
    const cell = cells[index] ?? { width: 1, height: 1 };
    const centre = edge + cell[along] / 2;
    edge += cell[along] + gap;
    const place = along === 'width' ? { x: centre, y: 0 } : { x: 0, y: centre };
    return { node, box: { ...place, ...fill(node, cell, context) } };
  });
}

export function column(nodes: Node[], room: Size, gap: number, context: LayoutContext): Slot[] {
  const sizes = nodes.map((node) => sizeOf(node, room, context));
  const heights = squeeze(
    sizes.map(({ height }) => height),
    nodes.map(({ element }) => element.height === undefined && element.type !== 'text'),
    room.height - gap * (nodes.length - 1),
  );
  const isCard = ({ element }: Node) =>
    element.type === 'text' && element.container && element.container !== 'highlight';
  const cardWidth = Math.max(...nodes.map((node, index) => (isCard(node) ? (sizes[index]?.width ?? 0) : 0)));
  const cells = nodes.map((node, index) => ({
    width: isCard(node) ? Math.min(cardWidth, room.width) : room.width,
    height: heights[index] ?? 1,
  }));
  return line(nodes, cells, 'height', gap, context);
}

function row(nodes: Node[], room: Size, gap: number, context: LayoutContext): Slot[] {
  const total = room.width - gap * (nodes.length - 1);
  const spreads = nodes.every(isCompact);
  const fixed = nodes.map(
    (node) => node.element.width ?? (isCompact(node) && !spreads ? sizeOf(node, room, context).width : undefined),
  );
  const widths = squeeze(
    fixed.map((width) => width ?? total),
    nodes.map(({ element }) => element.width === undefined),
    total,
  );
  const heights = nodes.map((node, index) => sizeOf(node, { ...room, width: widths[index] ?? 1 }, context).height);
  const height = Math.min(room.height, Math.max(...heights));
  const cells = widths.map((width) => ({ width, height }));
  return line(nodes, cells, 'width', gap, context);
}

function grid(nodes: Node[], room: Size, gap: number, columns: number, context: LayoutContext): Slot[] {
  const rows = Math.ceil(nodes.length / columns);
  const width = (room.width - gap * (columns - 1)) / columns;
  const most = { width, height: (room.height - gap * (rows - 1)) / rows };
  const height = Math.min(most.height, Math.max(...nodes.map((node) => sizeOf(node, most, context).height)));
  return nodes.map((node, index) => {
    const rowIndex = Math.floor(index / columns);
    const inRow = Math.min(columns, nodes.length - rowIndex * columns);
    const x = ((index % columns) - (inRow - 1) / 2) * (width + gap);
    const y = (rowIndex - (rows - 1) / 2) * (height + gap);
    return { node, box: { x, y, ...fill(node, { width, height }, context) } };
  });
}

function arrange(group: Group, room: Size, context: LayoutContext): Slot[] {
  const { element } = group;
  const nodes = group.children.filter(isBoxed);
  if (element.copies) {
    const sizes = nodes.map((node) => ({ x: 0, y: 0, ...sizeOf(node, room, context) }));
    const boxes = placeCopies(element.copies, boundsOf(sizes, 0), room);
    return nodes.flatMap((node, index) => (boxes[index] ? [{ node, box: boxes[index] }] : []));
  }
  const layout = layoutOf(group);
  const gapFor = (length: number, count: number) =>
    Math.min(element.gap ?? GAP * context.unit, (length * (element.gap ? 0.8 : 0.25)) / Math.max(1, count - 1));
  if (layout === 'grid') {
    const rows = Math.max(1, Math.round(Math.sqrt((nodes.length * room.height) / room.width)));
    const squarest = Math.ceil(
      nodes.length / (nodes.length > 3 ? Math.min(nodes.length / 2, Math.max(2, rows)) : rows),
    );
    const columns = Math.min(nodes.length, element.columns ?? squarest);
    const gap = Math.min(gapFor(room.width, columns), gapFor(room.height, Math.ceil(nodes.length / columns)));
    return grid(nodes, room, gap, columns, context);
  }
  return layout === 'row' || (layout === 'auto' && room.width >= room.height)
    ? row(nodes, room, gapFor(room.width, nodes.length), context)
    : column(nodes, room, gapFor(room.height, nodes.length), context);
}

/** The slots of a group that places its children, and none for anything else. */
export function contentsOf(node: Node, size: Size, context: LayoutContext): Slot[] {
  if (!isGroup(node) || isFree(node)) return [];
  return arrange(node, inset(size, paddingOf(node, size, context)), context);
}
