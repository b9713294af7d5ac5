import { z } from 'zod';
import { formatVersion } from './version.ts';

/** One task of the embedded queue, as its file holds it. The file is named after the job. */
export const storedTaskSchema = z.strictObject({
  formatVersion,
  /** Its place in the line. */
  order: z.int(),
  state: z.enum(['waiting', 'running', 'done', 'failed']),
  retry: z.strictObject({ attempts: z.int().min(1), backoffMs: z.number().min(0) }),
  failures: z.int().min(0),
  /** How often its process died while it ran. */
  takeovers: z.int().min(0),
  /** When its back-off ends, in milliseconds since 1970. */
  dueMs: z.number().optional(),
  error: z.string().optional(),
});

export type StoredTask = z.infer<typeof storedTaskSchema>;
