import { isDeepStrictEqual } from 'node:util';
import { checkReferences } from '../../design/validate/check-references.ts';
import { type Design, designSchema } from '../../formats/design/design.ts';
import { directionSchema } from '../../formats/direction.ts';
import type { Edit } from '../../formats/edit.ts';
import { InputError, ScenewrightError } from '../../formats/errors.ts';
import { type Video, videoSchema } from '../../formats/video.ts';
import { loadStyle } from '../project/load-style.ts';
import { Project } from '../project/project.ts';
import { projectFiles, sceneFiles, sceneIndexOf, workOf } from '../project/project-files.ts';
import type { ProjectFolder } from '../project/project-folder.ts';
import type { RunLog } from '../run-log.ts';
import { changeText } from './change-text.ts';
import { moveElement } from './move-element.ts';
import { patchJson } from './patch-json.ts';
import { releaseCode } from './release-code.ts';

export interface PlannedEdit {
  /** Such as "Move title". */
  label: string;
  /** The files of the user's that it may write. */
  files: string[];
  /** It takes the project's lock and makes the scenes itself. */
  isWhole?: boolean;
  apply(log: RunLog): Promise<void>;
}

/** The user may have put the scenes in another order than the direction has, or added their own. */
function directedIndex(folder: ProjectFolder, video: Video, scene: number): number {
  const file = video.scenes[scene]?.file;
  if (!file)
    throw new InputError('bad-edit', `There is no scene ${scene}. The scenes are 0 to ${video.scenes.length - 1}.`);
  const index = sceneIndexOf(file) ?? -1;
  if (folder.read(projectFiles.direction, directionSchema)?.scenes[index]) return index;
  throw new InputError('bad-edit', `${file} was not made from a design, so it can only be changed in its code.`);
}

function planDesignEdit(
  folder: ProjectFolder,
  index: number,
  label: string,
  discardCode: boolean,
  change: (design: Design, log: RunLog) => void,
): PlannedEdit {
  const files = sceneFiles(index);
  const apply = async (log: RunLog) => {
    const design = folder.require(files.design, designSchema);
    const [fault] = checkReferences(design);
    if (fault) throw new InputError('invalid-design', `Mend ${files.design} first. ${fault.path}: ${fault.message}`);
    const changed = structuredClone(design);
    change(changed, log);
    if (isDeepStrictEqual(changed, design)) return;
    releaseCode(new Project(folder, log), files.scene, 'This edit', discardCode, log);
    folder.write(files.design, patchJson(folder.text(files.design) ?? '', design, changed));
  };
  return { label, files: [files.design, ...(discardCode ? [files.scene] : [])], apply };
}

async function reviseScenes(
  folder: ProjectFolder,
  call: { instruction: string; scenes?: number[]; force: boolean; allowHosts?: string[] },
  log: RunLog,
) {
  const { revise } = await import('../operations/revise.ts');
  try {
    const { revision } = await revise({ ...call, input: folder.root, until: 'scenes', ...log.run });
    log.info(revision.summary);
  } catch (error) {
    if (!(error instanceof ScenewrightError) || error.code !== 'edited-scene') throw error;
    const message = error.message.replace(
      /Add --force.*/s,
      'The model starts from your version, and undo brings yours back.',
    );
    throw new ScenewrightError('would-discard-code', message);
  }
}

/** What an edit will touch, and how to make it. Nothing is written yet. */
export function planEdit(
  folder: ProjectFolder,
  edit: Edit,
  { discardCode = false, allowHosts }: { discardCode?: boolean; allowHosts?: string[] },
): PlannedEdit {
  const video = folder.require(projectFiles.video, videoSchema);
  const { script, direction } = projectFiles;
  if (edit.type === 'style') {
    const apply = async () => {
      loadStyle(edit.style, folder.root);
      folder.write(
        projectFiles.video,
        patchJson(folder.text(projectFiles.video) ?? '', video, { ...video, style: edit.style }),
      );
    };
    return { label: `Switch to ${edit.style}`, files: [projectFiles.video], apply };
  }
  if (edit.type === 'revise') {
    const scenes = edit.scene === undefined ? undefined : [directedIndex(folder, video, edit.scene)];
    const all = video.scenes.flatMap(({ file }) => sceneIndexOf(file) ?? []);
    const call = { instruction: edit.instruction, scenes, force: discardCode, allowHosts };
    const files = [script, direction, ...(scenes ?? all).flatMap(workOf)];
    return { label: 'Revise', files, isWhole: true, apply: (log) => reviseScenes(folder, call, log) };
  }
  const index = directedIndex(folder, video, edit.scene);
  if (edit.type === 'narration') {
    const apply = async (log: RunLog) => {
      const { changeNarration } = await import('./change-narration.ts');
      await changeNarration(new Project(folder, log), index, edit.text, discardCode, log);
    };
    return { label: 'Edit narration', files: [script, direction, ...workOf(index)], apply };
  }
  if (edit.type === 'text') {
    return planDesignEdit(folder, index, `Edit text of ${edit.element}`, discardCode, (design) =>
      changeText(design, edit),
    );
  }
  return planDesignEdit(folder, index, `Move ${edit.element}`, discardCode, (design, log) =>
    moveElement(design, edit, { size: video, style: loadStyle(video.style, folder.root).style }, log),
  );
}
