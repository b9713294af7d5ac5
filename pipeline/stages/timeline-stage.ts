import { isDeepStrictEqual } from 'node:util';
import type { Timeline, TimelineEdits } from '../../formats/ledger.ts';
import { formatStored } from '../../formats/parse-stored.ts';
import { type Video, videoSchema } from '../../formats/video.ts';
import { projectFiles, sceneIndexOf } from '../project/project-files.ts';
import { audioFileOf, timelineLengthMs } from '../timeline/align-timeline.ts';
import { buildTimeline, dropIdleEdits, type TimedScene } from '../timeline/build-timeline.ts';
import { findEdits, noEdits } from '../timeline/find-edits.ts';
import { refuseLongVideo } from '../timeline/refuse-long-video.ts';
import type { VideoContext } from './scene-context.ts';

function collectEdits({ project, log }: VideoContext, made: TimedScene[], video: Video): TimelineEdits {
  const { written = [], edits: known = noEdits() } = project.ledger.timeline ?? {};
  // An empty timeline is a new or deleted video.json, which starts afresh.
  if (video.scenes.length === 0) return { ...noEdits(), addedTracks: video.audio };
  const edits = dropIdleEdits(made, findEdits(video, written, known, video.fps), video.fps);
  if (isDeepStrictEqual(edits, noEdits())) return edits;
  const name = project.folder.name(projectFiles.video);
  if (!project.force) {
    log.info(`Kept your changes to the timeline in ${name}.`);
    return edits;
  }
  log.info(`Replaced your timeline in ${name}. A copy is in ${project.backUp(projectFiles.video)}.`);
  return noEdits();
}

function warnOfEdits({ project, log }: VideoContext, made: TimedScene[], before: Timeline, after: Timeline): void {
  const name = project.folder.name(projectFiles.video);
  const written = project.ledger.timeline?.written ?? [];
  after.scenes.forEach(({ file, startMs, durationMs }, index) => {
    const contentMs = made.find((scene) => scene.file === file)?.contentMs ?? 0;
    if (durationMs < contentMs) {
      log.warn(
        `${name} gives ${file} ${Math.round(durationMs)} ms, but its narration and design need ${Math.ceil(contentMs)} ms.`,
      );
    }
    const typedMs = before.scenes[index]?.file === file ? before.scenes[index].startMs : startMs;
    const isTyped =
      written.length > 0 &&
      written.every(({ scenes }) => scenes.some((old) => old.file === file && old.startMs !== typedMs));
    if (isTyped && Math.abs(typedMs - startMs) > 50 && !project.force) {
      log.warn(
        `In ${name}, a scene's startMs follows from the scenes before it. To move ${file}, change their durationMs.`,
      );
    }
  });
}

function removeLeftovers({ project, log }: VideoContext, count: number, { scenes, audio }: Timeline): void {
  const used = [...scenes, ...audio].map(({ file }) => file);
  used.push(...scenes.flatMap(({ narration }) => (narration ? [narration, audioFileOf(narration)] : [])));
  for (const file of Object.keys(project.ledger.files)) {
    if ((sceneIndexOf(file) ?? -1) < count || used.includes(file) || project.discard(file)) continue;
    log.warn(
      `Your ${project.folder.name(file)} is no longer in the video, which has ${count} scenes now. It was kept.`,
    );
  }
}

/** Writes the timeline into `video.json`, with the user's changes to it, and clears away scenes that are gone. */
export function timelineStage(context: VideoContext, made: TimedScene[]): Timeline {
  const { project, direction } = context;
  const { folder, ledger } = project;
  const stored = folder.require(projectFiles.video, videoSchema);
  // Background music is a setting, so it is no edit to the timeline and outlasts --force.
  const music = stored.audio.filter((track) => track.background);
  const timed = stored.audio.filter((track) => !track.background);
  const edits = collectEdits(context, made, { ...stored, audio: timed });
  const timeline = buildTimeline(made, edits, stored.fps);
  refuseLongVideo(timelineLengthMs(timeline.scenes), folder.name(), folder.name(projectFiles.video));
  warnOfEdits(context, made, stored, timeline);

  const { formatVersion, title, ...rest } = stored;
  const isOwnTitle = title !== undefined && title !== ledger.title && !project.force;
  const video: Video = {
    formatVersion,
    title: isOwnTitle ? title : direction.title,
    ...rest,
    scenes: timeline.scenes,
    audio: [...timeline.audio, ...music],
  };
  if (!isDeepStrictEqual(video, stored)) {
    ledger.timeline = { written: [timeline, { scenes: stored.scenes, audio: timed }], edits };
    project.saveLedger();
    folder.write(projectFiles.video, formatStored(video));
  }
  ledger.timeline = { written: [timeline], edits };
  ledger.title = direction.title;
  project.saveLedger();
  removeLeftovers(context, made.length, timeline);
  return timeline;
}
