import type { AssetManifest } from '../../formats/asset-manifest.ts';
import type { Design } from '../../formats/design/design.ts';
import { InputError } from '../../formats/errors.ts';
import type { Style } from '../../formats/style.ts';
import type { Size } from '../../formats/video.ts';
import { elementTree } from '../layout/element-tree.ts';
import { layoutDesign } from '../layout/layout-design.ts';
import { checkReferences } from '../validate/check-references.ts';
import { SceneModule } from './scene-module.ts';

export interface CompileContext {
  /** The N of `SceneN`. */
  index: number;
  size: Size;
  style: Style;
  assets: AssetManifest;
}

async function formatTsx(source: string): Promise<string> {
  const [{ format }, { default: babel }, { default: estree }] = await Promise.all([
    import('prettier/standalone'),
    import('prettier/plugins/babel'),
    import('prettier/plugins/estree'),
  ]);
  return format(source, { parser: 'babel-ts', plugins: [babel, estree], singleQuote: true, printWidth: 120 });
}

/** A design as the formatted source of a scene. Cues stay words, so the source holds for any voice. */
export async function compileDesign(design: Design, { index, size, style, assets }: CompileContext): Promise<string> {
  const problems = Array.from(checkReferences(design), ({ path, message }) => `\n  ${path}: ${message}`);
  if (problems.length > 0) {
    throw new InputError('invalid-design', `The design can't be compiled:${problems.join('')}`, { scene: index });
  }
  const roots = elementTree(design);
  const scene = new SceneModule(`Scene${index}`, layoutDesign(roots, size, style), style.motion.staggerMs, assets);
  return formatTsx(scene.write(roots, design.summary));
}
