import { briefSchema } from '../../formats/brief.ts';
import type { Composition } from '../../formats/composition.ts';
import type { Run } from '../../formats/progress.ts';
import { hashData } from '../../pipeline/files/hash.ts';
import { hashCode } from '../../pipeline/files/hash-code.ts';
import { withCapture } from '../../pipeline/operations/with-capture.ts';
import { hashProject } from '../../pipeline/project/hash-project.ts';
import { projectFiles } from '../../pipeline/project/project-files.ts';
import type { ProjectFolder } from '../../pipeline/project/project-folder.ts';
import { readComposition } from '../../pipeline/project/read-composition.ts';
import type { CaptureOptions } from '../../pipeline/stages/video-stage.ts';
import { timelineLengthMs } from '../../pipeline/timeline/align-timeline.ts';

const MOST_FRAMES = 20;
const FRAME_EVERY_MS = 3000;
const LONGEST_SIDE_PX = 960;
const FRAMES_FOLDER = `${projectFiles.cache}/judge`;

/** What the judge is shown of a video. */
export interface Exhibit {
  /** Stands for the frames when a stored reply is looked up, since two renders may differ by a pixel. */
  id: string;
  request?: string;
  audience?: string;
  /** `words` were spoken since the frame before. The last frame also takes any that follow it. */
  frames: { timeMs: number; png: Uint8Array; words: string }[];
}

/** Evenly through each scene, clear of the transitions, and ending on its last frame, when it is fullest. */
export function frameTimes({ scenes, fps }: Pick<Composition, 'scenes' | 'fps'>): number[] {
  const everyMs = Math.max(FRAME_EVERY_MS, timelineLengthMs(scenes) / MOST_FRAMES);
  const times = scenes.flatMap(({ startMs, durationMs }, index) => {
    const endMs = Math.min(startMs + durationMs, scenes[index + 1]?.startMs ?? Number.POSITIVE_INFINITY);
    const bodyMs = Math.max(0, endMs - 1000 / fps - startMs);
    const count = Math.max(1, Math.round(bodyMs / everyMs));
    return Array.from({ length: count }, (_, step) => Math.round(startMs + (bodyMs * (step + 1)) / count));
  });
  if (times.length <= MOST_FRAMES) return times;
  return Array.from(
    { length: MOST_FRAMES },
    (_, at) => times[Math.ceil(((at + 1) * times.length) / MOST_FRAMES) - 1] ?? 0,
  );
}

function smaller({ width, height }: Composition) {
  const scale = LONGEST_SIDE_PX / Math.max(width, height);
  const even = (side: number) => 2 * Math.round((side * scale) / 2);
  return scale < 1 ? { width: even(width), height: even(height) } : undefined;
}

/** Plays the project as its files stand. Captions are left out, or they would tell the quiz the narration. */
export async function collectExhibit(folder: ProjectFolder, options: CaptureOptions, run: Run): Promise<Exhibit> {
  const composition = readComposition(folder);
  const brief = folder.read(projectFiles.brief, briefSchema);
  const times = frameTimes(composition);
  const { mp4, sheet, srt, vtt } = projectFiles;
  const id = hashData([hashProject(folder, [mp4, sheet, srt, vtt, 'requests']), hashCode('design', 'runtime'), times]);
  const files = times.map((_, index) => `${FRAMES_FOLDER}/${id}-${index}.png`);
  let pngs: Uint8Array[] = files.flatMap((file) => folder.bytes(file) ?? []);
  if (options.cache === false || pngs.length < times.length) {
    const { capture, allowHosts } = options;
    pngs = await withCapture({ cacheDir: folder.path(projectFiles.cache), capture, allowHosts }, (session) =>
      session.stills({ ...composition, captions: false, outputSize: smaller(composition) }, times, run),
    );
    for (const old of folder.list(FRAMES_FOLDER)) folder.remove(old);
    for (const [index, file] of files.entries()) folder.write(file, pngs[index] ?? '');
  }
  const spoken = composition.scenes.flatMap(({ startMs, words }) =>
    words.map(({ text, startMs: offsetMs }) => ({ text, frame: times.findIndex((ms) => ms >= startMs + offsetMs) })),
  );
  const frames = pngs.map((png, index) => {
    const words = spoken.filter(({ frame }) => (frame < 0 ? times.length - 1 : frame) === index);
    return { timeMs: times[index] ?? 0, png, words: words.map(({ text }) => text).join(' ') };
  });
  return { id, request: brief?.prompt, audience: brief?.audience, frames };
}
