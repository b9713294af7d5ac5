import { ICON_SETS } from '../../formats/icon-library.ts';
import { sceneFiles } from '../project/project-files.ts';
import type { ProjectFolder } from '../project/project-folder.ts';
import { setManifestIcons } from './edit-manifest.ts';

/** Lists in the manifest, with their licences, the library icons that the scenes' code names, whoever wrote it. */
export async function recordIcons(folder: ProjectFolder, sceneCount: number): Promise<void> {
  const code = Array.from({ length: sceneCount }, (_, index) => folder.text(sceneFiles(index).scene) ?? '').join('\n');
  const icons = ICON_SETS.flatMap(({ prefix, licence, author, url }) => {
    const names = new Set(code.match(new RegExp(`(?<=["'\`])${prefix}:[a-z0-9-]+(?=["'\`])`, 'g')));
    return [...names].sort().map((name) => ({ name, licence, author, url }));
  });
  await setManifestIcons(folder, icons);
}
