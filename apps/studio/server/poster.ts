import { lstatSync, readFileSync } from 'node:fs';
import { videoSchema } from '../../../formats/video.ts';
import { videoPoster } from '../../../pipeline/files/video-poster.ts';
import { projectFiles } from '../../../pipeline/project/project-files.ts';
import type { ProjectFolder } from '../../../pipeline/project/project-folder.ts';

const POSTER = `${projectFiles.cache}/poster.png`;
/** A scene builds up from nothing, so its picture is taken late. */
const SHARE_OF_SCENE = 0.8;

/** Keeps a picture for the list of projects. */
export function savePoster(folder: ProjectFolder, png: Uint8Array): void {
  try {
    folder.write(POSTER, png);
  } catch {
    // A read-only project's picture is taken from its video each time.
  }
}

/** When the kept picture and the video were written, if they were. A link may lead anywhere, so it doesn't count. */
function sourcesOf(folder: ProjectFolder): { keptMs?: number; videoMs?: number } {
  const look = (file: string) => lstatSync(folder.path(file), { throwIfNoEntry: false });
  const writtenMs = (file: string) => (look(file)?.isFile() ? look(file)?.mtimeMs : undefined);
  const keptMs = look(projectFiles.cache)?.isDirectory() ? writtenMs(POSTER) : undefined;
  return { keptMs, videoMs: writtenMs(projectFiles.mp4) };
}

export function hasPoster(folder: ProjectFolder): boolean {
  const { keptMs, videoMs } = sourcesOf(folder);
  return (keptMs ?? videoMs) !== undefined;
}

/** The project's first scene as a PNG: as the studio last showed it, or from a video that was recorded since. */
export async function readPoster(folder: ProjectFolder): Promise<Uint8Array | undefined> {
  const { keptMs, videoMs } = sourcesOf(folder);
  if (keptMs !== undefined && keptMs >= (videoMs ?? 0)) return readFileSync(folder.path(POSTER));
  if (videoMs === undefined) return undefined;
  const [first, next] = folder.read(projectFiles.video, videoSchema)?.scenes ?? [];
  const atMs = (next?.startMs ?? first?.durationMs ?? 0) * SHARE_OF_SCENE;
  const png = await videoPoster(folder.path(projectFiles.mp4), atMs, 'png');
  if (png.length === 0) return undefined;
  savePoster(folder, png);
  return png;
}
