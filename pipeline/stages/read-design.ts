import type { DesignProblem } from '../../design/validate/design-problem.ts';
import { type Design, designSchema } from '../../formats/design/design.ts';
import { InputError } from '../../formats/errors.ts';
import type { Word } from '../../formats/narration.ts';
import { resolveAssets } from '../assets/resolve-assets.ts';
import { sceneFiles } from '../project/project-files.ts';
import type { SceneContext } from './scene-context.ts';

/** What else is wrong with a design that fails its schema. */
export async function problemsBesidesSchema(
  { project, assets }: SceneContext,
  data: unknown,
  words: readonly Word[],
): Promise<DesignProblem[]> {
  const [{ salvageDesign }, { validateDesign }] = await Promise.all([
    import('../../design/validate/salvage-design.ts'),
    import('../../design/validate-design.ts'),
  ]);
  const { design, isReal } = salvageDesign(data);
  const resolved = await resolveAssets(project.folder, assets, design);
  return [...(await validateDesign(design, { words, assets: resolved.assets })), ...resolved.problems].filter(isReal);
}

/** A scene's design. If it fails its schema, the error also names what is wrong with the rest of it. */
export async function readDesign(context: SceneContext, words: readonly Word[]): Promise<Design> {
  const { folder } = context.project;
  const file = sceneFiles(context.index).design;
  try {
    return folder.require(file, designSchema);
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== 'invalid-file') throw error;
    const data = JSON.parse(folder.text(file)?.replace(/^\uFEFF/, '') ?? '{}');
    const problems = await problemsBesidesSchema(context, data, words);
    if (problems.length === 0) throw error;
    const lines = problems.map(({ path, message }) => `\n  ${path}: ${message}`);
    throw new InputError(error.code, `${error.message}\nBesides those:${lines.join('')}`, error.place);
  }
}
