import { assetManifestSchema } from '../../formats/asset-manifest.ts';
import type { Composition } from '../../formats/composition.ts';
import { designSchema } from '../../formats/design/design.ts';
import { InputError } from '../../formats/errors.ts';
import type { Finding } from '../../formats/report.ts';
import { FORMAT_VERSION } from '../../formats/version.ts';
import { projectFiles, sceneFiles, sceneIndexOf } from '../project/project-files.ts';
import { ProjectFolder } from '../project/project-folder.ts';

/** The problems of the design that a scene is made from, if it has one. */
export async function designFindings({ root, scenes }: Composition, scene: number): Promise<Finding[]> {
  const folder = new ProjectFolder(root);
  const { file = '', words = [] } = scenes[scene] ?? {};
  const index = sceneIndexOf(file);
  if (index === undefined || !folder.has(sceneFiles(index).design)) return [];
  const finding = (severity: Finding['severity'], message: string, element: string | null): Finding => ({
    ...{ rule: 'design', severity, scene, timeMs: null, durationMs: null },
    ...{ element, box: null, message, fix: null },
  });
  try {
    const design = folder.require(sceneFiles(index).design, designSchema);
    const assets = folder.read(projectFiles.assets, assetManifestSchema) ?? {
      formatVersion: FORMAT_VERSION,
      assets: [],
    };
    const { validateDesign } = await import('../../design/validate-design.ts');
    return (await validateDesign(design, { words, assets })).map(({ path, message, severity }) => {
      const element = design.elements[Number(/^elements\[(\d+)\]/.exec(path)?.[1])]?.id ?? null;
      return finding(severity, `${path}: ${message}`, element);
    });
  } catch (error) {
    if (error instanceof InputError) return [finding('error', error.message, null)];
    throw error;
  }
}
