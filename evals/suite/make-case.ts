import { mkdirSync, readFileSync, renameSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { builtInStyles } from '../../design/styles/built-in-styles.ts';
import { InputError } from '../../formats/errors.ts';
import type { Evaluation } from '../../formats/evaluation.ts';
import type { AgentSettings } from '../../formats/ledger.ts';
import { formatStored } from '../../formats/parse-stored.ts';
import type { Run } from '../../formats/progress.ts';
import type { SuiteCase } from '../../formats/suite.ts';
import { type CaseState, caseStateSchema } from '../../formats/suite-results.ts';
import { FORMAT_VERSION } from '../../formats/version.ts';
import { hashContent, hashData } from '../../pipeline/files/hash.ts';
import { missingFile } from '../../pipeline/files/missing-file.ts';
import { displayPath, statIfPresent } from '../../pipeline/files/paths.ts';
import { type MakeOptions, makeWith } from '../../pipeline/operations/make.ts';
import { hashProject } from '../../pipeline/project/hash-project.ts';
import { ProjectFolder } from '../../pipeline/project/project-folder.ts';
import type { CaptureOptions } from '../../pipeline/stages/video-stage.ts';
import { scoreProject } from '../score/score-project.ts';
import { runFiles } from './run-folder.ts';

/** What all the cases of a run share. */
export interface CaseSetting {
  out: ProjectFolder;
  suiteFolder: string;
  agents: AgentSettings;
  capture: CaptureOptions;
  prices?: string;
  /** A hash of our own code, so that an update is scored afresh. */
  code: string;
}

function optionsOf(
  { name, tags, prompt, script, style, size, duration, ...rest }: SuiteCase,
  folder: string,
): MakeOptions {
  const [width = 0, height = 0] = size?.split('x').map(Number) ?? [];
  const isFile = style !== undefined && !builtInStyles.has(style) && /[./\\]/.test(style);
  return {
    ...rest,
    input: prompt ?? resolve(folder, script ?? ''),
    style: isFile ? resolve(folder, style) : style,
    size: size === undefined ? undefined : { width, height },
    durationMs: duration && duration * 1000,
  };
}

/** A damaged state costs only the time to make the case again. */
function readState(out: ProjectFolder, name: string): CaseState | undefined {
  try {
    return out.read(runFiles.state(name), caseStateSchema);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function retire(out: ProjectFolder, name: string): string {
  let count = 1;
  while (out.has(runFiles.retired(name, count))) count++;
  const path = out.path(runFiles.retired(name, count));
  mkdirSync(dirname(path), { recursive: true });
  renameSync(out.path(runFiles.project(name)), path);
  return out.name(runFiles.retired(name, count));
}

function hashIfFile(path = ''): string | undefined {
  return statIfPresent(path)?.isFile() ? hashContent(readFileSync(path)) : undefined;
}

/** Makes one case and scores it, unless the case, its project and Scenewright are all as they were when that was done. */
export async function makeCase(
  one: SuiteCase,
  setting: CaseSetting,
  budgetUsd: number | undefined,
  run: Run,
): Promise<Evaluation> {
  const { out, agents, capture, prices, code } = setting;
  const folder = new ProjectFolder(out.path(runFiles.project(one.name)));
  const options = optionsOf(one, setting.suiteFolder);
  if (one.script && !statIfPresent(options.input)) {
    throw missingFile(displayPath(options.input), "Paths in a suite start from its file's folder.");
  }
  const sources = [one.script && hashIfFile(options.input), hashIfFile(options.style)];
  const key = () => hashData([{ ...one, tags: [] }, sources, capture.capture, code, hashProject(folder)]);
  const state = readState(out, one.name);
  if (capture.cache !== false && state?.done?.key === key()) return state.done.evaluation;

  const given = Object.entries(one).flatMap(([field, value]) => (value === undefined ? [] : field));
  const dropped = state?.given.filter((field) => !given.includes(field)) ?? [];
  if (dropped.length > 0 && folder.has('')) {
    const message = `It no longer sets ${dropped.join(', ')}, so it starts anew. Its project is kept in ${retire(out, one.name)}.`;
    run.onProgress?.({ type: 'notice', level: 'info', message });
  }
  const save = (done?: CaseState['done']) =>
    out.write(runFiles.state(one.name), formatStored({ formatVersion: FORMAT_VERSION, given, done }));
  save();
  const paying = agents.model === undefined ? {} : { budgetUsd, prices };
  const located = one.prompt === undefined ? undefined : { folder, prompt: one.prompt };
  await makeWith({ ...options, ...agents, ...paying, ...capture, project: folder.root, ...run }, {}, located);
  const evaluation = await scoreProject(folder.root, capture, run);
  save({ key: key(), evaluation });
  return evaluation;
}
