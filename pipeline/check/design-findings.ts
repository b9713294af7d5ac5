import type { DesignProblem } from '../../design/validate/design-problem.ts';
import { assetManifestSchema } from '../../formats/asset-manifest.ts';
import type { Composition } from '../../formats/composition.ts';
import { type Design, designSchema } from '../../formats/design/design.ts';
import { InputError } from '../../formats/errors.ts';
import type { Finding } from '../../formats/report.ts';
import { FORMAT_VERSION } from '../../formats/version.ts';
import { resolveAssets } from '../assets/resolve-assets.ts';
import { projectFiles, sceneFiles, sceneIndexOf } from '../project/project-files.ts';
import { ProjectFolder } from '../project/project-folder.ts';

function finding(scene: number, severity: Finding['severity'], message: string, element: string | null): Finding {
  return { rule: 'design', severity, scene, timeMs: null, durationMs: null, element, box: null, message, fix: null };
}

export function problemFinding({ path, message, severity }: DesignProblem, design: Design, scene: number): Finding {
  const element = design.elements[Number(/^elements\[(\d+)\]/.exec(path)?.[1])]?.id ?? null;
  return finding(scene, severity, `${path}: ${message}`, element);
}

/** The problems of the design that a scene is made from, if it has one. */
export async function designFindings({ root, scenes }: Composition, scene: number): Promise<Finding[]> {
  const folder = new ProjectFolder(root);
  const { file = '', words = [] } = scenes[scene] ?? {};
  const index = sceneIndexOf(file);
  if (index === undefined || !folder.has(sceneFiles(index).design)) return [];
  try {
    const design = folder.require(sceneFiles(index).design, designSchema);
    const manifest = folder.read(projectFiles.assets, assetManifestSchema) ?? {
      formatVersion: FORMAT_VERSION,
      assets: [],
    };
    const { assets } = await resolveAssets(folder, manifest, design);
    const { validateDesign } = await import('../../design/validate-design.ts');
    return (await validateDesign(design, { words, assets })).map((problem) => problemFinding(problem, design, scene));
  } catch (error) {
    if (error instanceof InputError) return [finding(scene, 'error', error.message, null)];
    throw error;
  }
}
