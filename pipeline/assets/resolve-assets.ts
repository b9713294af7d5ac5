import { posix } from 'node:path';
import { refuseLargeImage, whyTooLarge } from '../../capture/files/refuse-large-image.ts';
import { findAsset, isMedia, VIDEO_ENDING } from '../../design/assets/find-asset.ts';
import { type DesignProblem, errorAt, suggest } from '../../design/validate/design-problem.ts';
import type { Asset, AssetManifest } from '../../formats/asset-manifest.ts';
import type { Design } from '../../formats/design/design.ts';
import { statIfPresent } from '../files/paths.ts';
import type { ProjectFolder } from '../project/project-folder.ts';
import { IMAGE_ENDING } from './image-kind.ts';
import { inspectImage } from './inspect-image.ts';

export interface ResolvedAssets {
  /** The manifest and the files beside it. An SVG that the design uses lists the parts that it really has. */
  assets: AssetManifest;
  /** What each of the design's assets and images turned out to be. Nothing else can change its code. */
  used: (Asset | undefined)[];
  /** Files that are missing or can't be shown. */
  problems: DesignProblem[];
}

const MOST_DEPTH = 3;
const ENDING = new RegExp(`${IMAGE_ENDING.source}|${VIDEO_ENDING.source}`, 'i');

function mediaIn(folder: ProjectFolder, inside: string, depth = 0): string[] {
  return folder.list(inside).flatMap((path) => {
    if (posix.basename(path).startsWith('.')) return [];
    if (ENDING.test(path) && statIfPresent(folder.path(path))?.isFile()) return [path];
    return depth < MOST_DEPTH ? mediaIn(folder, path, depth + 1) : [];
  });
}

/** Throws before anything is recorded if a scene names an image in assets/ that is past a limit. */
export function refuseLargeAssets(folder: ProjectFolder, scenes: readonly { file: string }[]): void {
  for (const path of mediaIn(folder, 'assets')) {
    const refusal = whyTooLarge(folder.path(path));
    if (refusal && scenes.some(({ file }) => folder.text(file)?.includes(path))) throw refusal;
  }
}

/** Looks a design's assets, images and videos up on the disk. A file in assets/ needs no entry in the manifest. */
export async function resolveAssets(
  folder: ProjectFolder,
  manifest: AssetManifest,
  design: Design,
): Promise<ResolvedAssets> {
  const files = design.elements.some(isMedia) ? mediaIn(folder, 'assets') : [];
  const dropped = files
    .filter((path) => !manifest.assets.some((asset) => asset.path === path))
    // Of rocket.png and rocket.svg, "rocket" is the drawing.
    .sort((a, b) => Number(b.endsWith('.svg')) - Number(a.endsWith('.svg')) || (a < b ? -1 : 1))
    .map((path): Asset => ({ name: path.slice('assets/'.length).replace(ENDING, ''), path, source: 'user' }));
  const assets = { formatVersion: manifest.formatVersion, assets: structuredClone([...manifest.assets, ...dropped]) };
  const resolved: ResolvedAssets = { assets, used: [], problems: [] };
  for (const [index, element] of design.elements.entries()) {
    if (!isMedia(element)) continue;
    const asset = findAsset(element, assets);
    resolved.used.push(asset);
    if (!asset) continue;
    const path = `elements[${index}].${element.name ? 'name' : 'id'}`;
    // A video may be too large to read here. If it is damaged, the scene fails by its name.
    if (VIDEO_ENDING.test(asset.path) && statIfPresent(folder.path(asset.path))?.isFile()) continue;
    if (statIfPresent(folder.path(asset.path))?.isFile()) refuseLargeImage(folder.path(asset.path));
    const bytes = folder.bytes(asset.path);
    const { fault, parts } = bytes ? await inspectImage(asset.path, bytes) : {};
    if (!bytes) {
      const fix = `${suggest(asset.path, files)} Restore it, or correct its path in assets/manifest.json.`;
      resolved.problems.push(errorAt(path, `${asset.path} does not exist.${fix}`));
    } else if (fault) resolved.problems.push(errorAt(path, `${asset.path} ${fault}. Export it again.`));
    asset.parts = parts?.map((name) => asset.parts?.find((part) => part.name === name) ?? { name }) ?? asset.parts;
  }
  return resolved;
}
