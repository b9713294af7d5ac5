import type { Design, DesignElement } from '../../formats/design/design.ts';
import type { Action, ActionOf } from '../../formats/design/motion.ts';
import { pathTrack } from '../paths/path-track.ts';
import { isWave, partsOf } from '../paths/waves.ts';
import { findRanges } from '../text-letters.ts';
import { checkTarget, type Elements } from './check-target.ts';
import { type DesignProblem, errorAt, suggest, warningAt } from './design-problem.ts';

const CHANGEABLE = ['text', 'label', 'icon'] as const;

const CAN_CHANGE: Partial<Record<DesignElement['type'], (typeof CHANGEABLE)[number][]>> = {
  text: ['text'],
  shape: ['label'],
  icon: ['icon', 'label'],
  connector: ['label'],
  asset: ['label'],
};

const actionsOf = (element: DesignElement) => element.actions ?? [];

function* checkOther(target: string, path: string, owner: DesignElement, all: Elements): Generator<DesignProblem> {
  if (target === owner.id) yield errorAt(path, `"${target}" is this element itself. Name another.`);
  else yield* checkTarget(target, path, all);
}

function* checkFollow(
  follow: ActionOf<'follow'>,
  path: string,
  owner: DesignElement,
  all: Elements,
): Generator<DesignProblem> {
  const line = all.get(follow.path);
  const lines = [...all.values()].filter(({ type }) => type === 'path' || type === 'connector').map(({ id }) => id);
  if (line?.type !== 'path' && line?.type !== 'connector') {
    const fix = lines.length > 0 ? suggest(follow.path, lines) : ' Add an element of type "path".';
    yield errorAt(`${path}.path`, `No path or connector has the id "${follow.path}".${fix}`);
  } else if (line === owner || (line.type === 'connector' && [line.from, line.to].includes(owner.id))) {
    yield errorAt(`${path}.path`, `"${line.id}" moves with "${owner.id}", which can't also follow it. Use a path.`);
  } else if (line.type === 'connector' || !pathTrack(line.path).isClosed) {
    for (const end of ['from', 'to'] as const) {
      if ((follow[end] ?? 0) <= 1) continue;
      yield errorAt(
        `${path}.${end}`,
        `Got ${follow[end]}, but "${line.id}" is not closed, so it has no laps. Give 0 to 1.`,
      );
    }
  }
}

function* checkChange(change: ActionOf<'change'>, path: string, { type }: DesignElement): Generator<DesignProblem> {
  const allowed = CAN_CHANGE[type] ?? [];
  const given = CHANGEABLE.filter((field) => change[field] !== undefined);
  const fix = `Give ${allowed.map((field) => `"${field}"`).join(' or ')}.`;
  if (allowed.length === 0) {
    const types = Object.keys(CAN_CHANGE).join(', ');
    yield errorAt(
      `${path}.do`,
      `"change" is for ${types}, and this is of type ${type}. A figure changes by its steps.`,
    );
  } else if (given.length === 0) yield errorAt(path, `This changes nothing. ${fix}`);
  else {
    for (const field of given.filter((one) => !allowed.includes(one))) {
      yield errorAt(`${path}.${field}`, `An element of type ${type} has no ${field} to change. ${fix}`);
    }
  }
}

function* checkFlow({ effect }: ActionOf<'flow'>, path: string, owner: DesignElement): Generator<DesignProblem> {
  if (owner.type !== 'path' && owner.type !== 'connector') {
    yield errorAt(
      `${path}.do`,
      `"flow" is for a path or a connector, and this is of type ${owner.type}. Put it on the line.`,
    );
  } else if (effect === 'wave' && !(owner.type === 'path' && partsOf(owner.path).some(isWave))) {
    yield errorAt(`${path}.effect`, '"wave" is for a path of kind sine-wave or zigzag. Use "dots" or "dashes".');
  }
}

function* checkResize(
  { width, height }: ActionOf<'resize'>,
  path: string,
  { type }: DesignElement,
): Generator<DesignProblem> {
  if (type !== 'shape')
    yield errorAt(`${path}.do`, `"resize" is for a shape, and this is of type ${type}. Use "scale".`);
  else if ((width ?? height) === undefined) yield errorAt(path, 'This resizes nothing. Give "width" or "height".');
}

function* checkAction(action: Action, path: string, owner: DesignElement, all: Elements): Generator<DesignProblem> {
  if (action.do === 'follow') yield* checkFollow(action, path, owner, all);
  else if (action.do === 'change') yield* checkChange(action, path, owner);
  else if (action.do === 'flow') yield* checkFlow(action, path, owner);
  else if (action.do === 'resize') yield* checkResize(action, path, owner);
  else if (action.do === 'move') {
    if (typeof action.to === 'string') yield* checkOther(action.to, `${path}.to`, owner, all);
    else if (action.side) yield errorAt(`${path}.side`, 'A point has no sides. Give an id in "to", or leave this out.');
  } else if (action.do === 'swap' || action.do === 'split' || action.do === 'merge') {
    if (owner.type === 'connector' || owner.type === 'pointer')
      yield errorAt(`${path}.do`, `A ${owner.type} goes with its targets, so it can't ${action.do}.`);
    if (action.do === 'swap') return yield* checkOther(action.with, `${path}.with`, owner, all);
    const [field, ids] = action.do === 'split' ? ['into', action.into] : ['from', action.from];
    for (const [index, id] of ids.entries()) yield* checkOther(id, `${path}.${field}[${index}]`, owner, all);
  }
}

/** One element's entrance, exit and actions. */
export function* checkOwnMotion(element: DesignElement, path: string, all: Elements): Generator<DesignProblem> {
  if (element.enter?.from) yield* checkOther(element.enter.from, `${path}.enter.from`, element, all);
  if (element.exit?.to) yield* checkOther(element.exit.to, `${path}.exit.to`, element, all);
  for (const [place, action] of actionsOf(element).entries()) {
    yield* checkAction(action, `${path}.actions[${place}]`, element, all);
  }
}

/** The ids that entrances, exits, actions, pointers and the camera name. */
export function* checkMotion({ elements, camera = [] }: Design, all: Elements): Generator<DesignProblem> {
  for (const [index, element] of elements.entries()) {
    const path = `elements[${index}]`;
    if (element.type === 'pointer') {
      for (const [stop, { to }] of element.stops.entries()) yield* checkTarget(to, `${path}.stops[${stop}].to`, all);
    }
    yield* checkOwnMotion(element, path, all);
  }
  for (const [index, { to }] of camera.entries()) {
    if (typeof to !== 'string') continue;
    const element = all.get(to.split('.')[0] ?? '');
    if (element?.pinned) {
      yield errorAt(`camera[${index}].to`, `"${element.id}" is pinned, so the camera can't go to it. Unpin it.`);
    } else yield* checkTarget(to, `camera[${index}].to`, all);
  }
}

/** What can be compiled, but won't do as its author expects. */
export function* motionWarnings({ elements }: Design): Generator<DesignProblem> {
  const grouped = elements.flatMap((element) => (element.type === 'group' ? element.children : []));
  const pieces = elements.flatMap(actionsOf).flatMap((action) => (action.do === 'split' ? action.into : []));
  for (const [index, element] of elements.entries()) {
    const path = `elements[${index}]`;
    if (element.pinned && grouped.includes(element.id)) {
      yield warningAt(`${path}.pinned`, `"${element.id}" is in a group and goes with it. Pin the outermost group.`);
    }
    if (element.enter && pieces.includes(element.id)) {
      yield warningAt(`${path}.enter`, `"${element.id}" enters by a split, so this is not used. Remove it.`);
    }
    if ('scenery' in element && element.scenery && 'label' in element && element.label) {
      yield warningAt(
        `${path}.label`,
        'Scenery is not checked for legibility. Make the label a text element of its own.',
      );
    }
    const spin = actionsOf(element).findIndex((action) => action.do === 'loop' && action.effect === 'spin');
    if (spin >= 0 && (element.type === 'icon' || element.type === 'asset') && element.label) {
      yield warningAt(`${path}.actions[${spin}]`, 'The label spins too. Make it a text element of its own.');
    }
    if (element.type !== 'text') continue;
    const texts = [element.text, ...actionsOf(element).map((action) => (action.do === 'change' && action.text) || '')];
    for (const [place, { text }] of (element.accents ?? []).entries()) {
      if (texts.some((whole) => findRanges(whole, text).length > 0)) continue;
      const hint = suggest(text, element.text.split(/[\s\p{P}]+/u).filter(Boolean));
      yield warningAt(`${path}.accents[${place}].text`, `"${text}" is not in the text, so nothing is accented.${hint}`);
    }
  }
}
