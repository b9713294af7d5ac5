import { isDeepStrictEqual } from 'node:util';
import type { Timeline, TimelineEdits } from '../../formats/ledger.ts';
import type { Transition } from '../../formats/transition.ts';
import type { AudioTrack, VideoScene } from '../../formats/video.ts';
import { alignTimeline, audioFileOf, toMs, transitionFrames } from './align-timeline.ts';

/** A breath after a scene's content, and a longer one before the video ends. */
const HOLD_MS = 250;
const FINAL_HOLD_MS = 800;

/** What the timeline needs to know of a scene that was made. */
export interface TimedScene {
  file: string;
  narration: string;
  hasAudio: boolean;
  contentMs: number;
  transition: Transition;
}

type Slot = TimedScene | VideoScene;

/** A scene that is new since the user set the order goes after the scene that it follows in the direction. */
function arrange(made: TimedScene[], edits: TimelineEdits): Slot[] {
  const kept = made.filter(({ file }) => !edits.removed.includes(file));
  const known = new Map<string, Slot>([...edits.addedScenes, ...kept].map((scene) => [scene.file, scene]));
  const slots = (edits.order ?? []).flatMap((file) => known.get(file) ?? []);
  kept.forEach((scene, index) => {
    if (!slots.includes(scene)) slots.splice(slots.findLastIndex((slot) => slot === kept[index - 1]) + 1, 0, scene);
  });
  return slots;
}

/** Stored times are to the microsecond, which names a frame exactly and is still readable. */
function rounded(timeline: Timeline): Timeline {
  const round = (key: string, value: unknown) =>
    key.endsWith('Ms') && typeof value === 'number' ? Math.round(value * 1000) / 1000 : value;
  return JSON.parse(JSON.stringify(timeline, round));
}

/** Lays scenes end to end, so that each transition plays after the outgoing narration, and applies the user's edits. */
export function buildTimeline(made: TimedScene[], edits: TimelineEdits, fps: number): Timeline {
  const slots = arrange(made, edits);
  const transitions = slots.map((slot) => edits.scenes[slot.file]?.transition ?? slot.transition);
  const unaligned = slots.map((slot, index): VideoScene => {
    const holdMs = index === slots.length - 1 ? FINAL_HOLD_MS : HOLD_MS;
    const naturalMs =
      'contentMs' in slot
        ? toMs(Math.ceil(((slot.contentMs + holdMs) * fps) / 1000) + transitionFrames(transitions[index + 1], fps), fps)
        : slot.durationMs;
    const durationMs = edits.scenes[slot.file]?.durationMs ?? naturalMs;
    return { file: slot.file, startMs: 0, durationMs, transition: transitions[index], narration: slot.narration };
  });
  const { scenes } = alignTimeline({ scenes: unaligned, audio: [] }, fps);

  const speech = scenes.flatMap(({ narration, startMs }): AudioTrack[] => {
    if (!narration || !made.some((scene) => scene.narration === narration && scene.hasAudio)) return [];
    const file = audioFileOf(narration);
    const { volume = 1, offsetMs = 0 } = edits.tracks[file] ?? {};
    if (edits.removed.includes(file)) return [];
    return [{ file, role: 'narration', startMs: Math.max(0, startMs + offsetMs), volume }];
  });
  const added = edits.addedTracks.filter((track) => !speech.some(({ file }) => file === track.file));
  return rounded({ scenes, audio: [...speech, ...added] });
}

/** Forgets edits that change nothing, so that a length that the user has put back follows the narration again. */
export function dropIdleEdits(made: TimedScene[], edits: TimelineEdits, fps: number): TimelineEdits {
  const timeline = buildTimeline(made, edits, fps);
  const kept = structuredClone(edits);
  const tryWithout = (holder: object, key: string) => {
    const value = Reflect.get(holder, key);
    Reflect.deleteProperty(holder, key);
    if (!isDeepStrictEqual(buildTimeline(made, kept, fps), timeline)) Reflect.set(holder, key, value);
  };
  for (const byFile of [kept.scenes, kept.tracks]) {
    for (const [file, edit] of Object.entries(byFile)) {
      for (const field of Object.keys(edit)) tryWithout(edit, field);
      if (Object.keys(edit).length === 0) delete byFile[file];
    }
  }
  if (kept.order) tryWithout(kept, 'order');
  return kept;
}
