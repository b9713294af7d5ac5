import { z } from 'zod';

export const transitionKindSchema = z.enum(['cut', 'fade', 'slide', 'wipe', 'zoom', 'flip', 'clock-wipe']);

/** How a scene comes in over the one before it. Both play for `durationMs`, from the later scene's start. */
export const transitionSchema = z.strictObject({
  kind: transitionKindSchema,
  durationMs: z.number().min(0).max(3000),
});

export type TransitionKind = z.infer<typeof transitionKindSchema>;
export type Transition = z.infer<typeof transitionSchema>;
