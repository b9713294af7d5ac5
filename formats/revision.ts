import { z } from 'zod';
import { formatVersion } from './version.ts';

/** `revisions/N/revision.json`: a change that was asked for. The files beside it are from before the change. */
export const revisionSchema = z.strictObject({
  formatVersion,
  instruction: z.string(),
  /** The model's account of the change. */
  summary: z.string(),
  scenes: z.array(z.int().min(0)),
});

export type Revision = z.infer<typeof revisionSchema>;
