import type { DesignElement } from '../../../formats/design/design.ts';
import type { Canvas, Item } from '../planning/shot.ts';

const TRIP_MS = 800;
const TRIP_EVERY_MS = 1500;
const MAX_TRIPS = 4;
const LOOKS = {
  arrow: {},
  plain: { arrow: 'none', dashed: true },
  denied: { color: 'negative', dashed: true },
} as const;

/** The line that leads to an item, and the dots that run along it where something flows. */
export function stageLink({ link, key, atMs }: Item, from: DesignElement, to: DesignElement, canvas: Canvas) {
  if (!link) return [];
  const { cue, id, endMs } = canvas;
  const path = id(`to-${key}`);
  if (link.emits && to.enter && to.type !== 'text') to.enter.from = from.id;
  const enter = { at: cue(atMs + 150), durationMs: 400 };
  const elements: DesignElement[] = [
    { type: 'connector', id: path, from: from.id, to: to.id, ...LOOKS[link.kind], label: link.label, enter },
  ];
  for (let trip = 0; link.flows && trip < MAX_TRIPS; trip++) {
    const ms = atMs + 650 + trip * TRIP_EVERY_MS;
    if (ms + TRIP_MS > endMs - 500) break;
    const brief = { effect: 'fade', durationMs: 150 } as const;
    elements.push({
      type: 'shape',
      id: id('dot'),
      width: 26,
      height: 26,
      shape: 'circle',
      look: 'solid',
      color: 'accent',
      overlap: true,
      enter: { at: cue(ms), ...brief },
      exit: { at: cue(ms + TRIP_MS - 100), ...brief },
      actions: [{ do: 'follow', path, at: cue(ms), durationMs: TRIP_MS, ease: 'linear' }],
    });
  }
  return elements;
}
