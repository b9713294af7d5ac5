import type { Box } from '../../../design/frame-areas.ts';
import type { Cue } from '../../../formats/cue.ts';
import type { DesignElement } from '../../../formats/design/design.ts';
import type { Action } from '../../../formats/design/motion.ts';
import type { Canvas, Item, ItemShot } from '../planning/shot.ts';
import type { Token } from '../reading/tag-words.ts';
import { arrange } from './arrange.ts';
import { fitAspect } from './boxes.ts';
import { fitItems, labelRole, labelRoom, measureLabel } from './fit-items.ts';
import { bodyAspect, isCard, isLineIcon, itemBody } from './item-body.ts';

/** Things start to make room this long before the newcomer's word. */
export const MAKE_ROOM_MS = 300;
const MOVE_MS = 500;
/** A card's text shrinks with it, so a card never starts much larger than it ends. */
const MAX_CARD_GROWTH = 1.4;

/** An element that moves, with the box it was given and the box it has now. */
export interface Mover {
  element: DesignElement;
  base: Box;
  box: Box;
}

export interface ItemStage extends Canvas {
  tokens: readonly Token[];
  variant: number;
  badge: boolean;
  /** The first item, if it stays on from the shot before. */
  carried?: Mover;
}

export function act(element: DesignElement, action: Action): void {
  element.actions = [...(element.actions ?? []), action];
}

function moveTo(mover: Mover, box: Box, at: Cue): void {
  const timing = { at, durationMs: MOVE_MS, ease: 'ease-in-out' } as const;
  if (Math.hypot(box.x - mover.box.x, box.y - mover.box.y) > 0.5)
    act(mover.element, { do: 'move', to: { x: box.x, y: box.y }, ...timing });
  const scale = Math.floor((box.width / mover.base.width) * 1000) / 1000;
  if (Math.abs(box.width - mover.box.width) > 0.5) act(mover.element, { do: 'scale', to: scale, ...timing });
  mover.box = box;
}

/** The boxes of the items after each has come in. */
function layOut(shot: ItemShot, { area, style, variant }: ItemStage) {
  const { items } = shot;
  const states = items.map((_, at) => arrange(area, shot, at + 1, variant));
  // A label keeps its size as it moves, so it gets the least room that it will ever have.
  const rooms = items.map((_, at) => {
    const all = states
      .slice(at)
      .flatMap((state) => state[at] ?? [])
      .map(labelRoom);
    return { width: Math.min(...all.map(({ width }) => width)), height: Math.min(...all.map(({ height }) => height)) };
  });
  const labels = items.map((item, at) =>
    item.label && !isCard(item) && rooms[at] ? { text: item.label, room: rooms[at] } : undefined,
  );
  const role = labelRole(
    labels.filter((label) => label !== undefined),
    items.length === 1 ? 'title' : 'heading',
    style,
  );
  const sizes = labels.map((label) => label && measureLabel(label, role, style));
  const places = states.map((cells) => fitItems(items, cells, sizes));
  items.forEach((item, at) => {
    const maxHeight = (places.at(-1)?.[at]?.body.height ?? 0) * MAX_CARD_GROWTH;
    for (const place of places.flatMap((state) => (isCard(item) ? (state[at] ?? []) : []))) {
      place.body = fitAspect(place.body, bodyAspect(item), maxHeight);
    }
  });
  return { places, role };
}

function connector({ link, key }: Item, from: Mover, to: Mover, at: Cue, id: Canvas['id']): DesignElement[] {
  if (!link) return [];
  const look = {
    arrow: {},
    plain: { arrow: 'none', dashed: true },
    denied: { color: 'negative', dashed: true },
  } as const;
  return [
    {
      type: 'connector',
      id: id(`to-${key}`),
      from: from.element.id,
      to: to.element.id,
      ...look[link.kind],
      label: link.label,
      enter: { at },
    },
  ];
}

/** "People" above "300 million" would read backwards, so there the counter carries the label itself. */
function keepUnitsBelow(shot: ItemShot, { area, variant }: ItemStage): ItemShot {
  const cells = arrange(area, shot, shot.items.length, variant);
  const items = shot.items.map((item, at) =>
    item.figure && cells[at]?.side === 'above'
      ? { ...item, label: undefined, figure: { ...item.figure, label: item.label } }
      : item,
  );
  return { ...shot, items };
}

export function needsBadge({ items }: ItemShot): boolean {
  return items.some(({ icon }) => isLineIcon(icon));
}

/** Brings in a shot's items on their words, each making the others move aside. */
export function stageItems(planned: ItemShot, stage: ItemStage): { elements: DesignElement[]; bodies: Mover[] } {
  const shot = keepUnitsBelow(planned, stage);
  const { cue, id, carried, startMs, endMs } = stage;
  const { places, role } = layOut(shot, stage);
  const elements: DesignElement[] = [];
  const bodies: Mover[] = [];
  const labels: (Mover | undefined)[] = [];
  shot.items.forEach((item, at) => {
    const state = places[at] ?? [];
    const place = state[at];
    if (!place) return;
    state.slice(0, at).forEach(({ body, label }, index) => {
      const when = cue(item.atMs - MAKE_ROOM_MS);
      if (bodies[index]) moveTo(bodies[index], body, when);
      if (labels[index] && label) moveTo(labels[index], label, when);
    });

    const enter = { at: cue(at === 0 ? startMs : item.atMs) };
    const parts = at === 0 && carried ? [] : itemBody(item, place.body, stage.badge, id);
    const element = parts.at(-1);
    const body = element ? { element, base: place.body, box: place.body } : carried;
    if (!body) return;
    for (const part of parts) if (part === element || part.type === 'counter') part.enter = enter;
    if (!element) moveTo(body, place.body, enter.at);
    elements.push(...parts);
    bodies.push(body);

    if (place.label && item.label) {
      const labelAt = element ? enter.at : cue(startMs + MAKE_ROOM_MS);
      const text: DesignElement = {
        type: 'text',
        id: id(`${item.key}-label`),
        ...place.label,
        text: item.label,
        role,
        enter: { at: labelAt },
      };
      elements.push(text);
      labels[at] = { element: text, base: place.label, box: place.label };
    }
    const from = bodies[shot.arrangement === 'hub' ? 0 : at - 1];
    if (from && at > 0) elements.push(...connector(item, from, body, cue(item.atMs + 150), id));

    const shownMs = at === 0 ? startMs : item.atMs;
    for (const token of stage.tokens) {
      const isNamed = token.lemma === item.key && token.startMs > shownMs + 1500 && token.startMs < endMs - 700;
      if (isNamed) act(body.element, { do: 'emphasize', effect: 'pulse', at: cue(token.startMs) });
    }
  });
  return { elements, bodies };
}
