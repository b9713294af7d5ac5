import { type Design, designSchema } from '../../formats/design/design.ts';
import { InputError } from '../../formats/errors.ts';
import type { Word } from '../../formats/narration.ts';
import { resolveAssets } from '../assets/resolve-assets.ts';
import { sceneFiles } from '../project/project-files.ts';
import type { SceneContext } from './scene-context.ts';

/** A scene's design. If it fails its schema, the error also names what is wrong with the rest of it. */
export async function readDesign({ project, index, assets }: SceneContext, words: readonly Word[]): Promise<Design> {
  const { folder } = project;
  const file = sceneFiles(index).design;
  try {
    return folder.require(file, designSchema);
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== 'invalid-file') throw error;
    const [{ salvageDesign }, { validateDesign }] = await Promise.all([
      import('../../design/validate/salvage-design.ts'),
      import('../../design/validate-design.ts'),
    ]);
    const { design, isReal } = salvageDesign(JSON.parse(folder.text(file)?.replace(/^\uFEFF/, '') ?? '{}'));
    const resolved = await resolveAssets(folder, assets, design);
    const problems = [...(await validateDesign(design, { words, assets: resolved.assets })), ...resolved.problems];
    const lines = problems.filter(isReal).map(({ path, message }) => `\n  ${path}: ${message}`);
    if (lines.length === 0) throw error;
    throw new InputError(error.code, `${error.message}\nBesides those:${lines.join('')}`, error.place);
  }
}
