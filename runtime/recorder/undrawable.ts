import { facesAway, needsDepthSorting } from '../stage/depth.ts';
import type { Stage } from '../stage/stage.ts';
import { mentionsStyle } from './mentions-style.ts';

/** Its message names what `drawElementImage` would get wrong. */
export class Undrawable extends Error {}

/** Hiding a layer's back and sorting by depth are the compositor's work, which the fast path goes round. */
export function refuseUndrawable(stage: Stage): void {
  for (const { iframe } of stage.layers.values()) {
    const page = iframe.contentDocument;
    if (!page || !['backface-visibility', 'preserve-3d'].some((text) => mentionsStyle(page, text))) continue;
    if ([...page.body.querySelectorAll('*')].some((element) => facesAway(element) || needsDepthSorting(element))) {
      throw new Undrawable('layers in 3D, with backface-visibility or preserve-3d');
    }
  }
}
