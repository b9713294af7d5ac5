import type { Box } from '../../../design/frame-areas.ts';
import { facingOf } from '../../../design/icons/facing-of.ts';
import type { Point } from '../../../formats/design/common.ts';
import type { DesignElement } from '../../../formats/design/design.ts';
import type { PathSpec } from '../../../formats/design/path.ts';
import type { Canvas, Journey, Move } from '../planning/shot.ts';
import { actInPlace, prepare } from './act-in-place.ts';
import { fitAspect, isTall, split } from './boxes.ts';
import { act, moveTo, resize } from './cast.ts';
import { labelRole, measureLabel } from './fit-items.ts';
import { bodyAspect, isCard, withPlate } from './item-body.ts';
import { type Route, routeOf } from './journey-route.ts';

const LABEL_HEIGHT = 90;
const MAX_LEG_MS = 2000;
/** If the first move comes later than this, the actor has the frame to itself until then. */
const ALONE_MS = 2000;

function captions(moves: Move[], box: Box, { cue, id, startMs, endMs, style }: Canvas): DesignElement[] {
  const shown: { text: string; atMs: number }[] = [];
  for (const { caption, atMs } of moves) {
    const before = shown.at(-1);
    // Words that would be gone before they could be read are not shown.
    const fromMs = before ? Math.max(atMs, before.atMs + 1200) : Math.max(startMs, Math.min(atMs - 900, endMs - 1800));
    if (caption && (!before || (fromMs < atMs + 700 && fromMs < endMs - 1400)))
      shown.push({ text: caption, atMs: fromMs });
  }
  const role = labelRole(
    shown.map(({ text }) => ({ text, room: box })),
    'title',
    style,
  );
  return shown.map(({ text, atMs }, at) => {
    const next = shown[at + 1];
    const exit = next && ({ at: cue(next.atMs - 120), effect: 'fade', durationMs: 150 } as const);
    const enter = { at: cue(atMs), effect: 'rise', durationMs: 250 } as const;
    return { type: 'text', id: id('caption'), ...box, text, role, enter, exit };
  });
}

function places({ stops }: Route, atMs: number, canvas: Canvas): DesignElement[] {
  const { cast, cue, id, style } = canvas;
  const placed = stops.flatMap(({ item, box, labelWidth }) =>
    item
      ? [
          {
            item,
            box,
            text: isCard(item) ? '' : (item.label ?? ''),
            room: { width: labelWidth, height: LABEL_HEIGHT + 30 },
          },
        ]
      : [],
  );
  const role = labelRole(placed, 'body', style);
  return placed.flatMap(({ item, box, text, room }) => {
    const { parts } = cast.put(withPlate(item), fitAspect(box, bodyAspect(item)), atMs, canvas);
    if (!text) return parts;
    const label = measureLabel({ text, room }, role, style);
    const y = box.y + box.height / 2 + 10 + label.height / 2;
    return [
      ...parts,
      { type: 'text', id: id(`${item.key}-label`), ...label, x: box.x, y, role, enter: { at: cue(atMs) } },
    ];
  });
}

/** One picture goes from place to place along paths that it draws, and acts out the rest on the spot. */
export function stageJourney(journey: Journey, canvas: Canvas): DesignElement[] {
  const { cast, cue, id, startMs, endMs } = canvas;
  const hasPlaces = journey.from ?? journey.moves.find(({ to }) => to);
  // A lone traveller needs no tall field, and its caption should stay near it.
  const area = hasPlaces ? canvas.area : { ...canvas.area, height: Math.min(canvas.area.height, 1100) };
  const { moves } = journey;
  const captionHeight = moves.some(({ caption }) => caption) ? (isTall(area) ? 200 : 115) : 0;
  const [field, strip] = captionHeight
    ? split(area, 'y', 1 - Math.min(0.25, captionHeight / area.height), 16)
    : [area, area];
  const route = routeOf(journey, field);
  const item = withPlate(journey.actor);
  const boxAt = (point: Point) =>
    fitAspect({ ...point, width: route.actorSize, height: route.actorSize }, bodyAspect(item));
  const leaveMs = moves.find((move) => route.legs.has(move))?.atMs ?? startMs;
  const readyMs = leaveMs - startMs > ALONE_MS ? leaveMs - 1200 : startMs;
  const scenery = places(route, readyMs, canvas);
  const alone = fitAspect(field, bodyAspect(item), Math.min(560, field.height * 0.85));
  const actor = cast.put(item, readyMs > startMs ? alone : boxAt(route.start), startMs, canvas);
  const { element } = actor;
  element.overlap = true;
  if (element.type === 'icon' && facingOf(item.icon) === 45 && !item.badge) element.orientation = 45;
  prepare(actor, moves, startMs, canvas);

  const trails: DesignElement[] = [];
  const walked: { path: string; end: Point }[] = [];
  const draw = (path: PathSpec) => {
    trails.push({ type: 'path', id: id('trail'), path, dashed: true, color: 'primary', overlap: true });
    return trails.at(-1)?.id ?? '';
  };
  let isReady = readyMs === startMs;
  let freeMs = startMs + 550;
  moves.forEach((move, at) => {
    if (!isReady && move.atMs >= readyMs) {
      moveTo(actor, boxAt(route.start), cue(readyMs - 200));
      isReady = true;
    }
    const leg = route.legs.get(move);
    const fromMs = Math.max(freeMs, Math.min(move.atMs, endMs - 1600));
    const next = moves.slice(at + 1).find((later) => route.legs.has(later) || later.kind === 'repeat');
    const roomMs = Math.min(next ? Math.max(next.atMs, fromMs + 600) : Infinity, endMs - 350) - fromMs;
    if (move.kind === 'repeat' && walked.length > 0 && roomMs > 450 * walked.length) {
      const durationMs = Math.floor(Math.min(MAX_LEG_MS, roomMs / walked.length));
      walked.forEach(({ path, end }, lap) => {
        act(element, { do: 'follow', path, from: 0, to: 1, at: cue(fromMs + lap * durationMs), durationMs });
        actor.box = { ...actor.box, ...end };
      });
      freeMs = fromMs + durationMs * walked.length;
    } else if (leg && roomMs > 300) {
      const path = draw(leg.path);
      const laps = leg.isClosed ? Math.max(1, Math.round(roomMs / 3500)) : 1;
      const durationMs = Math.round(leg.isClosed ? roomMs : Math.min(MAX_LEG_MS, roomMs));
      act(element, { do: 'follow', path, to: laps > 1 ? laps : undefined, at: cue(fromMs), durationMs });
      if (leg.share !== undefined && leg.share !== actor.share) resize(actor, leg.share, cue(fromMs), durationMs);
      actor.box = { ...actor.box, ...leg.end };
      walked.push({ path, end: leg.end });
      freeMs = fromMs + durationMs;
    } else if (!leg) actInPlace(actor, move, canvas);
    canvas.busy(fromMs, freeMs);
  });
  return [...trails, ...scenery, ...actor.parts, ...captions(moves, strip, canvas)];
}
