import type { ElementOf } from '../../formats/design/design.ts';
import type { Style } from '../../formats/style.ts';
import type { Size } from '../../formats/video.ts';
import { boundsOf } from '../bounds-of.ts';
import type { CopyGroup } from '../compile/expand-repeats.ts';
import { sum } from '../figures/geometry.ts';
import { type Box, frameUnit, safeArea } from '../frame-areas.ts';
import { type BoxedElement, type ElementNode, isBoxed, isGroup, startsOnPath } from './element-tree.ts';
import { type LayoutContext, naturalSize } from './natural-size.ts';
import { placeCopies } from './place-copies.ts';

type Node = ElementNode<BoxedElement>;
type Group = ElementNode<ElementOf<'group'> & Partial<CopyGroup>>;
type Side = keyof Size;

/** A child's box, measured from the centre of its group. */
interface Slot {
  node: Node;
  box: Box;
}

const GAP = 44;
const PANEL_PADDING = 44;

const isPlaced = ({ element }: Node) => element.x !== undefined || element.y !== undefined;
const isCompact = ({ element }: Node) => ['icon', 'shape', 'asset'].includes(element.type);
const isScenery = ({ element }: Node) => 'scenery' in element && element.scenery === true;
const fillsFrame = ({ element }: Node) =>
  element.type === 'pattern' && (element.x ?? element.y ?? element.width ?? element.height) === undefined;

function layoutOf({ element, children }: Group): NonNullable<Group['element']['layout']> {
  if (element.layout) return element.layout;
  if (children.filter(isBoxed).every(isPlaced)) return 'free';
  return element.columns ? 'grid' : 'auto';
}

/** Whether a group leaves its children where they are. */
export const isFree = (group: Group) => layoutOf(group) === 'free';

const copiesOf = ({ element }: Group) => element.copies;

function paddingOf({ element }: Group, room: Size, { unit }: LayoutContext): number {
  return element.panel ? Math.min(PANEL_PADDING * unit, room.width * 0.09, room.height * 0.14) : 0;
}

function inset(size: Size, padding: number): Size {
  return { width: size.width - 2 * padding, height: size.height - 2 * padding };
}

/** The size given, or else what the element would like, within the room. */
function sizeOf(node: Node, outer: Size, context: LayoutContext): Size {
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

function column(nodes: Node[], room: Size, gap: number, context: LayoutContext): Slot[] {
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
function contentsOf(node: Node, size: Size, context: LayoutContext): Slot[] {
  if (!isGroup(node) || isFree(node)) return [];
  return arrange(node, inset(size, paddingOf(node, size, context)), context);
}

/** Cards that hold the same kinds of thing take the levels of the one with most text, so that their contents line up. */
function alignWith(own: Slot[], siblings: Slot[][]): Slot[] {
  const pattern = (slots: Slot[]) =>
    slots.map(({ node, box }) => `${node.element.type} ${node.element.height} ${box.x}`).join();
  const textHeight = (slots: Slot[]) =>
    sum(slots.map(({ node, box }) => (node.element.type === 'text' ? box.height : 0)));
  const [model = own] = siblings
    .filter((slots) => pattern(slots) === pattern(own))
    .sort((first, second) => textHeight(second) - textHeight(first));
  const aligned = own.map(({ node, box }, index) => {
    const { y, height } = model[index]?.box ?? box;
    if (node.element.type === 'text')
      return height < box.height - 1 ? [] : [{ node, box: { ...box, y: y - (height - box.height) / 2 } }];
    return [
      {
        node,
        box: { ...box, y, height, width: isCompact(node) ? box.width * Math.min(1, height / box.height) : box.width },
      },
    ];
  });
  return aligned.every((slot) => slot.length > 0) ? aligned.flat() : own;
}

/** Where an element asks to be. Without a size, it may reach as far as the area's nearest edges. */
function ownBox(node: Node, area: Box, context: LayoutContext): Box {
  const { x = area.x, y = area.y } = node.element;
  // Scenery keeps the size that it asks for, even past the edges.
  const least = isScenery(node) ? (node.element.width ?? node.element.height ?? 0) : 0;
  const reach = (length: number, offset: number) => Math.max(least, length * 0.14, length - 2 * Math.abs(offset));
  const room = { width: reach(area.width, x - area.x), height: reach(area.height, y - area.y) };
  return { x, y, ...sizeOf(node, room, context) };
}

/** The box of every element but the connectors, paths and pointers, in pixels of the frame. */
export function layoutDesign(roots: ElementNode[], size: Size, style: Style): Map<string, Box> {
  const context = { style, unit: frameUnit(size) };
  const area = safeArea(size);
  const boxes = new Map<string, Box>();

  const placeSlots = (slots: Slot[], centre: Box) => {
    const contents = slots.map(({ node, box }) => contentsOf(node, box, context));
    for (const [index, { node, box }] of slots.entries()) {
      const placed = { ...box, x: centre.x + box.x, y: centre.y + box.y };
      const own = contents[index] ?? [];
      if (own.length === 0) place(node, placed, true);
      else {
        boxes.set(node.element.id, placed);
        placeSlots(
          alignWith(
            own,
            contents.filter((_, other) => slots[other]?.box.height === box.height),
          ),
          placed,
        );
      }
    }
  };
  const place = (node: Node, box: Box, isSlot: boolean): Box => {
    let own = box;
    if (isGroup(node) && node.children.some(isBoxed)) {
      const padding = paddingOf(node, box, context);
      if (isFree(node)) {
        const { x, y, width, height } = node.element;
        const inside = isSlot || (width && height) ? box : { ...area, x: box.x, y: box.y };
        const placed = node.children
          .filter(isBoxed)
          .map((child) => place(child, ownBox(child, inside, context), false));
        const around = boundsOf(placed, padding);
        if (!isSlot) {
          own = { x: x ?? around.x, y: y ?? around.y, width: width ?? around.width, height: height ?? around.height };
        }
      } else placeSlots(contentsOf(node, box, context), box);
    }
    boxes.set(node.element.id, own);
    return own;
  };

  for (const { element } of roots.filter(isBoxed).filter(fillsFrame)) {
    boxes.set(element.id, { x: size.width / 2, y: size.height / 2, width: size.width, height: size.height });
  }
  const nodes = roots.filter(isBoxed).filter((node) => !fillsFrame(node));
  const loose = nodes.filter(
    (node) =>
      node.element.type !== 'pattern' &&
      !isPlaced(node) &&
      !isScenery(node) &&
      !startsOnPath(node.element) &&
      !(isGroup(node) && isFree(node)),
  );
  // Elements that leave are taking turns in one place. Those that all stay must share it.
  const stacked = loose.length > 1 && loose.every(({ element }) => !element.exit) ? loose : [];
  if (stacked.length > 0) {
    const gap = Math.min(GAP * context.unit, (area.height * 0.25) / (stacked.length - 1));
    placeSlots(column(stacked, area, gap, context), area);
  }
  for (const node of nodes) if (!stacked.includes(node)) place(node, ownBox(node, area, context), false);
  return boxes;
}
