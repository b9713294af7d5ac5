import { basename } from 'node:path';
import { listSome } from '../../formats/list-some.ts';
import { missingFile } from '../files/missing-file.ts';
import { statIfPresent } from '../files/paths.ts';
import { readPrices } from '../models/prices.ts';
import { flagOf, namesOf, type RowOptions } from '../options/batch-options.ts';
import { importStyle } from '../project/load-style.ts';
import type { ProjectFolder } from '../project/project-folder.ts';
import type { RunLog } from '../run-log.ts';
import { resolveVoice } from '../voice/resolve-voice.ts';
import { appliesTo } from './apply-defaults.ts';
import { rowFiles } from './batch-folder.ts';
import { checkOutputName } from './check-row.ts';
import type { NamedRow } from './name-rows.ts';
import { kindOf } from './plan-row.ts';

/** A slip on the command line is one error, and not one for each row. */
export function checkDefaults({ output, style, voice, prices, music, voiceover, sources = [] }: RowOptions): void {
  if (output !== undefined) checkOutputName(output);
  if (style !== undefined) importStyle(style, process.cwd());
  if (voice !== undefined) resolveVoice(voice, 'en');
  readPrices(prices);
  for (const path of [music, voiceover, ...sources]) {
    if (path !== undefined && !/^none$/i.test(path) && !statIfPresent(path)) throw missingFile(path);
  }
}

export function warnOfIdleDefaults(rows: NamedRow[], defaults: RowOptions, log: RunLog): void {
  const kinds = [...new Set(rows.map(kindOf))];
  const idle = namesOf(defaults).filter((name) => !kinds.some((kind) => appliesTo(kind, name)));
  if (idle.length > 0) log.warn(`No row has any use for: ${idle.map(flagOf).join(', ')}.`);
}

/** Nothing is ever deleted, so the folder of a row that was removed or renamed stays. */
export function noteOtherFolders(rows: NamedRow[], out: ProjectFolder, log: RunLog): void {
  const used = new Set(rows.map(({ folder }) => basename(folder.root)));
  const others = out.list('').filter((name) => !used.has(name) && out.has(`${name}/${rowFiles.state}`));
  if (others.length === 0) return;
  log.info(`Kept in ${out.name()}, though no row names them now: ${listSome(others)}.`);
}
