import type { Composition } from '../../../formats/composition.ts';
import { designSchema } from '../../../formats/design/design.ts';
import { directionSchema } from '../../../formats/direction.ts';
import { narrationSchema } from '../../../formats/narration.ts';
import { videoSchema } from '../../../formats/video.ts';
import { loadStyle } from '../../../pipeline/project/load-style.ts';
import { projectFiles, sceneFiles } from '../../../pipeline/project/project-files.ts';
import type { ProjectFolder } from '../../../pipeline/project/project-folder.ts';
import { buildTimeline, type TimedScene } from '../../../pipeline/timeline/build-timeline.ts';
import { contentLengthMs } from '../../../pipeline/timeline/content-length.ts';
import { noEdits } from '../../../pipeline/timeline/find-edits.ts';
import type { Session } from '../api.ts';

/** A project that has no timeline yet: the scenes that are planned, and those that are ready, cut together. */
export function arrivingScenes(folder: ProjectFolder): { planned?: Session['planned']; composition?: Composition } {
  const video = folder.read(projectFiles.video, videoSchema);
  const direction = folder.read(projectFiles.direction, directionSchema);
  if (!video || !direction) return {};
  const ready: TimedScene[] = [];
  const planned = direction.scenes.map(({ title, idea, narration, minDurationMs }, index) => {
    const files = sceneFiles(index);
    const isReady = [files.scene, files.narration, files.design].every((file) => folder.has(file));
    if (isReady) {
      const spoken = folder.require(files.narration, narrationSchema);
      ready.push({
        file: files.scene,
        narration: files.narration,
        hasAudio: folder.has(files.audio),
        contentMs: contentLengthMs(spoken, folder.require(files.design, designSchema), minDurationMs),
        transition: { kind: 'cut', durationMs: 0 },
      });
    }
    return { title: title || idea, narration, isReady };
  });
  if (ready.length === 0) return { planned };
  const { width, height, fps, captions = height > width } = video;
  const timeline = buildTimeline(ready, noEdits(), fps);
  const scenes = timeline.scenes.map(({ narration = '', ...scene }) => ({
    ...scene,
    words: folder.require(narration, narrationSchema).words,
  }));
  const { style } = loadStyle(video.style, folder.root);
  return {
    planned,
    composition: { root: folder.root, width, height, fps, captions, style, scenes, audio: timeline.audio },
  };
}
