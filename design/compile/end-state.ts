import type { Color } from '../../formats/design/common.ts';
import type { Design, DesignElement } from '../../formats/design/design.ts';
import type { Word } from '../../formats/narration.ts';
import type { Box } from '../frame-areas.ts';
import { toScreen, viewAt } from '../motion/camera-view.ts';
import { lineageOf, scaleInFrame, toFrame } from '../motion/frames.ts';
import { posesOf } from '../motion/pose.ts';
import { resizedBox } from '../motion/resize.ts';
import { begunBy } from '../motion/role.ts';
import { textColor } from '../text-color.ts';
import { planScene, type Setting } from './plan-scene.ts';
import { plannedWorld } from './planned-world.ts';

/** How an element stands on a scene's last frame. `x, y` is on the screen; `width, height` is before `scale`. */
export interface EndedElement extends Box {
  id: string;
  type: DesignElement['type'];
  scale: number;
  rotation: number;
  opacity: number;
  color?: Color;
  text?: string;
  label?: string;
  icon?: string;
  /** A part of a figure that its place depends on. The figure's centre was taken for it, so the place is not exact. */
  nearPart?: string;
}

const END_MS = Number.POSITIVE_INFINITY;

const rounded = (value: number, decimals: number) => Number(value.toFixed(decimals)) + 0;

/** The colour that `recolor` changes, for the elements that have one. */
export function mainColor(element: DesignElement): Color | undefined {
  if (element.type === 'text') return textColor(element);
  if (element.type === 'path') return element.color ?? 'muted';
  if (element.type === 'shape' || element.type === 'icon') return element.color ?? 'primary';
  return 'color' in element ? element.color : undefined;
}

/**
 * The elements that are on screen as a scene ends, which the next one can `carry`. Connectors and pointers go with
 * their targets, and are left out. The references must have been checked; `words` puts the cues in order.
 *
 * @example
 * const rocket = endState(design, { size, style, assets, words }).find(({ id }) => id === 'rocket');
 */
export function endState(design: Design, context: Setting & { words: readonly Word[] }): EndedElement[] {
  const plan = planScene(design, context);
  return plan.design.elements.flatMap((element): EndedElement[] => {
    const role = plan.roles.get(element.id);
    const lineage = lineageOf(role);
    if (!role || lineage.some(({ exit }) => exit)) return [];
    let nearPart: string | undefined;
    const world = plannedWorld(plan, context, context.words, (target) => {
      nearPart = target;
    });
    const poseOf = posesOf(world, END_MS);
    const root = plan.roots.find((node) => node.element.id === lineage.at(-1)?.id)?.element;
    const view = viewAt(world, root?.pinned ? [] : design.camera, END_MS);
    const box = resizedBox(world, role, END_MS);
    const centre = { x: role.flipX ? -box.x : box.x, y: role.flipY ? -box.y : box.y };
    const { x, y } = toScreen(toFrame(centre, role, poseOf), view);
    const actions = lineage.toReversed().flatMap((one) => begunBy(world, one.actions ?? [], END_MS));
    const changes = begunBy(world, role.actions ?? [], END_MS).filter((action) => action.do === 'change');
    const last = (field: 'text' | 'label' | 'icon'): string | undefined =>
      changes.findLast((change) => change[field] !== undefined)?.[field] ?? Reflect.get(element, field);
    const ended = {
      id: element.id,
      type: element.type,
      x: rounded(x, 1),
      y: rounded(y, 1),
      width: box.width,
      height: box.height,
      scale: rounded(scaleInFrame(role, poseOf) * view.zoom, 4),
      rotation: rounded(
        lineage.reduce((sum, one) => sum + poseOf(one).rotation, 0),
        2,
      ),
      opacity: rounded(
        lineage.reduce((product, one) => product * poseOf(one).opacity, 1),
        3,
      ),
      color: actions.findLast((action) => action.do === 'recolor')?.to ?? mainColor(element),
      text: last('text'),
      label: last('label'),
      icon: last('icon'),
    };
    return [{ ...ended, nearPart }];
  });
}
