import { findCue } from '../../../design/find-cue.ts';
import { type Box, frameUnit, safeArea } from '../../../design/frame-areas.ts';
import type { DesignElement } from '../../../formats/design/design.ts';
import type { DesignerInput } from '../../stages.ts';
import type { ScenePlan } from '../planning/plan-scene.ts';
import { type Canvas, type Item, startOf } from '../planning/shot.ts';
import type { Token } from '../reading/tag-words.ts';
import { split } from './boxes.ts';
import { cueAt } from './cue-at.ts';
import { scaleElement } from './scale-element.ts';
import { type ScheduledShot, scheduleShots } from './schedule-shots.ts';
import { act, MAKE_ROOM_MS, type Mover, needsBadge, stageItems } from './stage-items.ts';

const EXIT_MS = 250;
const MAX_STILL_MS = 3500;
/** A heading has the screen to itself if the first picture's word comes later than this. */
const HEADING_ALONE_MS = 1800;

function idMaker(): Canvas['id'] {
  const used = new Set<string>();
  return (name) => {
    const slug =
      name
        .toLowerCase()
        .replace(/[^a-z0-9]+/g, '-')
        .slice(0, 24)
        .replace(/^[^a-z]+|-+$/g, '') || 'item';
    let id = slug;
    for (let count = 2; used.has(id); count++) id = `${slug}-${count}`;
    used.add(id);
    return id;
  };
}

function isPlainPicture({ icon, figure, count, crossed, step }: Item): boolean {
  return Boolean(icon) && !figure && !count && !crossed && !step;
}

/** Elements that come and go by themselves, not with a group. */
function topLevel(elements: DesignElement[]): DesignElement[] {
  const held = new Set(elements.flatMap((element) => (element.type === 'group' ? element.children : [])));
  return elements.filter(({ id }) => !held.has(id));
}

/** Draws the eye back to the newest thing wherever nothing else would move for a while. */
function fillStillness(
  elements: DesignElement[],
  times: number[],
  { startMs, endMs }: ScheduledShot,
  input: DesignerInput,
): void {
  const marks = [startMs, ...times.toSorted((a, b) => a - b), endMs];
  marks.slice(1).forEach((toMs, at) => {
    const fromMs = marks[at] ?? 0;
    const shown = elements.filter(
      ({ type, enter }) => type !== 'connector' && (findCue(enter?.at ?? 0, input.words) ?? 0) <= fromMs + 1,
    );
    const target = shown.findLast(({ type }) => type !== 'text') ?? shown.at(-1);
    const pieces = Math.ceil((toMs - fromMs) / MAX_STILL_MS);
    for (let piece = 1; target && piece < pieces; piece++) {
      act(target, {
        do: 'emphasize',
        effect: 'pulse',
        at: cueAt(fromMs + ((toMs - fromMs) * piece) / pieces, input.words),
      });
    }
  });
}

/** Turns a plan into elements, in pixels of the frame. */
export function stageScene(
  { heading, shots }: ScenePlan,
  tokens: readonly Token[],
  input: DesignerInput,
): DesignElement[] {
  const { words, durationMs, style } = input;
  const unit = frameUnit(input.size);
  const safe = safeArea(input.size);
  // The inset absorbs rounding.
  const whole: Box = {
    x: safe.x / unit,
    y: safe.y / unit,
    width: safe.width / unit - 4,
    height: safe.height / unit - 4,
  };
  const id = idMaker();
  const elements: DesignElement[] = [];
  let area = whole;
  let openMs = 0;

  if (heading) {
    // A heading that is a little too long shrinks, which leaves the picture more room than a second line would.
    const lines = heading.text.length * style.typeScale[heading.role] * 0.5 > whole.width * 1.35 ? 2 : 1;
    const height = Math.min(style.typeScale[heading.role] * 1.25 * lines, whole.height * 0.3);
    const [top, rest] = split(whole, 'y', height / (whole.height - 30), 30);
    const title: DesignElement = { type: 'text', id: id('heading'), ...top, ...heading };
    const firstMs = shots[0] ? startOf(shots[0]) : 0;
    if (firstMs > HEADING_ALONE_MS && firstMs < durationMs - 1500) {
      openMs = Math.min(firstMs, MAX_STILL_MS - 1000);
      title.y = whole.y;
      act(title, {
        do: 'move',
        to: { x: top.x, y: top.y },
        at: cueAt(openMs - 2 * MAKE_ROOM_MS, words),
        durationMs: 500,
        ease: 'ease-in-out',
      });
    }
    elements.push(title);
    area = rest;
  }

  const scheduled = scheduleShots(shots, openMs, durationMs);
  const badge = scheduled.some(({ shot }) => 'items' in shot && needsBadge(shot));
  let carried: Mover | undefined;
  scheduled.forEach((entry, at) => {
    const { shot, startMs, endMs } = entry;
    const times: number[] = [];
    const cue = (ms: number) => {
      const kept = Math.max(startMs, Math.min(ms, endMs - 2 * EXIT_MS));
      times.push(kept);
      return cueAt(kept, words);
    };
    const canvas = { area, style, startMs, endMs, cue, id };
    const staged =
      'items' in shot
        ? stageItems(shot, { ...canvas, tokens, badge, carried, variant: input.index + at })
        : { elements: shot.draw(canvas), bodies: [] };
    const shown = [...(carried ? [carried.element] : []), ...topLevel(staged.elements)];
    for (const element of shown) element.enter ??= { at: cue(startMs) };
    fillStillness(shown, times, entry, input);
    elements.push(...staged.elements);

    const next = scheduled[at + 1]?.shot;
    const opener = next && 'items' in next ? next.items[0] : undefined;
    const stays = (item: Item) => opener && isPlainPicture(opener) && isPlainPicture(item) && item.icon === opener.icon;
    carried = 'items' in shot ? staged.bodies[shot.items.findIndex(stays)] : undefined;
    for (const element of next ? shown : []) {
      if (element !== carried?.element)
        element.exit = { at: cueAt(Math.max(startMs, endMs - EXIT_MS), words), durationMs: EXIT_MS, effect: 'fade' };
    }
  });
  return elements.map((element) => scaleElement(element, unit));
}
