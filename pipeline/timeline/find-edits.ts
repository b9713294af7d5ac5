import { isDeepStrictEqual } from 'node:util';
import type { Timeline, TimelineEdits } from '../../formats/ledger.ts';
import { sceneIndexOf } from '../project/project-files.ts';
import { alignTimeline, audioFileOf } from './align-timeline.ts';

export function noEdits(): TimelineEdits {
  return { removed: [], addedScenes: [], addedTracks: [], scenes: {}, tracks: {} };
}

/**
 * Adds what the user has changed in `current` to the edits known so far. `written` holds the timeline that we last
 * wrote, or two if we were killed while writing. With none, the whole of `current` is the user's.
 */
export function findEdits(current: Timeline, written: Timeline[], known: TimelineEdits, fps: number): TimelineEdits {
  const edits = structuredClone(known);
  const isEdited = <Value>(read: (timeline: Timeline) => Value) =>
    !written.some((timeline) => isDeepStrictEqual(read(timeline), read(current)));
  const filesOf = ({ scenes, audio }: Timeline) => [...scenes, ...audio].map(({ file }) => file);
  const aligned = alignTimeline(current, fps);

  if (isEdited(({ scenes }) => scenes.map(({ file }) => file))) edits.order = current.scenes.map(({ file }) => file);
  const present = filesOf(current);
  const gone = (written[0] ? filesOf(written[0]) : []).filter((file) => isEdited((t) => filesOf(t).includes(file)));
  edits.removed = [...new Set([...edits.removed, ...gone])].filter((file) => !present.includes(file));

  // A numbered scene is the user's addition only if we didn't list it, or it would outlive its part of the script.
  const isAdded = (file: string, before: { file: string }[]) =>
    sceneIndexOf(file) === undefined ||
    before.some((item) => item.file === file) ||
    (written.length > 0 && !written.some((timeline) => filesOf(timeline).includes(file)));
  edits.addedScenes = current.scenes.filter(({ file }) => isAdded(file, known.addedScenes));
  edits.addedTracks = current.audio.filter(({ file }) => isAdded(file, known.addedTracks));

  for (const { file, durationMs, transition } of current.scenes) {
    const find = (timeline: Timeline) => timeline.scenes.find((scene) => scene.file === file);
    const edit = { ...edits.scenes[file] };
    if (isEdited((timeline) => find(timeline)?.durationMs)) edit.durationMs = durationMs;
    if (isEdited((timeline) => find(timeline)?.transition))
      edit.transition = transition ?? { kind: 'cut', durationMs: 0 };
    if (Object.keys(edit).length > 0) edits.scenes[file] = edit;
  }
  for (const { file, volume, startMs } of aligned.audio) {
    const scene = aligned.scenes.find(({ narration }) => narration && audioFileOf(narration) === file);
    if (!scene) continue;
    const find = (timeline: Timeline) => timeline.audio.find((track) => track.file === file);
    const edit = { ...edits.tracks[file] };
    if (isEdited((timeline) => find(timeline)?.volume)) edit.volume = volume;
    if (isEdited((timeline) => find(timeline)?.startMs)) edit.offsetMs = Math.round(startMs - scene.startMs);
    if (Object.keys(edit).length > 0) edits.tracks[file] = edit;
  }
  return edits;
}
