import { readdirSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { digestFile } from '../../capture/files/digest.ts';
import { InputError } from '../../formats/errors.ts';
import type { Script } from '../../formats/script.ts';
import { imageCandidates } from '../assets/import-images.ts';
import { hashContent, hashData } from '../files/hash.ts';
import { missingFile } from '../files/missing-file.ts';
import { displayPath, statIfPresent } from '../files/paths.ts';
import { flagOf, namesOf, type RowOptions } from '../options/batch-options.ts';
import { hashStyleFile } from '../project/load-style.ts';
import { hasPathForm, readScriptFile, type ScriptSource } from '../project/locate-project.ts';
import { openPlayable } from '../project/open-playable.ts';
import type { ProjectFolder } from '../project/project-folder.ts';
import { RunLog } from '../run-log.ts';
import { parseScript } from '../script/parse-script.ts';
import { appliesTo, applyDefaults, type RowKind } from './apply-defaults.ts';
import type { NamedRow } from './name-rows.ts';
import { pathBeside, type Row } from './read/read-row.ts';
import { SCRIPT_ENDING } from './read/read-rows.ts';
import type { TemplateFiles } from './template-files.ts';

export type Subject =
  | { kind: 'script'; source: ScriptSource; script: Pick<Script, 'language' | 'settings'> }
  | { kind: 'prompt'; prompt: string }
  | { kind: 'template'; template: string };

/** All that is needed to make one row. */
export interface RowPlan {
  folder: ProjectFolder;
  identity: string;
  subject: Subject;
  options: RowOptions;
  /** A hash of what the row asks for, and of the files that it names. */
  request: string;
}

export interface PlanContext {
  /** The folder that the rows' paths start from. */
  base: string;
  defaults: RowOptions;
  templates: TemplateFiles;
}

export function kindOf({ project, prompt }: Row): RowKind {
  return project ? 'template' : prompt ? 'prompt' : 'script';
}

function readScript({ script: cell = '', folder, row }: NamedRow, base: string, log: RunLog): ScriptSource {
  const path = pathBeside(base, cell);
  if (statIfPresent(path)?.isFile()) return readScriptFile(path, log);
  if (hasPathForm(cell)) {
    if (!statIfPresent(path)) throw missingFile(displayPath(path));
    throw new InputError('not-a-script', `${displayPath(path)} is a folder, not a script. Name a file in it.`);
  }
  const meant = /\s/.test(cell)
    ? undefined
    : readdirSync(base).find((name) => SCRIPT_ENDING.test(name) && parse(name).name === cell);
  if (meant) throw new InputError('missing-file', `The script is the one word "${cell}". Did you mean ${meant}?`);
  // It stands for a file beside the rows: its images are found there, and its title falls back on the row's name.
  return { path: join(base, `${basename(folder.root)}.md`), text: `${cell}\n`, label: `the script in row ${row}` };
}

async function planSubject(
  row: NamedRow,
  options: RowOptions,
  { base, templates }: PlanContext,
  log: RunLog,
): Promise<{ subject: Subject; inputs: unknown }> {
  if (row.project) {
    const template = pathBeside(base, row.project);
    if (statIfPresent(template)?.isDirectory() && !row.options.durationMs) delete options.durationMs;
    const { composition } = openPlayable(displayPath(template), options, new RunLog());
    return { subject: { kind: 'template', template }, inputs: await templates.hash(composition) };
  }
  if (row.prompt) {
    if (SCRIPT_ENDING.test(row.prompt) && (!/\s/.test(row.prompt) || statIfPresent(pathBeside(base, row.prompt)))) {
      throw new InputError('bad-row', `The prompt "${row.prompt}" is a file's name. Put it in the script column.`);
    }
    return { subject: { kind: 'prompt', prompt: row.prompt }, inputs: row.prompt };
  }
  const source = readScript(row, base, log);
  const { language, settings, sections } = parseScript(
    source.text,
    source.label ? 'Its script' : displayPath(source.path),
  );
  const beside = dirname(source.path);
  const images = sections
    .flatMap(({ blocks }) => blocks)
    .flatMap((block) => (block.kind === 'image' ? imageCandidates(block.path, [beside]) : []));
  return {
    subject: { kind: 'script', source, script: { language, settings } },
    inputs: [
      hashContent(source.text),
      hashStyleFile(settings.style, beside),
      await Promise.all(images.map(digestIfFile)),
    ],
  };
}

async function digestIfFile(path: string | undefined): Promise<string | undefined> {
  return path !== undefined && statIfPresent(path)?.isFile() ? digestFile(path) : path && basename(path);
}

/** Files count by their content, so that a batch can be moved. What can't change a video doesn't count. */
async function hashOptions(options: RowOptions): Promise<unknown> {
  const { budgetUsd, prices, force, cache, style, music, voiceover, sources = [], ...rest } = options;
  const files = await Promise.all([music, voiceover, ...sources].map(digestIfFile));
  return [rest, hashStyleFile(style, process.cwd()) ?? style, files];
}

/** Works out what a row asks for. Throws if it can't be understood. */
export async function planRow(row: NamedRow, context: PlanContext, log: RunLog): Promise<RowPlan> {
  if (row.faults.length > 0) throw new InputError('bad-row', row.faults.join('\n'));
  const kind = kindOf(row);
  const idle = namesOf(row.options).filter((name) => !appliesTo(kind, name));
  if (idle.length > 0) {
    const names = idle.map((name) => flagOf(name).slice(2)).join(', ');
    log.warn(`A row with a ${kind === 'template' ? 'project' : kind} has no use for: ${names}.`);
  }
  const options = applyDefaults(kind, row.options, context.defaults);
  const { subject, inputs } = await planSubject(row, options, context, log);
  const request = hashData([kind, inputs, await hashOptions(options)]);
  return { folder: row.folder, identity: row.identity, subject, options, request };
}
