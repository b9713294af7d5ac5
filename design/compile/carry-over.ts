import type { Design, DesignElement } from '../../formats/design/design.ts';
import { frameUnit } from '../frame-areas.ts';
import type { ElementNode } from '../layout/element-tree.ts';
import { estimateText } from '../layout/natural-size.ts';
import { fromFrame, lineageOf, scaleInFrame, turn } from '../motion/frames.ts';
import { posesOf } from '../motion/pose.ts';
import type { Carried, Role } from '../motion/role.ts';
import { type DesignProblem, suggest, warningAt } from '../validate/design-problem.ts';
import { type EndedElement, mainColor } from './end-state.ts';
import type { ScenePlan, Setting } from './plan-scene.ts';
import { plannedBody, plannedWorld } from './planned-world.ts';

const WORDING = ['text', 'label', 'icon'] as const;

const asksToCarry = (element: DesignElement) => element.carry === true;

/** Where `carry` can't do as it says. `previous` is undefined in the first scene. */
export function* checkCarry({ elements }: Design, previous?: readonly EndedElement[]): Generator<DesignProblem> {
  for (const [index, element] of elements.entries()) {
    if (!asksToCarry(element) || element.type === 'connector' || element.type === 'pointer') continue;
    const { id } = element;
    const path = `elements[${index}].carry`;
    const ended = previous?.find((other) => other.id === id);
    if (!previous) yield warningAt(path, `No design comes before this one, so "${id}" has nothing to carry on from.`);
    else if (!ended) {
      const ids = previous.map((other) => other.id);
      yield warningAt(
        path,
        `"${id}" is not on screen as the scene before ends, so it starts afresh.${suggest(id, ids)}`,
      );
    } else if (ended.nearPart) {
      const fix = 'End that scene with it at a point or at a whole element.';
      yield warningAt(path, `Where "${id}" ended depends on the part "${ended.nearPart}", so it may jump. ${fix}`);
    }
  }
}

/** How many times larger the same drawing was in its old box than it is in its new one. */
function sizeRatio(element: DesignElement, role: Role, old: Role, setting: Setting): number {
  if (element.type === 'text' && !element.container) {
    const context = { style: setting.style, unit: frameUnit(setting.size) };
    const [was, is] = [estimateText(element, old, context), estimateText(element, role, context)];
    return was.fontSize / is.fontSize;
  }
  const [was, is] = [plannedBody(element, old, setting), plannedBody(element, role, setting)];
  return Math.min(was.width / is.width, was.height / is.height);
}

function carry(element: DesignElement, role: Role, ended: EndedElement, plan: ScenePlan, setting: Setting): void {
  // It holds still while the scenes cross-fade, or it would be seen twice.
  const at = setting.style.transition.durationMs;
  const poseOf = posesOf(plannedWorld(plan, setting, []), -1);
  const groups = lineageOf(role.parent).map(poseOf);
  const old = { ...role, width: ended.width, height: ended.height };
  const scale = ended.scale * sizeRatio(element, role, old, setting);
  const was = turn(plannedBody(element, old, setting), ended.rotation, ended.scale);
  const is = turn(plannedBody(element, role, setting), ended.rotation, scale);
  const { x, y } = fromFrame({ x: ended.x + was.x - is.x, y: ended.y + was.y - is.y }, role.parent, poseOf);
  const unlessAt = (value: number, rest: number) => (Math.abs(value - rest) < 1e-3 ? undefined : +value.toFixed(3));
  const carried: Carried = {
    at,
    x: +x.toFixed(1),
    y: +y.toFixed(1),
    scale: unlessAt(scale / (scaleInFrame(role.parent, poseOf) || 1), 1),
    rotation: unlessAt(ended.rotation - groups.reduce((sum, pose) => sum + pose.rotation, 0), 0),
    opacity: unlessAt(ended.opacity / (groups.reduce((product, pose) => product * pose.opacity, 1) || 1), 1),
    color: ended.color === mainColor(element) ? undefined : ended.color,
  };
  Object.assign(role, { carried, enter: undefined });

  if (ended.type !== element.type || !['text', 'shape', 'icon'].includes(element.type)) return;
  for (const field of WORDING) {
    const own: string | undefined = Reflect.get(element, field);
    if (!own || !ended[field] || own === ended[field]) continue;
    role.actions = [{ do: 'change', at, [field]: own }, ...(role.actions ?? [])];
    Reflect.set(element, field, ended[field]);
  }
}

/** Starts each carried element, and all that a carried group holds, as it ended in the scene before. */
export function carryOver(plan: ScenePlan, previous: readonly EndedElement[], setting: Setting): void {
  const visit = ({ element, children }: ElementNode, isInCarried: boolean): boolean => {
    const role = plan.roles.get(element.id);
    const ended = previous.find(({ id }) => id === element.id);
    const isAsked = asksToCarry(element) || (isInCarried && !role?.enter);
    if (isAsked && element.type === 'connector' && element.carry) element.enter = undefined;
    if (element.carry && element.type === 'pointer') element.enter = { at: 0, durationMs: 0 };
    if (isAsked && role && ended) carry(element, role, ended, plan, setting);
    if (role?.carried && element.type === 'text') element.reveal = undefined;
    const holds = children.map((child) => visit(child, Boolean(role?.carried)));
    if (role?.enter && holds.includes(true)) {
      // The group must be there from the start, so its entrance passes to the children that are new.
      for (const child of children) {
        const own = plan.roles.get(child.element.id);
        if (own) passEntrance(own, role, plan);
      }
      role.enter = undefined;
    }
    return Boolean(role?.carried) || holds.includes(true);
  };
  for (const root of plan.roots) visit(root, false);
}

function passEntrance(child: Role, group: Role, plan: ScenePlan): void {
  const inside = [...plan.roles.values()].filter((role) => lineageOf(role).includes(child));
  if (!inside.some(({ carried }) => carried)) child.enter ??= group.enter;
  else for (const role of inside) if (role.parent === child) passEntrance(role, group, plan);
}
