import { frameUnit } from '../../design/frame-areas.ts';
import type { SceneInspection } from '../../formats/stage-protocol.ts';
import type { Stage } from '../stage/stage.ts';
import { ColorReader } from './colors.ts';
import { Ledger } from './ledger.ts';
import { MomentReader } from './moment.ts';
import { Observer } from './observer.ts';
import type { Photographer } from './read-pixels.ts';
import { CrossingFinder, findShapeCollisions, findTextOverlaps } from './rules/collisions.ts';
import { findCutText, findInCaptionBand } from './rules/edges.ts';
import { FlashWatcher } from './rules/flashing.ts';
import { findIllegibleText } from './rules/legibility.ts';
import { ReadingTime } from './rules/reading-time.ts';
import { WholeScene } from './rules/whole-scene.ts';
import { Surveyor } from './survey.ts';
import type { Frame, Thing } from './things.ts';
import { Tracker } from './tracks.ts';

const SURVEYS_PER_SECOND = 6;

/** Plays every frame of a scene that is alone on the stage, and returns what is wrong with it and what it showed. */
export async function inspectScene(stage: Stage, scene: number, takePicture: Photographer): Promise<SceneInspection> {
  const { width, height, fps, scenes } = stage.plan;
  const { startFrame = 0, frames = 1 } = scenes[scene] ?? {};
  await stage.seek(startFrame);
  const page = stage.layers.get(scene)?.iframe.contentDocument;
  if (!page) throw new Error(`Scene ${scene} is not on the stage.`);

  const frame: Frame = { left: 0, top: 0, right: width, bottom: height, unit: frameUnit(stage.plan) };
  const stride = Math.max(1, Math.round(fps / SURVEYS_PER_SECOND));
  const toMs = (count: number): number => (count * 1000) / fps;
  // Between pictures the stage is hidden, which spares the browser painting frames that nobody looks at.
  const photograph: Photographer = (areas) => {
    stage.element.style.visibility = '';
    return takePicture(areas);
  };
  const colors = new ColorReader();
  const surveyor = new Surveyor(page, frame, colors);
  const tracker = new Tracker(frame, toMs(frames - 1));
  const reader = new MomentReader(page, frame, photograph);
  const ledger = new Ledger(toMs(stride));
  const crossings = new CrossingFinder();
  const flashes = new FlashWatcher(page, frame, colors);
  const readingTime = new ReadingTime(frame, toMs(stride));
  const whole = new WholeScene(page, frame, photograph);
  const observer = new Observer(page, frame);

  let things: Thing[] | undefined;
  for (let played = 0; played < frames; played++) {
    const timeMs = toMs(played);
    stage.element.style.visibility = 'hidden';
    if (played === 0 || (await stage.seek(startFrame + played))) {
      // The stage may have had to play the scene again, in a new window.
      if (stage.layers.get(scene)?.iframe.contentDocument !== page) return inspectScene(stage, scene, takePicture);
      things = undefined;
      flashes.note(timeMs);
      observer.firstSight.note(timeMs);
    }
    const isLast = played === frames - 1;
    if (played % stride !== 0 && !isLast) continue;
    things ??= surveyor.survey();
    const tracks = tracker.follow(things, timeMs);
    observer.note(tracks, timeMs);
    const moment = await reader.read(tracks, timeMs);
    ledger.note(moment, [
      ...findCutText(moment),
      ...findTextOverlaps(moment),
      ...findIllegibleText(moment),
      ...crossings.find(moment),
      ...findShapeCollisions(moment),
      ...findInCaptionBand(moment),
    ]);
    readingTime.note(tracks, timeMs);
    await whole.note(things, tracks, timeMs, isLast);
  }
  const findings = [
    ...ledger.findings(),
    ...readingTime.findings(toMs(frames - 1)),
    ...whole.findings(toMs(frames)),
    ...flashes.findings(),
  ];
  return { findings, things: observer.things(toMs(frames)) };
}
