import { readFileSync, realpathSync } from 'node:fs';
import { extname, isAbsolute, relative, resolve, sep } from 'node:path';
import { refuseLargeFile } from '../../capture/files/refuse-large-file.ts';
import { InputError } from '../../formats/errors.ts';
import type { Run } from '../../formats/progress.ts';
import { missingFile } from '../files/missing-file.ts';
import { statIfPresent } from '../files/paths.ts';
import type { RunLog } from '../run-log.ts';
import type { Project } from './project.ts';
import type { ProjectFolder } from './project-folder.ts';

type SoundRole = 'music' | 'voiceover';

/** A sound of the user's: its place in the project, and the file to copy there if it is not there yet. */
export interface SoundFile {
  file: string;
  copyFrom?: string;
}

function placeInside(folder: ProjectFolder, path: string): string | undefined {
  if (!folder.has('')) return undefined;
  const inside = relative(realpathSync(folder.root), realpathSync(path));
  return inside.split(sep)[0] === '..' || isAbsolute(inside) ? undefined : inside.split(sep).join('/');
}

/** Checks the file given to `--music` or `--voiceover`, and writes nothing. */
export async function chooseSound(folder: ProjectFolder, given: string, role: SoundRole, run: Run): Promise<SoundFile> {
  const path = resolve(given);
  const stats = statIfPresent(path);
  if (!stats) throw missingFile(given);
  refuseLargeFile(path);
  const { decodePcm } = await import('../voice/decode-sound.ts');
  if (!stats.isFile() || !(await decodePcm(path, 8000, run, 1000))) {
    const message = `--${role}: ${given} can't be read as sound. Give a WAV, MP3, M4A, Ogg or FLAC file, or a video with sound.`;
    throw new InputError('bad-audio', message, { file: given });
  }
  const inside = placeInside(folder, path);
  // What `make` writes or clears away can't be the only copy.
  if (inside && !/^(\.|narration\/|video\.mp4$)/.test(inside)) return { file: inside };
  return {
    file: `audio/${role}${extname(path)
      .toLowerCase()
      .replace(/[^.\w]/g, '')}`,
    copyFrom: path,
  };
}

export function storeSound(project: Project, { file, copyFrom }: SoundFile, log: RunLog): void {
  if (!copyFrom) return;
  const bytes = readFileSync(copyFrom);
  if (project.folder.bytes(file)?.equals(bytes) === false) {
    log.info(`Replaced ${project.folder.name(file)}. A copy is in ${project.backUp(file)}.`);
  }
  project.folder.write(file, bytes);
}

/** The full path of a sound that `video.json` names. */
export function locateSound(folder: ProjectFolder, file: string, role: SoundRole): string {
  const name = folder.name(file);
  if (!statIfPresent(folder.path(file))?.isFile()) {
    throw new InputError('missing-file', `${name} is missing. Put it back, or go without it: --${role} none`, {
      file: name,
    });
  }
  if (!placeInside(folder, folder.path(file))) {
    throw new InputError('outside-project', `${name} leads outside the project folder. Copy the file into it.`, {
      file: name,
    });
  }
  return folder.path(file);
}
