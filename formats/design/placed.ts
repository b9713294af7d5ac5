import { z } from 'zod';
import { idSchema } from './common.ts';
import { actionSchema, entranceSchema, exitSchema } from './motion.ts';

/** What every element has. Without `enter`, it is there from the scene's first frame. */
export const animated = {
  id: idSchema,
  enter: entranceSchema.optional(),
  exit: exitSchema.optional(),
  actions: z.array(actionSchema).optional(),
  overlap: z.boolean().optional().describe('It is meant to lie over or under other things.'),
  carry: z.boolean().optional().describe('Start where this id ended in the scene before, then glide to its place.'),
  pinned: z.boolean().optional().describe('Stay put while the camera moves.'),
};

/** What every element with a box has. Pixels of the frame; `x, y` is the centre. A group places its children. */
export const placed = {
  ...animated,
  x: z.number().optional(),
  y: z.number().optional(),
  width: z.number().positive().optional(),
  height: z.number().positive().optional(),
  rotation: z.number().optional().describe('Degrees clockwise.'),
  flipX: z.boolean().optional(),
  flipY: z.boolean().optional(),
  opacity: z.number().min(0).max(1).optional(),
  orientation: z
    .number()
    .optional()
    .describe('Where the drawing points, in degrees clockwise from up, to face along a path. Never a rotation.'),
};

export const scenery = z
  .boolean()
  .optional()
  .describe('Ground, sea, stars and the like. It may run past the edges, under captions and under anything else.');
