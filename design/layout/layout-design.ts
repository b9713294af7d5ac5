import type { Style } from '../../formats/style.ts';
import type { Size } from '../../formats/video.ts';
import { boundsOf } from '../bounds-of.ts';
import { sum } from '../figures/geometry.ts';
import { type Box, frameUnit, safeArea } from '../frame-areas.ts';
import {
  column,
  contentsOf,
  GAP,
  isCompact,
  isFree,
  isPlaced,
  type Node,
  paddingOf,
  type Slot,
  sizeOf,
} from './arrange-group.ts';
import { type ElementNode, isBoxed, isGroup, startsOnPath } from './element-tree.ts';
import type { LayoutContext } from './natural-size.ts';

const isScenery = ({ element }: Node) => 'scenery' in element && element.scenery === true;
const fillsFrame = ({ element }: Node) =>
  element.type === 'pattern' && (element.x ?? element.y ?? element.width ?? element.height) === undefined;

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
