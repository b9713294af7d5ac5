import { readFileSync } from 'node:fs';
import { basename, dirname, extname, parse, resolve } from 'node:path';
import { briefSchema } from '../../formats/brief.ts';
import { InputError } from '../../formats/errors.ts';
import { formatBytes, LIMITS } from '../../formats/limits.ts';
import { hashContent } from '../files/hash.ts';
import { missingFile, nearestPath } from '../files/missing-file.ts';
import { displayPath, isSameFile, shellPath, statIfPresent } from '../files/paths.ts';
import type { RunLog } from '../run-log.ts';
import { decodeText } from '../script/decode-text.ts';
import { readLedger } from './project.ts';
import { projectFiles } from './project-files.ts';
import { ProjectFolder } from './project-folder.ts';

const LONGEST_PATH = 1024;

/** A script file, decoded. */
export interface ScriptSource {
  path: string;
  text: string;
  /** What messages call it, if it is not a file of its own. */
  label?: string;
}

/** A project, and the script or prompt that it is to follow. With neither, it is resumed. */
export interface Located {
  folder: ProjectFolder;
  source?: ScriptSource;
  prompt?: string;
}

export function readScriptFile(path: string, log: RunLog): ScriptSource {
  const file = displayPath(path);
  if ((statIfPresent(path)?.size ?? 0) > LIMITS.scriptBytes) {
    const message = `${file} is over ${formatBytes(LIMITS.scriptBytes)}, too large for a script. Give a text or Markdown file.`;
    throw new InputError('script-too-large', message, { file });
  }
  const { text, encoding, guessed } = decodeText(readFileSync(path), file);
  if (guessed) log.info(`${file} is not UTF-8, so it was read as ${encoding}.`);
  return { path, text };
}

/** Whether the text is written as a path is, whatever files there are. */
export function hasPathForm(input: string): boolean {
  if (input.includes('\n')) return false;
  if (/^(\.{0,2}|~|[a-z]:)[\\/]/i.test(input)) return true;
  if (/\.(md|markdown|mdx|txt|text|rtf|docx?|odt|pdf|json|tsx|csv|srt|vtt)$/i.test(input)) return true;
  return !/\s/.test(input) && /[\\/_]|\.\w+$/.test(input);
}

/** "Explain TCP/IP" and "What is Node.js" are prompts; `my lesson.txt`, `./x` and `notes/week 1` are paths. */
function looksLikePath(input: string): boolean {
  if (input.includes('\n') || input.length > LONGEST_PATH) return false;
  if (hasPathForm(input)) return true;
  return nearestPath(input) !== undefined || (dirname(input) !== '.' && statIfPresent(dirname(input)) !== undefined);
}

/** Up to the first 48 characters of a text's words, as a file name on any system. */
export function slugOf(text: string): string {
  const words = text
    .slice(0, 200)
    .toLowerCase()
    .replace(/['’]/g, '')
    .match(/[\p{L}\p{N}\p{M}]+/gu) ?? ['video'];
  const slug = words.reduce((kept, word, index) =>
    words.slice(0, index + 1).join('-').length > 48 ? kept : `${kept}-${word}`,
  );
  return [...slug]
    .slice(0, 48)
    .join('')
    .replace(/^(con|prn|aux|nul|com\d|lpt\d)$/, '$1-video');
}

/** Whether the project was made from this script, perhaps under a name that it no longer has. */
export function isMadeFrom(folder: ProjectFolder, source: ScriptSource): boolean {
  const ledger = readLedger(folder);
  const known = ledger.source === undefined ? undefined : resolve(folder.root, ledger.source);
  if (known && isSameFile(known, source.path)) return true;
  if (known && statIfPresent(known)) return false;
  return ledger.files[projectFiles.script]?.written[0]?.hash === hashContent(source.text);
}

function defaultFolder(name: string, isSame: (folder: ProjectFolder) => boolean, log: RunLog): ProjectFolder {
  for (let count = 1; ; count++) {
    const folder = new ProjectFolder(resolve('outputs', count === 1 ? name : `${name}-${count}`));
    const isFile = statIfPresent(folder.root)?.isDirectory() === false;
    if (!isFile && folder.list('').every((entry) => entry === '.cache')) {
      if (count > 1) log.info(`${displayPath(`outputs/${name}`)} holds other work, so this goes to ${folder.name()}.`);
      return folder;
    }
    if (folder.has(projectFiles.ledger) && isSame(folder)) return folder;
  }
}

/** A folder with other things in it may become a project, as long as none of them has a name that we write. */
function refuseClashes(folder: ProjectFolder, source?: ScriptSource): void {
  const { brief, script, mp4, srt, vtt, sheet, report } = projectFiles;
  const clashes = [brief, script, mp4, srt, vtt, sheet, report].filter(
    (file) => folder.has(file) && !(file === script && source && isSameFile(folder.path(file), source.path)),
  );
  if (folder.isProject || clashes.length === 0) return;
  throw new InputError(
    'folder-in-use',
    `${folder.name()} is not a Scenewright project, and making one there would replace ${clashes.join(', ')}. ` +
      'Give --project a new or empty folder.',
  );
}

function resume(root: string, project: string | undefined): ProjectFolder {
  const folder = new ProjectFolder(root);
  const { brief, script, direction } = projectFiles;
  const canBeMade = folder.isProject && [brief, script, direction].some((file) => folder.has(file));
  const isLoneScript = folder.has(script) && folder.list('').every((entry) => entry === script);
  if (!canBeMade && !isLoneScript) {
    const fix = folder.has(projectFiles.video)
      ? `has no script.md or direction.json to make. To record it as it is, run: scenewright render ${shellPath(root)}`
      : 'is a folder, but not a Scenewright project. Give a script file, or a folder that `make` created.';
    throw new InputError('not-a-project', `${folder.name()} ${fix}`, { file: folder.name() });
  }
  if (project !== undefined && !isSameFile(project, root)) {
    const message = `${folder.name()} is the project, so --project cannot name another. Leave it out, or copy the folder.`;
    throw new InputError('bad-option', message);
  }
  return folder;
}

function locatePrompt(prompt: string, project: string | undefined, log: RunLog): ProjectFolder {
  const isSame = (folder: ProjectFolder) => folder.read(projectFiles.brief, briefSchema)?.prompt === prompt;
  // A lone word is paid for as a prompt, so it must not be a slip for a project's name.
  const meant = /\s/.test(prompt) || project !== undefined ? undefined : nearestPath(`outputs/${prompt}`);
  if (meant && !isSame(new ProjectFolder(resolve(meant)))) {
    throw new InputError('missing-file', `${prompt} does not exist. Did you mean ${meant}?`, { file: prompt });
  }
  const folder =
    project === undefined ? defaultFolder(slugOf(prompt), isSame, log) : new ProjectFolder(resolve(project));
  refuseClashes(folder);
  return folder;
}

/** Works out what `make` was given and which project it goes to. It writes nothing. */
export function locateProject(input: string, project: string | undefined, log: RunLog): Located {
  const stats = statIfPresent(input);
  if (!stats) {
    if (looksLikePath(input)) {
      const mayBePrompt = /^[^\\/]+ [^\\/]+\.\w+$/.test(input);
      const advice = 'Check the name and the current folder. If it is a prompt, end it with "?" or ".".';
      throw missingFile(input, mayBePrompt ? advice : undefined);
    }
    return { folder: locatePrompt(input.trim(), project, log), prompt: input.trim() };
  }
  const path = resolve(input);
  if (stats.isDirectory()) return { folder: resume(path, project) };
  const isProjectFile = Object.values<string>(projectFiles).includes(basename(path));
  if (isProjectFile && project === undefined && new ProjectFolder(dirname(path)).isProject) {
    return { folder: resume(dirname(path), project) };
  }
  if (/^\.[jt]sx$/i.test(extname(path))) {
    const message = `${input} is a scene, not a script. To record it, run: scenewright render ${shellPath(path)}`;
    throw new InputError('not-a-script', message, { file: input });
  }

  const source = readScriptFile(path, log);
  const name = parse(path).name.replace(/^\.+/, '') || 'video';
  const folder =
    project === undefined
      ? defaultFolder(name, (other) => isMadeFrom(other, source), log)
      : new ProjectFolder(resolve(project));
  refuseClashes(folder, source);
  return isSameFile(folder.path(projectFiles.script), path) ? { folder } : { folder, source };
}
