import { isDeepStrictEqual } from 'node:util';
import { type AssetManifest, assetManifestSchema } from '../../formats/asset-manifest.ts';
import { formatStored } from '../../formats/parse-stored.ts';
import { FORMAT_VERSION } from '../../formats/version.ts';
import { projectFiles } from '../project/project-files.ts';
import type { ProjectFolder } from '../project/project-folder.ts';

export function readManifest(folder: ProjectFolder): AssetManifest {
  return folder.read(projectFiles.assets, assetManifestSchema) ?? { formatVersion: FORMAT_VERSION, assets: [] };
}

/** Sets one value of the manifest. The file is the user's as much as ours, so the rest of its text stays as it is. */
async function setInManifest(folder: ProjectFolder, path: (string | number)[], value: unknown): Promise<void> {
  const { applyEdits, modify } = await import('jsonc-parser');
  const text = folder.text(projectFiles.assets)?.replace(/^\ufeff/, '') ?? formatStored(readManifest(folder));
  const formattingOptions = { insertSpaces: true, tabSize: 2 };
  folder.write(projectFiles.assets, applyEdits(text, modify(text, path, value, { formattingOptions })));
}

export async function addToManifest(folder: ProjectFolder, asset: AssetManifest['assets'][number]): Promise<void> {
  await setInManifest(folder, ['assets', -1], asset);
}

/** Replaces the entry of that name, or adds one. */
export async function setManifestAsset(folder: ProjectFolder, asset: AssetManifest['assets'][number]): Promise<void> {
  const index = readManifest(folder).assets.findIndex(({ name }) => name === asset.name);
  await setInManifest(folder, ['assets', index], asset);
}

export async function setManifestIcons(
  folder: ProjectFolder,
  icons: NonNullable<AssetManifest['icons']>,
): Promise<void> {
  if (!isDeepStrictEqual(readManifest(folder).icons ?? [], icons)) await setInManifest(folder, ['icons'], icons);
}
