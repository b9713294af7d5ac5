import type { Composition } from '../../formats/composition.ts';
import { InputError } from '../../formats/errors.ts';
import { narrationSchema } from '../../formats/narration.ts';
import { videoSchema } from '../../formats/video.ts';
import { refuseLargeAssets } from '../assets/resolve-assets.ts';
import { shellPath } from '../files/paths.ts';
import { alignTimeline, timelineLengthMs } from '../timeline/align-timeline.ts';
import { refuseLongVideo } from '../timeline/refuse-long-video.ts';
import { loadStyle } from './load-style.ts';
import { projectFiles } from './project-files.ts';
import type { ProjectFolder } from './project-folder.ts';

/** A project as `video.json` has it, at its own frame rate or another. */
export function readComposition(folder: ProjectFolder, fpsOverride?: number): Composition {
  const video = folder.require(projectFiles.video, videoSchema);
  if (video.scenes.length === 0) {
    const message = `${folder.name()} has no scenes yet. Run: scenewright make ${shellPath(folder.root)}`;
    throw new InputError('no-scenes', message, { file: folder.name(projectFiles.video) });
  }
  const fps = fpsOverride ?? video.fps;
  const { scenes, audio } = alignTimeline(video, fps);
  refuseLongVideo(timelineLengthMs(scenes), folder.name(projectFiles.video));
  const missing = [...scenes, ...audio].find(({ file }) => !folder.has(file));
  if (missing) throw folder.missing(missing.file);
  refuseLargeAssets(folder, scenes);
  return {
    root: folder.root,
    width: video.width,
    height: video.height,
    fps,
    captions: video.captions ?? video.height > video.width,
    style: loadStyle(video.style, folder.root).style,
    scenes: scenes.map(({ narration, ...scene }) => ({
      ...scene,
      words: narration ? folder.require(narration, narrationSchema).words : [],
    })),
    audio,
  };
}
