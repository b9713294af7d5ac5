import { mkdirSync } from 'node:fs';
import { join, parse } from 'node:path';
import { InputError } from '../../../formats/errors.ts';
import { videoSchema } from '../../../formats/video.ts';
import { canCreateIn } from '../../../pipeline/files/check-output.ts';
import { errorCode, shellPath } from '../../../pipeline/files/paths.ts';
import { lockProject } from '../../../pipeline/project/lock-project.ts';
import { pendingEdits } from '../../../pipeline/project/pending-edits.ts';
import { readLedger } from '../../../pipeline/project/project.ts';
import { projectFiles } from '../../../pipeline/project/project-files.ts';
import { ProjectFolder } from '../../../pipeline/project/project-folder.ts';
import type { MakeRequest } from '../api.ts';
import { unlessBroken } from './describe-project.ts';
import type { OpenProject } from './open-project.ts';
import { hasTimeline } from './subject.ts';
import { whyNoModel } from './why-no-model.ts';

type FirstCall = Omit<MakeRequest, 'script' | 'scriptName'>;

/** What was asked of each new project, which is asked again if the run ends before the folder has it all. */
const firstCalls = new WeakMap<OpenProject, FirstCall>();

/** A new folder in `outputs`, with the script in it, and the call that makes it. */
export async function newProject(outputs: string, request: MakeRequest): Promise<{ root: string; call: FirstCall }> {
  const { prompt, script = '', scriptName, ...settings } = request;
  const lack = prompt === undefined ? undefined : whyNoModel('A prompt');
  if (lack) throw new InputError('no-model', lack);
  const { slugOf } = await import('../../../pipeline/project/locate-project.ts');
  const heading = /^#+ +(.+)/m.exec(script)?.[1];
  const name = slugOf((prompt ?? (scriptName ? parse(scriptName).name : (heading ?? script))).slice(0, 200));
  mkdirSync(outputs, { recursive: true });
  for (let count = 1; ; count++) {
    const root = join(outputs, count === 1 ? name : `${name}-${count}`);
    try {
      mkdirSync(root);
    } catch (error) {
      if (errorCode(error) === 'EEXIST') continue;
      throw error;
    }
    if (prompt === undefined) new ProjectFolder(root).write(projectFiles.script, script);
    return { root, call: { ...settings, prompt: prompt?.trim() } };
  }
}

/** Makes the project as far as its scenes, or goes on with that. */
export function startMake(project: OpenProject, first?: FirstCall): void {
  const { folder } = project.subject;
  if (!folder) throw new InputError('not-a-project', 'A lone scene has nothing to make.');
  if (first) firstCalls.set(project, first);
  const { prompt, ...settings } = (folder.has(projectFiles.video) ? undefined : firstCalls.get(project)) ?? {};
  void project.jobs.start('make', async (run) => {
    project.makeAgain = undefined;
    try {
      const { makeWith } = await import('../../../pipeline/operations/make.ts');
      // A refresh that is under way holds the lock.
      await project.turns.add(() => {});
      const { allowHosts } = project.settings;
      // Left to look for itself, `make` explains a folder that has nothing to make.
      const located = prompt !== undefined || folder.has(projectFiles.script) ? { folder, prompt } : undefined;
      await makeWith({ ...settings, input: folder.root, until: 'scenes', allowHosts, ...run }, {}, located);
      project.sources?.accept();
    } finally {
      await project.turns.add(() => project.rebuild());
    }
  });
}

/** For a project that is opened with work left to do. Rules do what they can, and no model is asked until the user says so. */
export function catchUp(project: OpenProject): void {
  const { subject, sources, jobs } = project;
  const { folder } = subject;
  if (!folder || !sources) return;
  if (hasTimeline(folder)) {
    const pending = unlessBroken(() => pendingEdits(folder, folder.require(projectFiles.video, videoSchema)));
    if (!pending?.length || !canCreateIn(folder.root)) return;
    sources.forget();
    project.reloadSoon();
    return;
  }
  const { provider = 'builtin' } = unlessBroken(() => readLedger(folder))?.agents ?? {};
  const hasText = folder.has(projectFiles.script) || folder.has(projectFiles.direction);
  void jobs.start('make', async (run) => {
    if (provider !== 'builtin' || !hasText) {
      const message = `${folder.name()} is not finished. Go on with it here, or run: scenewright make ${shellPath(folder.root)}`;
      throw new InputError('not-made', message);
    }
    project.makeAgain = () => catchUp(project);
    const unlock = lockProject(folder);
    try {
      await sources.refresh(run);
    } finally {
      unlock();
      await project.turns.add(() => project.rebuild());
    }
  });
}
