import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sceneSpans, totalFrames } from '../../formats/timeline.ts';
import { videoSchema } from '../../formats/video.ts';

/** How long a project's `video.json` says that it is. */
export async function readProjectLength(project: string): Promise<{ frames: number; fps: number }> {
  const { scenes, fps } = videoSchema.parse(JSON.parse(await readFile(join(project, 'video.json'), 'utf8')));
  return { frames: totalFrames(sceneSpans(scenes, fps)), fps };
}
