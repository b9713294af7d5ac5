import { basename } from 'node:path';
import { findCue } from '../../../design/find-cue.ts';
import type { Composition } from '../../../formats/composition.ts';
import { type Cue, cueSchema } from '../../../formats/cue.ts';
import { type Design, designSchema } from '../../../formats/design/design.ts';
import { directionSchema } from '../../../formats/direction.ts';
import { ScenewrightError } from '../../../formats/errors.ts';
import type { Word } from '../../../formats/narration.ts';
import { videoSchema } from '../../../formats/video.ts';
import { codeAuthor } from '../../../pipeline/edit/code-author.ts';
import { readLedger } from '../../../pipeline/project/project.ts';
import { projectFiles, sceneFiles, sceneIndexOf } from '../../../pipeline/project/project-files.ts';
import type { ProjectFolder } from '../../../pipeline/project/project-folder.ts';
import type { StudioScene, TimelineCue } from '../api.ts';

/** For a file that only adds detail. What is wrong with it is reported by the work that needs it. */
export function unlessBroken<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof ScenewrightError) return undefined;
    throw error;
  }
}

export function projectTitle(folder: ProjectFolder): string {
  const title =
    unlessBroken(() => folder.read(projectFiles.video, videoSchema))?.title ??
    unlessBroken(() => folder.read(projectFiles.direction, directionSchema))?.title;
  return title || basename(folder.root);
}

/** Every cue in a part of a design, named for its action or else for the field that holds it, such as a `step`. */
function namedCues(part: unknown, field: string): { at: Cue; action: string }[] {
  if (!(part instanceof Object)) return [];
  const inner = Object.entries(part).flatMap(([key, value]) => namedCues(value, Array.isArray(part) ? field : key));
  const at = 'at' in part ? cueSchema.safeParse(part.at).data : undefined;
  const action = 'do' in part ? String(part.do) : field.replace(/(?<!ie)s$/, '');
  return at === undefined ? inner : [{ at, action }, ...inner];
}

function timelineCues({ elements, camera }: Design, words: Word[], startMs: number): TimelineCue[] {
  const cuesOf = (element: string, part: unknown) =>
    namedCues(part, 'move').flatMap(({ at, action }): TimelineCue[] => {
      const timeMs = findCue(at, words);
      const word = typeof at === 'object' ? at.word : typeof at === 'string' ? at : undefined;
      return timeMs === undefined ? [] : [{ timeMs: startMs + timeMs, element, action, word }];
    });
  const cues = [...elements.flatMap((element) => cuesOf(element.id, element)), ...cuesOf('camera', camera)];
  return cues.sort((a, b) => a.timeMs - b.timeMs);
}

/** What the timeline and the panels show of each scene. `folder` is absent for a scene that plays by itself. */
export function describeScenes({ scenes }: Composition, folder?: ProjectFolder): StudioScene[] {
  const direction = unlessBroken(() => folder?.read(projectFiles.direction, directionSchema));
  const ledger = folder && unlessBroken(() => readLedger(folder));
  return scenes.map(({ file, startMs, durationMs, words }) => {
    const index = sceneIndexOf(file) ?? -1;
    const directed = direction?.scenes[index];
    const designFile = directed && folder?.has(sceneFiles(index).design) ? sceneFiles(index).design : undefined;
    const design = designFile ? unlessBroken(() => folder?.read(designFile, designSchema)) : undefined;
    return {
      file,
      title: directed?.title || directed?.idea || basename(file),
      startMs,
      durationMs,
      author: folder && ledger ? codeAuthor(folder, ledger, file) : 'user',
      design: designFile,
      narration: directed?.narration,
      words,
      cues: design ? timelineCues(design, words, startMs) : [],
      thumbnails: [],
    };
  });
}
