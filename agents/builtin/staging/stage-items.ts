import type { Box } from '../../../design/frame-areas.ts';
import type { DesignElement } from '../../../formats/design/design.ts';
import type { Canvas, Item, ItemShot } from '../planning/shot.ts';
import type { Token } from '../reading/tag-words.ts';
import { actInPlace, markOf, prepare } from './act-in-place.ts';
import { arrange } from './arrange.ts';
import { fitAspect, within } from './boxes.ts';
import { act, type Mover, moverOf, moveTo } from './cast.ts';
import { fitItems, labelRole, labelRoom, measureLabel } from './fit-items.ts';
import { bodyAspect, isCard, withPlate } from './item-body.ts';
import { stageLink } from './stage-link.ts';

/** Things start to make room this long before the newcomer's word. */
export const MAKE_ROOM_MS = 300;
/** Words shrink with their box, so they never start much larger than they end. */
const MAX_CARD_GROWTH = 1.3;

/** The boxes of the items after each has come in. */
function layOut(shot: ItemShot, { area, style, variant }: Canvas) {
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
  return { places, role, sizes, states };
}

/** "People" above "300 million" would read backwards, and far below a bare figure it would be lost, so there the counter carries the label itself. */
function keepUnitsBelow(shot: ItemShot, { area, variant }: Canvas): ItemShot {
  const cells = arrange(area, shot, shot.items.length, variant);
  const items = shot.items.map((item, at) =>
    item.figure && (cells[at]?.side === 'above' || (!item.icon && item.figure.suffix !== '%'))
      ? { ...item, label: undefined, figure: { ...item.figure, label: item.label } }
      : item,
  );
  return { ...shot, items };
}

const stepCorner = (body: Box) => within(fitAspect(body, 1), 0.11, 0.11, 0.24, 0.24);
const markCorner = (body: Box) => within(fitAspect(body, 1), 0.83, 0.17, 0.34, 0.34);

/** The small things that stand at a picture's corners: its number, and its mark. */
function trimmings(item: Item, body: Box, { cue, id }: Canvas): { mover: Mover; corner: typeof stepCorner }[] {
  const [changed] = (item.moves ?? []).flatMap((move) => {
    const icon = markOf(move);
    return icon && icon !== item.icon ? { icon, atMs: move.atMs } : [];
  });
  const mark = item.mark ?? changed;
  const all: ReturnType<typeof trimmings> = [];
  const add = (element: DesignElement, corner: typeof stepCorner, atMs: number) => {
    Object.assign(element, corner(body), { overlap: true, enter: { at: cue(Math.max(atMs, item.atMs + 200)) } });
    all.push({ mover: moverOf(element, corner(body)), corner });
  };
  if (item.step && item.icon) {
    const label = `${item.step}`;
    add({ type: 'shape', id: id('step'), shape: 'circle', look: 'solid', color: 'primary', label }, stepCorner, 0);
  }
  if (mark) add({ type: 'icon', id: id('mark'), icon: mark.icon }, markCorner, mark.atMs);
  return all;
}

/** Brings in a shot's items on their words, each making the others move aside. */
export function stageItems(planned: ItemShot, stage: Canvas, tokens: readonly Token[]): DesignElement[] {
  const shot = keepUnitsBelow({ ...planned, items: planned.items.map(withPlate) }, stage);
  const { cue, id, cast, startMs, endMs } = stage;
  const { places, role, sizes, states } = layOut(shot, stage);
  const elements: DesignElement[] = [];
  const shown: { body: Mover; label?: Mover; trim: ReturnType<typeof trimmings> }[] = [];
  let waiting = shot.items
    .flatMap(({ moves = [], atMs }, at) =>
      moves.map((move) => ({ at, ...move, atMs: Math.max(move.atMs, atMs + 500) })),
    )
    .sort((a, b) => a.atMs - b.atMs);
  const actUntil = (ms: number) => {
    for (const move of waiting) {
      const body = shown[move.at]?.body;
      if (body && move.atMs < ms) actInPlace(body, move, stage);
    }
    waiting = waiting.filter(({ at, atMs }) => atMs >= ms || !shown[at]);
  };

  const addLabel = (index: number, step: number, atMs: number): Mover | undefined => {
    const [box, text] = [places[step]?.[index]?.label, sizes[index]?.text];
    if (!box || !text) return undefined;
    const align = states[step]?.[index]?.side === 'right' ? 'left' : undefined;
    const enter = { at: cue(atMs), durationMs: 400 };
    const element = {
      type: 'text',
      id: id(`${shot.items[index]?.key}-label`),
      ...box,
      text,
      role,
      align,
      enter,
    } as const;
    elements.push(element);
    return moverOf(element, box);
  };

  shot.items.forEach((item, at) => {
    const state = places[at] ?? [];
    const place = state[at];
    if (!place) return;
    actUntil(item.atMs - MAKE_ROOM_MS);
    shown.forEach((one, index) => {
      const { body, label, trim } = one;
      const [when, next] = [cue(item.atMs - MAKE_ROOM_MS), state[index]];
      if (!next) return;
      moveTo(body, next.body, when);
      if (label && states[at]?.[index]?.side !== states[at - 1]?.[index]?.side) {
        // On its way to another side it would cross its picture.
        label.element.exit = { at: when, effect: 'fade', durationMs: 150 };
        one.label = addLabel(index, at, item.atMs + 100);
      } else if (label && next.label) moveTo(label, next.label, when);
      for (const { mover, corner } of trim) moveTo(mover, corner(next.body), when);
    });

    const shownMs = at === 0 ? startMs : item.atMs;
    const body = cast.put(item, place.body, shownMs, stage);
    prepare(body, item.moves ?? [], shownMs, stage);
    const trim = trimmings(item, place.body, stage);
    elements.push(...body.parts, ...trim.map(({ mover }) => mover.element));
    const label = addLabel(at, at, at === 0 && startMs > 0 ? startMs + 150 : shownMs + (item.link?.emits ? 400 : 0));
    const from = shown[shot.arrangement === 'hub' ? 0 : at - 1]?.body;
    if (from) elements.push(...stageLink(item, from.element, body.element, stage));
    shown.push({ body, label, trim });

    for (const token of tokens) {
      const isNamed = token.lemma === item.key && token.startMs > shownMs + 1500 && token.startMs < endMs - 700;
      if (isNamed) act(body.element, { do: 'emphasize', effect: 'pulse', at: cue(token.startMs) });
    }
  });
  actUntil(endMs - 600);
  return elements;
}
