import type { Model } from '../../agents/models/model.ts';
import { planRevision, type ReviserInput } from '../../agents/reviser/plan-revision.ts';
import { verifyNarration } from '../../agents/verify-narration.ts';
import { type Direction, directionSchema } from '../../formats/direction.ts';
import { InputError, ScenewrightError } from '../../formats/errors.ts';
import { reportSchema } from '../../formats/report.ts';
import type { Revision } from '../../formats/revision.ts';
import { FORMAT_VERSION } from '../../formats/version.ts';
import { videoSchema } from '../../formats/video.ts';
import { shellPath } from '../files/paths.ts';
import { readScriptFile } from '../project/locate-project.ts';
import { pendingEdits } from '../project/pending-edits.ts';
import type { Project } from '../project/project.ts';
import { projectFiles, sceneFiles } from '../project/project-files.ts';
import type { ProjectFolder } from '../project/project-folder.ts';
import type { RunLog } from '../run-log.ts';
import { parseScript } from '../script/parse-script.ts';
import { applyPlan, refuseEdited } from './apply-plan.ts';
import { lastRevision, saveVersion } from './history.ts';

export interface Request {
  instruction: string;
  scenes?: number[];
  force?: boolean;
}

/** An instruction often names a scene by what is written in it. */
function wordsOnScreen(folder: ProjectFolder, index: number): string[] {
  const design = folder.text(sceneFiles(index).design) ?? '';
  return Array.from(design.matchAll(/"(?:text|label|title|caption)":\s*"((?:[^"\\]|\\.)+)"/g), ([, text = '']) => text);
}

function spokenScript(folder: ProjectFolder, direction: Direction, log: RunLog): ReviserInput['script'] {
  if (!folder.has(projectFiles.script)) return undefined;
  const text = readScriptFile(folder.path(projectFiles.script), log).text.replace(/\r\n/g, '\n');
  const parse = (source: string) => parseScript(source, folder.name(projectFiles.script));
  return verifyNarration(parse(text), direction.scenes) ? undefined : { text, parse };
}

function refuseUnmade(folder: ProjectFolder): void {
  const video = folder.require(projectFiles.video, videoSchema);
  const isEdited = pendingEdits(folder, video).includes(projectFiles.script);
  if (video.scenes.length > 0 && !isEdited) return;
  const cause = isEdited ? `doesn't have your changes to ${projectFiles.script}` : 'has no scenes to revise';
  throw new InputError('not-made', `${folder.name()} ${cause} yet. Run: scenewright make ${shellPath(folder.root)}`);
}

/** Plans a change, keeps the earlier version and writes the new direction. A repeat of one that was cut short goes on. */
export async function startRevision(project: Project, model: Model, request: Request, log: RunLog): Promise<Revision> {
  const { folder } = project;
  const { instruction, scenes: only } = request;
  const last = lastRevision(folder);
  const report = folder.read(projectFiles.report, reportSchema);
  if (last.revision?.instruction === instruction && (!report || report.stopped)) return last.revision;

  refuseUnmade(folder);
  const direction = folder.require(projectFiles.direction, directionSchema);
  const count = direction.scenes.length;
  const beyond = only?.find((index) => index >= count);
  if (beyond !== undefined) {
    throw new InputError('bad-option', `There is no scene ${beyond}. The scenes are numbered 0 to ${count - 1}.`);
  }
  log.stage('revise');
  const number = last.number + 1;
  const onScreen = direction.scenes.map((_, index) => wordsOnScreen(folder, index));
  const script = spokenScript(folder, direction, log);
  const input = { instruction, number, direction, only, onScreen, script };
  const { value: plan, faults } = await planRevision(model, input, log.run);
  if (!plan || plan.scenes.length === 0) {
    const reason = plan?.summary ?? `The model gave no plan that could be used: ${faults[0]}`;
    throw new ScenewrightError('not-revised', `Nothing was changed. ${reason}`);
  }
  if (!request.force) refuseEdited(project, plan);
  const revision: Revision = { formatVersion: FORMAT_VERSION, instruction, summary: plan.summary, scenes: plan.scenes };
  saveVersion(folder, number, revision, count);
  await applyPlan(project, plan, log);
  return revision;
}
