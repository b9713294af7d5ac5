import { readFileSync } from 'node:fs';
import { dirname, parse, resolve } from 'node:path';
import { isReadableByScenes } from '../../capture/files/confine.ts';
import { refuseLargeImage } from '../../capture/files/refuse-large-image.ts';
import { InputError } from '../../formats/errors.ts';
import type { Script, ScriptBlock } from '../../formats/script.ts';
import { hashContent } from '../files/hash.ts';
import { displayPath, statIfPresent, storedPath } from '../files/paths.ts';
import type { Project } from '../project/project.ts';
import type { RunLog } from '../run-log.ts';
import { addToManifest, readManifest } from './edit-manifest.ts';
import { IMAGE_ENDING } from './image-kind.ts';
import { inspectImage } from './inspect-image.ts';

/** Markdown may escape a path as a URL does, and Windows users write backslashes. */
function spellings(address: string): string[] {
  const unescaped = address.replace(/(%[0-9a-f]{2})+/gi, (run) =>
    Buffer.from(run.replaceAll('%', ''), 'hex').toString(),
  );
  return [address, unescaped.replaceAll('\\', '/').replace(/[?#].*/, '')].filter((path) => !path.includes('\0'));
}

/** The files that an image's address may mean. */
export function imageCandidates(address: string, folders: string[]): string[] {
  return folders.flatMap((base) => spellings(address).map((path) => resolve(base, path)));
}

/** A name and a path in assets/ that nothing else has, unless it is this very file. */
function freePlace({ folder }: Project, original: string, bytes: Buffer): { name: string; path: string } {
  const { assets } = readManifest(folder);
  const { name: stem, ext } = parse(original);
  const slug =
    stem
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-')
      .slice(0, 60) ?? 'image';
  for (let count = 1; ; count++) {
    const name = count === 1 ? slug : `${slug}-${count}`;
    const path = `assets/${name}${ext.toLowerCase()}`;
    const isListed = assets.some((asset) => asset.name === name || asset.path === path);
    if (!isListed && (!folder.has(path) || folder.bytes(path)?.equals(bytes))) return { name, path };
  }
}

/** The image's path in the project, or why it has none. */
async function importImage(
  project: Project,
  address: string,
  folders: string[],
  filesRoot?: string,
): Promise<{ path?: string; fault?: string }> {
  const { folder } = project;
  const copy = readManifest(folder).assets.find(({ copiedFrom }) => copiedFrom === address);
  const candidates = imageCandidates(address, folders);
  if (filesRoot && !candidates.every((path) => isReadableByScenes(filesRoot, path))) {
    return { fault: "it is hidden, or outside the server's root" };
  }
  const original = candidates.find((path) => statIfPresent(path)?.isFile());
  if (!original) {
    return copy && folder.has(copy.path) ? copy : { fault: `there is no file ${displayPath(candidates[0] ?? '')}` };
  }
  if (!IMAGE_ENDING.test(original)) return { fault: 'its name must end in .png, .jpg, .webp, .gif, .avif or .svg' };
  let bytes: Buffer;
  try {
    refuseLargeImage(original);
    bytes = readFileSync(original);
  } catch (error) {
    if (error instanceof InputError) throw error;
    return { fault: `${displayPath(original)} can't be read` };
  }
  const { fault } = await inspectImage(original, bytes);
  if (fault) return { fault: `it ${fault}` };
  const inside = storedPath(folder.root, original);
  if (inside.startsWith('assets/')) return { path: inside };
  const { name, path } = copy ?? freePlace(project, original, bytes);
  await project.produce(path, { original: hashContent(bytes) }, () => ({ content: bytes }));
  if (!copy) await addToManifest(folder, { name, path, source: 'user', copiedFrom: address });
  return { path };
}

/** Copies the script's images into assets/, and returns the script with their paths there. One that fails is left out, with a warning. */
export async function importImages(project: Project, script: Script, log: RunLog): Promise<Script> {
  const { folder, ledger } = project;
  const { filesRoot } = log.shared;
  const beside = ledger.source ? [dirname(resolve(folder.root, ledger.source))] : [];
  const folders = filesRoot ? [filesRoot] : [...beside, folder.root];
  const sections: Script['sections'] = [];
  for (const section of script.sections) {
    const blocks: ScriptBlock[] = [];
    for (const block of section.blocks) {
      if (block.kind === 'image') {
        const { path, fault } = await importImage(project, block.path, folders, filesRoot);
        if (path) blocks.push({ ...block, path });
        else log.warn(`The script's image "${block.path}" is left out: ${fault}.`);
      } else blocks.push(block);
    }
    if (section.heading || blocks.length > 0) sections.push({ ...section, blocks });
  }
  if (sections.length === 0) {
    throw new InputError(
      'empty-script',
      'The script has only images, and none of them can be shown. Correct their paths.',
    );
  }
  return { ...script, sections };
}
