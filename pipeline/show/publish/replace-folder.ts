import { mkdirSync, readdirSync, readFileSync, realpathSync, renameSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { clearPartialFiles, partialName } from '../../../capture/files/scratch.ts';
import { InputError } from '../../../formats/errors.ts';
import { listSome } from '../../../formats/list-some.ts';
import { parseStored, refuseNewerFormat } from '../../../formats/parse-stored.ts';
import { publishedSchema } from '../../../formats/published.ts';
import { publishedFiles } from '../../../formats/published-files.ts';
import { checkFolder } from '../../files/check-output.ts';
import { displayPath, isSameFile, statIfPresent, storedPath } from '../../files/paths.ts';

/** File managers leave these in any folder that was looked at. */
const LITTER = /(^|\/)(\.DS_Store|Thumbs\.db|desktop\.ini)$/;

function filesIn(root: string, folder = root): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory() && !entry.name.startsWith('.') ? filesIn(root, path) : storedPath(root, path);
  });
}

function filesWritten(folder: string): string[] {
  const path = join(folder, publishedFiles.manifest);
  if (!statIfPresent(path)?.isFile()) return [];
  const text = readFileSync(path, 'utf8');
  refuseNewerFormat(text, displayPath(path));
  try {
    return [publishedFiles.manifest, ...parseStored(publishedSchema, text, path).files];
  } catch {
    return [];
  }
}

/** The real path of a folder that may be replaced: it is absent, empty, or holds only what `publish` wrote. */
export function checkReplaceable(out: string): string {
  const stats = statIfPresent(out);
  const folder = stats ? realpathSync(out) : resolve(out);
  const refuse = (reason: string): never => {
    const file = displayPath(folder);
    throw new InputError('unwritable-output', `Cannot publish to ${file}: ${reason}`, { file });
  };
  if (stats && !stats.isDirectory()) refuse('it is a file. Give --out a folder.');
  if (isSameFile(folder, '.'))
    refuse('it is the current folder, and would be replaced. Give --out a folder inside it.');
  checkFolder(dirname(folder), folder);
  if (!stats) return folder;
  const ours = new Set(filesWritten(folder));
  const others = filesIn(folder).filter((file) => !ours.has(file) && !LITTER.test(file));
  if (others.length === 0) return folder;
  return refuse(
    `it holds ${listSome(others, 3)}, which publish did not write. Move that away, or give --out a new folder.`,
  );
}

/** Lets `fill` write a new folder beside `folder`, which takes its place only if that succeeds. */
export async function replaceFolder<Result>(
  folder: string,
  fill: (partial: string) => Promise<Result>,
): Promise<Result> {
  const [fresh, old] = [partialName(folder), partialName(folder)];
  await clearPartialFiles(dirname(folder));
  mkdirSync(fresh, { recursive: true });
  try {
    const result = await fill(fresh);
    const isPresent = statIfPresent(checkReplaceable(folder)) !== undefined;
    if (isPresent) renameSync(folder, old);
    try {
      renameSync(fresh, folder);
    } catch (error) {
      if (isPresent) renameSync(old, folder);
      throw error;
    }
    return result;
  } finally {
    await Promise.all([fresh, old].map((path) => rm(path, { recursive: true, force: true })));
  }
}
