import type { DesignProblem } from '../../design/validate/design-problem.ts';
import type { AssetManifest } from '../../formats/asset-manifest.ts';
import type { Composition } from '../../formats/composition.ts';
import { type Design, designSchema } from '../../formats/design/design.ts';
import { InputError } from '../../formats/errors.ts';
import type { Finding } from '../../formats/report.ts';
import { readManifest } from '../assets/edit-manifest.ts';
import { resolveAssets } from '../assets/resolve-assets.ts';
import { sceneFiles, sceneIndexOf } from '../project/project-files.ts';
import { ProjectFolder } from '../project/project-folder.ts';

function finding(scene: number, severity: Finding['severity'], message: string, element: string | null): Finding {
  return { rule: 'design', severity, scene, timeMs: null, durationMs: null, element, box: null, message, fix: null };
}

export function problemFinding({ path, message, severity }: DesignProblem, design: Design, scene: number): Finding {
  const element = design.elements[Number(/^elements\[(\d+)\]/.exec(path)?.[1])]?.id ?? null;
  return finding(scene, severity, `${path}: ${message}`, element);
}

/** How the design before this one ends: `null` if there is none, and undefined if it is broken or is not being played. */
async function endBefore(index: number, { root, scenes, width, height, style }: Composition, manifest: AssetManifest) {
  const folder = new ProjectFolder(root);
  if (index === 0 || !folder.has(sceneFiles(index - 1).design)) return null;
  const words = scenes.find(({ file }) => sceneIndexOf(file) === index - 1)?.words;
  const [{ endState }, { checkReferences }] = await Promise.all([
    import('../../design/compile/end-state.ts'),
    import('../../design/validate/check-references.ts'),
  ]);
  try {
    const design = folder.require(sceneFiles(index - 1).design, designSchema);
    if (!words || !checkReferences(design).next().done) return undefined;
    const { assets } = await resolveAssets(folder, manifest, design);
    return endState(design, { size: { width, height }, style, assets, words });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The problems of the design that a scene is made from, if it has one. */
export async function designFindings(composition: Composition, scene: number): Promise<Finding[]> {
  const { root, scenes } = composition;
  const folder = new ProjectFolder(root);
  const { file = '', words = [] } = scenes[scene] ?? {};
  const index = sceneIndexOf(file);
  if (index === undefined || !folder.has(sceneFiles(index).design)) return [];
  try {
    const design = folder.require(sceneFiles(index).design, designSchema);
    const manifest = readManifest(folder);
    const { assets } = await resolveAssets(folder, manifest, design);
    const { validateDesign } = await import('../../design/validate-design.ts');
    const previous = design.elements.some(({ carry }) => carry)
      ? await endBefore(index, composition, manifest)
      : undefined;
    const problems = await validateDesign(design, { words, assets, previous });
    return problems.map((problem) => problemFinding(problem, design, scene));
  } catch (error) {
    if (error instanceof InputError) return [finding(scene, 'error', error.message, null)];
    throw error;
  }
}
