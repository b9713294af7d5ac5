import type { Finding } from '../../formats/report.ts';
import { seconds } from '../../formats/seconds.ts';
import { lengthOf, type Stretch } from '../../formats/stretch.ts';
import type { Size } from '../../formats/video.ts';
import { combineScenes, joinStretches, mean, overTime, percent, ramp, ratio, sum } from './arithmetic.ts';
import type { Evidence, Verdict } from './evidence.ts';
import { newsTimes } from './life.ts';
import type { Glance, SceneView } from './view-scene.ts';

/** How long a viewer is content with a picture in which nothing new happens, and with no picture. */
const PATIENCE_MS = { still: 3000, empty: 1000 };
/** A scene with this share of dead time has no credit left. */
const DEAD_SHARE = 0.4;
const GRID = 16;
const FULL_USE = 0.35;
const SAME_LAYOUT = 0.8;
const LOSS = { frame: 0.5, brief: 0.15, same: 0.15 };

/** The cells of a grid over the frame that content touches. */
function cellsOf(shown: Glance['shown'], { width, height }: Size): Set<number> {
  const cells = new Set<number>();
  const line = (px: number, side: number) => Math.max(0, Math.min(GRID - 1, Math.floor((GRID * px) / side)));
  for (const { thing, state } of shown) {
    // A slanting connector's box is mostly air.
    if (thing.kind === 'connector') continue;
    for (let row = line(state.top, height); row <= line(state.bottom, height); row++) {
      for (let column = line(state.left, width); column <= line(state.right, width); column++)
        cells.add(row * GRID + column);
    }
  }
  return cells;
}

/** Where the text is and where the rest is, at the scene's fullest. */
function layoutOf(shown: Glance['shown'], size: Size): Set<number> {
  const cells = (isText: boolean) => [
    ...cellsOf(
      shown.filter(({ thing }) => (thing.kind === 'text') === isText),
      size,
    ),
  ];
  return new Set([...cells(true), ...cells(false).map((cell) => cell + GRID * GRID)]);
}

function likeness(a: Set<number>, b: Set<number>): number {
  return ratio([...a].filter((cell) => b.has(cell)).length, new Set([...a, ...b]).size) ?? 0;
}

function pausesOf({ content, glances, durationMs }: SceneView, sidePx: number): (Stretch & { deadMs: number })[] {
  const news = content.flatMap((thing) => newsTimes(thing, sidePx)).filter((timeMs) => timeMs < durationMs);
  const times = [...new Set([0, ...news, durationMs])].sort((a, b) => a - b);
  const empty = joinStretches(glances.filter(({ shown }) => shown.length === 0));
  return times.slice(1).flatMap((toMs, index) => {
    const pause = { fromMs: times[index] ?? 0, toMs };
    const emptyMs = sum(
      empty.map((each) => Math.max(0, Math.min(each.toMs, toMs) - Math.max(each.fromMs, pause.fromMs))),
    );
    const deadMs = Math.max(lengthOf(pause) - PATIENCE_MS.still, emptyMs - PATIENCE_MS.empty);
    return deadMs > 0 ? { ...pause, deadMs } : [];
  });
}

function measureScene(view: SceneView, size: Size, findings: Finding[]) {
  const filled = view.glances.filter(({ shown }) => shown.length > 0);
  const uses = filled.map(({ shown }) => cellsOf(shown, size).size / GRID ** 2);
  const pauses = pausesOf(view, Math.min(size.width, size.height));
  return {
    ...view,
    pauses,
    deadShare: sum(pauses.map(({ deadMs }) => deadMs)) / view.durationMs,
    frameUse: mean(uses) ?? 0,
    frameCredit: mean(uses.map((use) => ramp(use, FULL_USE, 0))) ?? 0,
    layout: layoutOf(filled[uses.lastIndexOf(Math.max(...uses))]?.shown ?? [], size),
    brief: findings.filter(({ scene, rule }) => scene === view.index && rule === 'text-too-brief'),
  };
}

type Measured = ReturnType<typeof measureScene> & { twin?: number };

function creditOf({ content, deadShare, frameCredit, brief, twin }: Measured): number {
  if (content.length === 0) return 0;
  const layout = (1 - LOSS.frame * (1 - frameCredit)) * (twin === undefined ? 1 : 1 - LOSS.same);
  return ramp(deadShare, 0, DEAD_SHARE) * layout * (1 - LOSS.brief) ** brief.length;
}

function adviceFor({ index, startMs, durationMs, pauses, frameUse, frameCredit, brief, twin }: Measured) {
  const place = { scene: index, timeMs: startMs };
  const advice: Verdict['advice'] = pauses.map((pause) => ({
    scene: index,
    timeMs: startMs + pause.fromMs,
    loss: ramp(pause.deadMs / durationMs, DEAD_SHARE, 0),
    message: `Nothing new happens for ${seconds(lengthOf(pause))}.`,
    fix: 'Bring in, move or change something on a word in that stretch.',
  }));
  if (frameCredit < 0.8) {
    const message = `The content takes up ${percent(frameUse)} of the frame on average.`;
    const fix = 'Draw it larger, or bring the main picture in sooner.';
    advice.push({ ...place, loss: LOSS.frame * (1 - frameCredit), message, fix });
  }
  if (twin !== undefined) {
    const message = `It is laid out like scene ${twin}.`;
    advice.push({ ...place, loss: LOSS.same, message, fix: 'Give it a layout that suits its own idea.' });
  }
  const unread = brief.map(({ timeMs, message, fix }) => ({
    ...place,
    timeMs,
    loss: LOSS.brief,
    message,
    fix: fix ?? '',
  }));
  return [...advice, ...unread];
}

/** Whether the picture fills the frame, keeps moving on, can be read in time, and varies. */
export function judgeComposition(views: SceneView[], { size, findings }: Evidence): Verdict {
  const measured = views.map((view) => measureScene(view, size, findings));
  const scenes = measured.map((scene): Measured => {
    const twin = measured.slice(0, scene.index).find(({ layout }) => likeness(layout, scene.layout) >= SAME_LAYOUT);
    return { ...scene, twin: twin?.index };
  });
  return {
    credit: combineScenes(scenes.map((scene) => ({ ...scene, credit: creditOf(scene) }))),
    measures: {
      frameUse: overTime(scenes, ({ frameUse }) => frameUse),
      deadShare: overTime(scenes, ({ deadShare }) => deadShare),
      textsTooBrief: sum(scenes.map(({ brief }) => brief.length)),
      sameLayoutShare: ratio(scenes.filter(({ twin }) => twin !== undefined).length, scenes.length - 1),
    },
    advice: scenes.filter(({ things }) => things).flatMap(adviceFor),
  };
}
