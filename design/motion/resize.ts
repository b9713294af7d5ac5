import { lerp } from '../easing.ts';
import type { Box } from '../frame-areas.ts';
import { SIDES } from './pose.ts';
import { amountAt, begunBy, type Role, type World } from './role.ts';

const EDGES = { top: SIDES.above, bottom: SIDES.below, left: SIDES.left, right: SIDES.right };

/** The box that the `resize` actions have made of an actor's own, measured from its centre. */
export function resizedBox(world: World, role: Role, timeMs: number): Box {
  let box = { x: 0, y: 0, width: role.width, height: role.height };
  for (const action of begunBy(world, role.actions ?? [], timeMs)) {
    if (action.do !== 'resize') continue;
    const amount = amountAt(world, action, timeMs);
    const width = Math.max(0, lerp(box.width, action.width ?? box.width, amount));
    const height = Math.max(0, lerp(box.height, action.height ?? box.height, amount));
    const held = action.edge ? EDGES[action.edge] : { x: 0, y: 0 };
    box = {
      x: box.x + (held.x * (box.width - width)) / 2,
      y: box.y + (held.y * (box.height - height)) / 2,
      width,
      height,
    };
  }
  return box;
}
