import { findCue } from '../../../design/find-cue.ts';
import { type Box, frameUnit, safeArea } from '../../../design/frame-areas.ts';
import type { DesignElement } from '../../../formats/design/design.ts';
import type { DesignerInput } from '../../stages.ts';
import type { ScenePlan } from '../planning/plan-scene.ts';
import { type Canvas, type Shot, startOf } from '../planning/shot.ts';
import type { Token } from '../reading/tag-words.ts';
import { split } from './boxes.ts';
import { act, Cast } from './cast.ts';
import { cueAt } from './cue-at.ts';
import { scaleElement } from './scale-element.ts';
import { type ScheduledShot, scheduleShots } from './schedule-shots.ts';
import { MAKE_ROOM_MS, stageItems } from './stage-items.ts';

const EXIT_MS = 250;
const MAX_STILL_MS = 3500;
/** A heading has the screen to itself if the first picture's word comes later than this. */
const HEADING_ALONE_MS = 1800;

function idMaker(reserved: string[]): Canvas['id'] {
  const used = new Set(reserved);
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
      ({ type, enter, exit }) =>
        type !== 'connector' && type !== 'path' && !exit && (findCue(enter?.at ?? 0, input.words) ?? 0) <= fromMs + 1,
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

function namesOf(shot: Shot): string[] {
  return 'items' in shot
    ? shot.items.flatMap(({ icon, figure, key }) => (icon || figure ? key : []))
    : shot.name
      ? [shot.name]
      : [];
}

/** Turns a plan into elements, in pixels of the frame. `dropped` names what there was no time to show. */
export function stageScene(
  { heading, aside, shots }: ScenePlan,
  tokens: readonly Token[],
  input: DesignerInput,
): { elements: DesignElement[]; dropped: string[] } {
  const { words, durationMs, style } = input;
  const unit = frameUnit(input.size);
  const safe = safeArea(input.size);
  // The inset absorbs rounding. In a tall frame, captions start right under the safe area.
  const foot = input.size.height > input.size.width ? 40 : 0;
  const whole: Box = {
    x: safe.x / unit,
    y: safe.y / unit - foot / 2,
    width: safe.width / unit - 4,
    height: safe.height / unit - 4 - foot,
  };
  const cast = new Cast(input.previous);
  const id = idMaker(cast.reservedIds);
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
    if (!aside && firstMs > HEADING_ALONE_MS && firstMs < durationMs - 1500) {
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

  /** Plays shots one after another in a box. Each fades as the next comes in, but for the pictures that they share. */
  const play = (scheduled: ScheduledShot[], box: Box, cast: Cast) => {
    let before: DesignElement[] = [];
    scheduled.forEach((entry, at) => {
      const { shot, startMs, endMs, latestMs } = entry;
      const times: number[] = [];
      const cue = (ms: number) => {
        const kept = Math.max(startMs, Math.min(ms, endMs - 2 * EXIT_MS));
        times.push(kept);
        return cueAt(kept, words);
      };
      const busy = (fromMs: number, toMs: number) => {
        for (let ms = fromMs; ms < Math.min(toMs, endMs); ms += 1000) times.push(ms);
      };
      const canvas = { area: box, style, startMs, endMs, latestMs, cue, busy, id, cast, variant: input.index + at };
      const staged = 'items' in shot ? stageItems(shot, canvas, tokens) : shot.draw(canvas);
      const shown = topLevel(staged);
      for (const element of shown) {
        if (!element.carry && element.type !== 'path') element.enter ??= { at: cue(startMs), durationMs: 400 };
      }
      if (!(aside && shot === aside && shots.length > 0)) fillStillness(shown, times, entry, input);
      for (const element of before) {
        if (!shown.includes(element))
          element.exit ??= { at: cueAt(startMs, words), durationMs: EXIT_MS, effect: 'fade' };
      }
      elements.push(...staged);
      before = shown;
      cast.nextShot();
    });
  };

  if (aside) {
    const isBeside = area.width > 1200;
    const [picture, rest] =
      shots.length > 0 ? split(area, isBeside ? 'x' : 'y', isBeside ? 0.42 : 0.5, isBeside ? 70 : 30) : [area];
    play([{ shot: aside, startMs: 0, endMs: durationMs, latestMs: durationMs }], picture, cast);
    area = rest ?? area;
  }
  const scheduled = scheduleShots(shots, openMs, durationMs);
  play(scheduled, area, aside ? new Cast() : cast);
  const kept = new Set(scheduled.flatMap(({ shot }) => namesOf(shot)));
  return {
    // A picture that stays on is listed with its last shot, so that it lies over that shot's paths and places.
    elements: elements
      .filter((element, at) => elements.lastIndexOf(element) === at)
      .map((one) => scaleElement(one, unit)),
    dropped: [...new Set(shots.flatMap(namesOf))].filter((name) => !kept.has(name)),
  };
}
