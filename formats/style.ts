import { z } from 'zod';
import { transitionSchema } from './transition.ts';
import { formatVersion } from './version.ts';

export const colorRoleSchema = z.enum([
  'background',
  'surface',
  'text',
  'muted',
  'line',
  'primary',
  'secondary',
  'accent',
  'positive',
  'warning',
  'negative',
]);

export const textRoleSchema = z.enum(['display', 'title', 'heading', 'body', 'label', 'caption']);

/** The look of a video, as data. */
export const styleSchema = z.strictObject({
  formatVersion,
  name: z.string(),
  palette: z.record(colorRoleSchema, z.string().regex(/^#[0-9a-f]{6}$/i)),
  fonts: z.strictObject({ heading: z.string(), body: z.string(), code: z.string() }),
  /** Pixels, in a frame whose shorter side is 1080. */
  typeScale: z.record(textRoleSchema, z.number().positive()),
  transition: transitionSchema,
});

export type ColorRole = z.infer<typeof colorRoleSchema>;
export type TextRole = z.infer<typeof textRoleSchema>;
export type Style = z.infer<typeof styleSchema>;
