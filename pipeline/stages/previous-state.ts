import type { EndedElement } from '../../design/compile/end-state.ts';
import type { Design } from '../../formats/design/design.ts';
import type { Word } from '../../formats/narration.ts';
import { resolveAssets } from '../assets/resolve-assets.ts';
import type { SceneContext } from './scene-context.ts';

/** What the next scene needs to know of one that is made. */
export interface EarlierScene {
  design: Design;
  words: readonly Word[];
}

/** What is on screen as a scene ends. */
export async function endOf(
  { project, size, style, assets: manifest }: SceneContext,
  { design, words }: EarlierScene,
): Promise<EndedElement[]> {
  const { endState } = await import('../../design/compile/end-state.ts');
  const { assets } = await resolveAssets(project.folder, manifest, design);
  return endState(design, { size, style, assets, words });
}

/** How the scene before ends. Only a design that carries something over waits for it, or depends on it. */
export async function previousState(context: SceneContext, design: Design): Promise<EndedElement[] | undefined> {
  const before = design.elements.some(({ carry }) => carry) ? await context.designOf(context.index - 1) : undefined;
  return before && endOf(context, before);
}
