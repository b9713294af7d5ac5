import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { designSchema } from '../../formats/design/design.ts';
import type { Timeline } from '../../formats/ledger.ts';
import { sceneFiles } from '../project/project-files.ts';
import { alignTimeline } from './align-timeline.ts';
import { buildTimeline, dropIdleEdits, type TimedScene } from './build-timeline.ts';
import { contentLengthMs } from './content-length.ts';
import { findEdits, noEdits } from './find-edits.ts';

const FPS = 20;

function scenesOf(...lengthsMs: number[]): TimedScene[] {
  return lengthsMs.map((contentMs, index) => ({
    file: sceneFiles(index).scene,
    narration: sceneFiles(index).narration,
    hasAudio: true,
    contentMs,
    transition: { kind: 'fade', durationMs: 500 },
  }));
}

function at<Item>(items: Item[], index: number): Item {
  const item = items[index];
  if (item === undefined) throw new Error(`No item ${index}.`);
  return item;
}

/** Edits a three-scene timeline by hand, makes it twice more, and gives the result for the scenes in `later`. */
function afterEdit(edit: (timeline: Timeline) => void, later = scenesOf(2000, 3000, 4000)): Timeline {
  const made = scenesOf(2000, 3000, 4000);
  const written = buildTimeline(made, noEdits(), FPS);
  const edited = structuredClone(written);
  edit(edited);
  const edits = dropIdleEdits(made, findEdits(edited, [written], noEdits(), FPS), FPS);
  const second = buildTimeline(made, edits, FPS);
  return buildTimeline(later, findEdits(second, [second], edits, FPS), FPS);
}

const startsOf = (items: { startMs: number }[]) => items.map(({ startMs }) => startMs);

it('puts everything on whole frames, and every transition after the outgoing content', () => {
  const lengths = fc.array(fc.integer({ min: 1, max: 20_000 }), { minLength: 1, maxLength: 12 });
  const property = fc.property(lengths, fc.constantFrom(1, 24, 25, 29.97, 60), (lengthsMs, fps) => {
    const timeline = buildTimeline(scenesOf(...lengthsMs), noEdits(), fps);
    const { scenes, audio } = timeline;
    expect(startsOf(audio)).toEqual(startsOf(scenes));
    scenes.forEach(({ startMs, durationMs, transition }, index) => {
      for (const timeMs of [startMs, durationMs, transition?.durationMs ?? 0]) {
        expect((timeMs * fps) / 1000).toBeCloseTo(Math.round((timeMs * fps) / 1000), 3);
      }
      const before = scenes[index - 1];
      if (!before) return;
      expect(startMs).toBeGreaterThan(before.startMs + at(lengthsMs, index - 1));
      expect(startMs + (transition?.durationMs ?? 0)).toBeCloseTo(before.startMs + before.durationMs, 2);
    });
    expect(findEdits(timeline, [timeline], noEdits(), fps)).toEqual(noEdits());
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

it('gives a scene time for its narration, its least length and its last cue', () => {
  const words = [{ text: 'end.', startMs: 2500, endMs: 2900 }];
  const narration = { formatVersion: 1 as const, voice: 'none', durationMs: 3000, words };
  const cued = (at: string | number) =>
    designSchema.parse({ elements: [{ type: 'text', id: 'a', text: 'A', enter: { at, durationMs: 300 } }] });
  expect(contentLengthMs(narration, cued(0))).toBe(3000);
  expect(contentLengthMs(narration, cued(0), 7000)).toBe(7000);
  expect(contentLengthMs(narration, cued('end'))).toBe(2500 + 300 + 1400);
});

it('waits for the first lap of a path, and lets the others run to the end of the scene', () => {
  const narration = { formatVersion: 1 as const, voice: 'none', durationMs: 0, words: [] };
  const lengthMs = (to: number) => {
    const actions = [{ do: 'follow', at: 0, path: 'orbit', to, durationMs: 6000 }];
    return contentLengthMs(
      narration,
      designSchema.parse({ elements: [{ type: 'text', id: 'a', text: 'A', actions }] }),
    );
  };
  expect([0.5, 1, 3].map(lengthMs)).toEqual([6000 + 1400, 6000 + 1400, 2000 + 1400]);
});

describe('a hand edit to the timeline', () => {
  it('of a length moves later scenes and their speech, and outlasts re-timing', () => {
    const { scenes, audio } = afterEdit(
      (t) => Object.assign(at(t.scenes, 0), { durationMs: 6000 }),
      scenesOf(1000, 1000, 1000),
    );
    expect(startsOf(scenes)).toEqual([0, 5500, 6750]);
    expect(startsOf(audio)).toEqual([0, 5500, 6750]);
  });

  it('of a transition still lets the outgoing narration end first', () => {
    const transition = { kind: 'fade', durationMs: 2000 };
    const { scenes } = afterEdit((t) => Object.assign(at(t.scenes, 1), { transition }));
    expect(scenes[0]?.durationMs).toBe(4250);
    expect(scenes[1]).toMatchObject({ startMs: 2250, transition });
  });

  it('adds, removes, shifts and turns down tracks', () => {
    const music = { file: 'assets/music.mp3', role: 'music', startMs: 100, volume: 0.2 } as const;
    const { audio } = afterEdit(
      (t) => {
        Object.assign(at(t.audio, 1), { volume: 0.5, startMs: 2550 });
        t.audio.splice(2, 1, music);
      },
      scenesOf(1000, 1000, 1000),
    );
    expect(audio.slice(1)).toEqual([
      { file: 'narration/scene-1.wav', role: 'narration', startMs: 1550, volume: 0.5 },
      music,
    ]);
  });

  it('reorders, removes and adds scenes, and leaves room for new ones', () => {
    const intro = { file: 'scenes/Intro.tsx', startMs: 0, durationMs: 1500 };
    const { scenes, audio } = afterEdit(
      (t) => Object.assign(t, { scenes: [intro, at(t.scenes, 2), at(t.scenes, 0)] }),
      scenesOf(1000, 1000, 1000, 1000),
    );
    expect(scenes.map(({ file }) => /(\w+)\.tsx/.exec(file)?.[1])).toEqual(['Intro', 'Scene2', 'Scene3', 'Scene0']);
    expect(startsOf(audio)).toEqual(startsOf(scenes).slice(1));
  });

  it('is forgotten once it is put back', () => {
    const made = scenesOf(2000, 3000);
    const edits = { ...noEdits(), scenes: { 'scenes/Scene0.tsx': { durationMs: 9000 } } };
    const restored = buildTimeline(made, noEdits(), FPS);
    const found = findEdits(restored, [buildTimeline(made, edits, FPS)], edits, FPS);
    expect(dropIdleEdits(made, found, FPS)).toEqual(noEdits());
  });

  it('is not seen in either version of a write that was killed', () => {
    const versions = [scenesOf(1000), scenesOf(2000, 3000)].map((made) => buildTimeline(made, noEdits(), FPS));
    for (const found of versions) expect(findEdits(found, versions, noEdits(), FPS)).toEqual(noEdits());
  });

  it('is playable without `make`', () => {
    const timeline = buildTimeline(scenesOf(2000, 3000), noEdits(), FPS);
    at(timeline.scenes, 0).durationMs = 5010;
    const { scenes, audio } = alignTimeline(timeline, FPS);
    expect([startsOf(scenes), startsOf(audio)]).toEqual([
      [0, 4500],
      [0, 4500],
    ]);
  });
});
