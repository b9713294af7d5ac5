import { z } from 'zod';
import { formatVersion } from './version.ts';
import { projectPathSchema } from './video.ts';

export const PERSONALITIES = ['teacher', 'dry', 'essayist', 'short-form'] as const;

/** `brief.json`: what the writer is asked for. Only a project that began with a prompt has one. */
export const briefSchema = z.strictObject({
  formatVersion,
  prompt: z.string().trim().min(1),
  durationMs: z.number().positive().default(60_000),
  audience: z.string().optional(),
  language: z.string().optional(),
  personality: z.enum(PERSONALITIES).default('teacher'),
  /** Text files in the project. */
  sources: z.array(projectPathSchema).default([]),
});

export type Brief = z.infer<typeof briefSchema>;
