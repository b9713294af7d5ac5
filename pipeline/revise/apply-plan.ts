import type { RevisionPlan } from '../../agents/reviser/plan-revision.ts';
import { InputError } from '../../formats/errors.ts';
import { formatStored } from '../../formats/parse-stored.ts';
import { isModelMade, modelMaker, type Project } from '../project/project.ts';
import { projectFiles, sceneFiles, workOf } from '../project/project-files.ts';
import type { RunLog } from '../run-log.ts';
import { hashScript } from '../stages/direction-stage.ts';
import { scriptStage } from '../stages/script-stage.ts';

const KEPT = modelMaker({ id: 'none' });

/** A revision would either lose the user's edits to a scene or have no effect on it, so they must choose. */
export function refuseEdited(project: Project, { scenes }: RevisionPlan): void {
  const edited = scenes.flatMap(workOf).filter((file) => project.isUsers(file));
  if (edited.length === 0) return;
  throw new InputError(
    'edited-scene',
    `This change would rewrite ${edited.map((file) => project.folder.name(file)).join(', ')}, which you edited. ` +
      'Add --force to let the model start from your version; --undo brings yours back.',
  );
}

/** Makes a file stale, and the version that its agent starts from. */
function reopen(project: Project, file: string): void {
  const content = project.folder.text(file);
  const inputs = { ...project.ledger.files[file]?.written[0]?.inputs, maker: 'revision' };
  if (content !== undefined) project.write(file, inputs, { content, author: 'model' });
}

/** Scenes that rules made would all be made again now that the project has a model, unless they count as its work. */
function keepAsItIs(project: Project, file: string): void {
  const last = project.lastMade(file);
  if (last && !last.fallback && !isModelMade(last.inputs)) last.inputs.maker = KEPT;
}

/** Writes the new script and direction, so that the next run makes the touched scenes again and no others. */
export async function applyPlan(project: Project, plan: RevisionPlan, log: RunLog): Promise<void> {
  const { folder } = project;
  // Until a run has finished and written it again, the revision counts as under way.
  folder.remove(projectFiles.report);
  for (const index of plan.direction.scenes.keys()) {
    const { design, scene } = sceneFiles(index);
    if (!plan.scenes.includes(index)) for (const file of workOf(index)) keepAsItIs(project, file);
    else for (const file of project.isUsers(scene) ? [design, scene] : [design]) reopen(project, file);
  }
  if (plan.script !== undefined) folder.write(projectFiles.script, plan.script);
  const { script } = await scriptStage(project, undefined, {}, log);
  const content = formatStored(plan.direction);
  const last = project.lastMade(projectFiles.direction);
  if (!script || !last) return folder.write(projectFiles.direction, content);
  const maker = isModelMade(last.inputs) ? (last.inputs.maker ?? KEPT) : KEPT;
  project.write(projectFiles.direction, { script: hashScript(script), maker }, { content, fallback: last.fallback });
}
