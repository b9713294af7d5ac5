import { z } from 'zod';
import { idSchema } from './common.ts';
import { actionSchema, appearanceSchema } from './motion.ts';

/** What every element has. Without `enter`, it is there from the scene's first frame. */
export const animated = {
  id: idSchema,
  enter: appearanceSchema.optional(),
  exit: appearanceSchema.optional(),
  actions: z.array(actionSchema).optional(),
};

/** What every element with a box has. Pixels of the frame; `x, y` is the centre. A group places its children. */
export const placed = {
  ...animated,
  x: z.number().optional(),
  y: z.number().optional(),
  width: z.number().positive().optional(),
  height: z.number().positive().optional(),
};
