import { join, resolve } from 'node:path';
import { packageRoot } from '../../capture/package-root.ts';
import { InputError } from '../../formats/errors.ts';
import type { Run } from '../../formats/progress.ts';
import type { Notice } from '../../formats/report.ts';
import { displayPath, isSameFile } from '../files/paths.ts';
import type { OptionValues } from '../options/option.ts';
import { skillsOptions } from '../options/options.ts';
import { type InstalledFile, installPack } from '../skills/install-pack.ts';
import { readPacks } from '../skills/read-packs.ts';
import { runOperation } from './run-operation.ts';

export interface InstallSkillsOptions extends OptionValues<typeof skillsOptions>, Run {}

export interface InstallSkillsResult {
  skills: string[];
  /** Each holds a folder for every skill. */
  dirs: string[];
  files: InstalledFile[];
  notices: Notice[];
}

const AGENT_DIRS = ['.claude/skills', '.agents/skills'];

/**
 * Copies the skill packs to where coding agents look for them. A file that the user changed is kept, with a warning.
 */
export function installSkills(options: InstallSkillsOptions = {}): Promise<InstallSkillsResult> {
  const source = join(packageRoot, 'skills');
  return runOperation(skillsOptions, { ...options, input: source }, async (log) => {
    const dirs = (options.dir ? [options.dir] : AGENT_DIRS).map((dir) => resolve(dir));
    if (dirs.some((dir) => isSameFile(dir, source))) {
      const message = `${displayPath(source)} is where the skills are copied from. Give another folder to --dir.`;
      throw new InputError('bad-option', message);
    }
    const packs = readPacks(packageRoot);
    const files = dirs.flatMap((dir) => packs.flatMap((pack) => installPack(pack, dir)));
    for (const { path } of files.filter(({ status }) => status === 'kept')) {
      log.warn(`Kept ${displayPath(path)}, which has your changes. To drop them, delete it and install again.`);
    }
    return { skills: packs.map(({ name }) => name), dirs, files, notices: log.notices };
  });
}
