import { parse } from 'node:path';
import { type Brief, briefSchema } from '../../formats/brief.ts';
import { InputError } from '../../formats/errors.ts';
import { formatCount, LIMITS } from '../../formats/limits.ts';
import { missingFile } from '../files/missing-file.ts';
import { statIfPresent } from '../files/paths.ts';
import { writerOptions } from '../options/agent-options.ts';
import type { OptionValues } from '../options/option.ts';
import type { RunLog } from '../run-log.ts';
import { readScriptFile, slugOf } from './locate-project.ts';
import { projectFiles } from './project-files.ts';
import type { ProjectFolder } from './project-folder.ts';

const LENGTH_IN_PROMPT = /\b(\d+(?:\.\d+)?)[- ]?(sec|min)(?:ond|ute)?s?[- ](?:long )?(?:video|explainer|short|clip)\b/i;

type WriterFlags = OptionValues<typeof writerOptions>;

export interface Commission {
  brief: Brief;
  /** The text of each source, by its path in the project. */
  sources: Map<string, string>;
}

/** "A 30-second video on tides" needs no --duration. */
export function lengthIn(prompt: string): number | undefined {
  const [, count, unit = ''] = LENGTH_IN_PROMPT.exec(prompt) ?? [];
  return Number(count) * (/min/i.test(unit) ? 60_000 : 1000) || undefined;
}

function readSource(path: string, log: RunLog): string {
  const stats = statIfPresent(path);
  if (!stats) throw missingFile(path);
  if (!stats.isFile()) throw new InputError('bad-option', `--source ${path} is a folder. Name each file in it.`);
  const { text } = readScriptFile(path, log);
  if (!text.trim()) throw new InputError('bad-option', `The source ${path} is empty.`, { file: path });
  return text;
}

function readSources(folder: ProjectFolder, given: string[] | undefined, stored: string[], log: RunLog) {
  const named = given?.map((path, index) => [`sources/${index + 1}-${slugOf(parse(path).name)}.txt`, path] as const);
  const files = named ?? stored.map((file) => [file, folder.path(file)] as const);
  const sources = new Map(files.map(([file, path]) => [file, readSource(path, log)]));
  const length = [...sources.values()].join('').length;
  if (length > LIMITS.sourceCharacters) {
    const message = `The sources hold ${formatCount(length)} characters, and the writer takes ${formatCount(LIMITS.sourceCharacters)}. Give the parts that matter.`;
    throw new InputError('sources-too-large', message);
  }
  return sources;
}

/** A script is spoken as it stands, so a flag for the writer would silently do nothing. */
export function warnOfWriterFlags(flags: WriterFlags, log: RunLog): void {
  for (const [name, { flag }] of Object.entries(writerOptions)) {
    if (Reflect.get(flags, name) === undefined) continue;
    log.warn(`${flag.split(' ')[0]} is for a prompt, and has no effect here: a script is spoken as it is written.`);
  }
}

/** What the writer is asked for: the flags, over what the project has stored. It writes nothing. */
export function readBrief(
  folder: ProjectFolder,
  prompt: string | undefined,
  flags: WriterFlags,
  log: RunLog,
): Commission | undefined {
  const stored = folder.read(projectFiles.brief, briefSchema);
  const base = prompt === undefined || prompt === stored?.prompt ? stored : { prompt, durationMs: lengthIn(prompt) };
  if (!base) return undefined;
  if (base.prompt.length > LIMITS.scriptCharacters) {
    const message = `The prompt is too long: it can have ${formatCount(LIMITS.scriptCharacters)} characters. Give long material with --source.`;
    throw new InputError('prompt-too-long', message);
  }
  const known = briefSchema.parse(base);
  const sources = readSources(folder, flags.sources, known.sources, log);
  const brief = briefSchema.parse({
    ...known,
    durationMs: flags.durationMs ?? known.durationMs,
    audience: flags.audience ?? known.audience,
    language: flags.language ?? known.language,
    personality: flags.personality ?? known.personality,
    sources: [...sources.keys()],
  });
  if (brief.durationMs < 3000 || brief.durationMs > LIMITS.writtenMs) {
    const message = `The writer writes for 3 seconds to ${LIMITS.writtenMs / 60_000} minutes, not ${brief.durationMs / 1000} s. Give another --duration.`;
    throw new InputError('bad-option', message);
  }
  return { brief, sources };
}
