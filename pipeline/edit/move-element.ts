import { expandRepeats, repeatOf } from '../../design/compile/expand-repeats.ts';
import type { Box } from '../../design/frame-areas.ts';
import { isFree } from '../../design/layout/arrange-group.ts';
import {
  type BoxedElement,
  type ElementNode,
  elementTree,
  isBoxed,
  isGroup,
  startsOnPath,
} from '../../design/layout/element-tree.ts';
import { layoutDesign } from '../../design/layout/layout-design.ts';
import type { Design } from '../../formats/design/design.ts';
import type { EditOf } from '../../formats/edit.ts';
import { InputError } from '../../formats/errors.ts';
import type { Style } from '../../formats/style.ts';
import type { Size } from '../../formats/video.ts';
import type { RunLog } from '../run-log.ts';
import { findElement } from './find-element.ts';

type Shift = Pick<EditOf<'move'>, 'dx' | 'dy'>;

/** Each round settles one level of groups, and a level takes a few. */
const MOST_ROUNDS = 24;

const isOff = (one: number, other: number) => Math.abs(one - other) > 0.51;
const withInner = (node: ElementNode): ElementNode[] => [node, ...node.children.flatMap(withInner)];

function shiftPoints(part: unknown, { dx, dy }: Shift): void {
  if (!(part instanceof Object)) return;
  if ('x' in part && 'y' in part && typeof part.x === 'number' && typeof part.y === 'number') {
    Object.assign(part, { x: Number((part.x + dx).toFixed(3)), y: Number((part.y + dy).toFixed(3)) });
  } else for (const inner of Object.values(part)) shiftPoints(inner, { dx, dy });
}

/** Writes the place of an element that is astray, or its size once the place is right. Returns whether it wrote. */
function pin(element: BoxedElement, box: Box, wanted: Box): boolean {
  const sides = (['width', 'height'] as const).filter((side) => isOff(box[side], wanted[side]));
  const isMisplaced = isOff(box.x, wanted.x) || isOff(box.y, wanted.y);
  if (sides.length === 0 && !isMisplaced) return false;
  const axes = (['x', 'y'] as const).filter(
    (axis) => element[axis] === undefined || isOff(element[axis], wanted[axis]),
  );
  for (const axis of axes) element[axis] = Math.round(wanted[axis]);
  const sized = repeatOf(element) ?? element;
  if (axes.length === 0) for (const side of sides) sized[side] = Math.max(1, Math.round(wanted[side]));
  return true;
}

/**
 * Writes as little as it takes for each element to be laid out at its wanted box. A group that arranges its children
 * gives that up if one must leave its slot.
 */
function settle(design: Design, wanted: Map<string, Box>, layOut: () => Map<string, Box>): void {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const boxes = layOut();
    const visit = (node: ElementNode): boolean => {
      const [box, goal] = [boxes.get(node.element.id), wanted.get(node.element.id)];
      if (!isBoxed(node)) return false;
      const pinOwn = () => Boolean(box && goal && pin(node.element, box, goal));
      if (!isGroup(node)) return pinOwn();
      if (isFree(node)) return node.children.map(visit).includes(true) || pinOwn();
      if (pinOwn()) return true;
      if (!node.children.map(visit).includes(true)) return false;
      node.element.layout = 'free';
      return true;
    };
    if (!elementTree(design).map(visit).includes(true)) return;
  }
}

function refuseUnplaced(node: ElementNode, isRoot: boolean): void {
  const { id, type, actions } = node.element;
  if (type === 'connector' || type === 'pointer') {
    throw new InputError('bad-edit', `"${id}" is a ${type}, which goes where its targets are. Move those.`);
  }
  const path = actions?.find((action) => action.do === 'follow')?.path;
  if (isRoot && isBoxed(node) && startsOnPath(node.element)) {
    throw new InputError('bad-edit', `"${id}" is wherever the path "${path}" takes it. Move the path.`);
  }
}

/** Moves an element, with all that is in it and the points that it travels to, and leaves the rest where it is. */
export function moveElement(
  design: Design,
  edit: EditOf<'move'>,
  frame: { size: Size; style: Style },
  log: RunLog,
): void {
  const { element, copy } = findElement(design, edit.element);
  const roots = elementTree(design);
  const nodes = roots.flatMap(withInner);
  const node = nodes.find((each) => each.element === element) ?? { element, children: [] };
  refuseUnplaced(node, roots.includes(node));
  if (copy !== undefined) log.info(`"${edit.element}" is one of the copies of "${element.id}", so they all moved.`);
  if (
    element.actions?.some((action) => action.do === 'follow' || (action.do === 'move' && typeof action.to === 'string'))
  ) {
    log.info(`"${element.id}" has a new place to start from. It still travels to the same targets.`);
  }

  const layOut = () => layoutDesign(elementTree(expandRepeats(design)), frame.size, frame.style);
  const wanted = layOut();
  const shift = { dx: Math.round(edit.dx), dy: Math.round(edit.dy) };
  for (const { element: moved } of withInner(node)) {
    const box = wanted.get(moved.id);
    if (box) wanted.set(moved.id, { ...box, x: box.x + shift.dx, y: box.y + shift.dy });
    if (moved.type === 'path') shiftPoints(moved.path, shift);
    for (const action of moved.actions ?? []) if (action.do === 'move') shiftPoints(action.to, shift);
  }
  // A free group is as large as its children make it.
  for (const around of nodes) {
    if (around !== node && isGroup(around) && isFree(around) && withInner(around).includes(node))
      wanted.delete(around.element.id);
  }
  settle(design, wanted, layOut);
}
