import { z } from 'zod';
import { effectSchema } from './effect.ts';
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

const letteringSchema = z.strictObject({
  weight: z.number().min(100).max(900),
  trackingEm: z.number(),
  lineHeight: z.number().positive(),
});

/** The look of a video, as data. Lengths are pixels of a frame whose shorter side is 1080. */
export const styleSchema = z.strictObject({
  formatVersion,
  name: z.string(),
  palette: z.record(colorRoleSchema, z.string().regex(/^#[0-9a-f]{6}$/i)),
  fonts: z.strictObject({ heading: z.string(), body: z.string(), code: z.string() }),
  typeScale: z.record(textRoleSchema, z.number().positive()),
  lettering: z.strictObject({ heading: letteringSchema, body: letteringSchema }),
  /** Connectors and other lines. */
  stroke: z.strictObject({ width: z.number().positive(), arrowhead: z.enum(['filled', 'open']) }),
  /** Cards and plates. `depth` is the thickness of the edge that shows beneath one. */
  surface: z.strictObject({ radius: z.number().min(0), border: z.number().min(0), depth: z.number().min(0) }),
  /** `clearing` is how far the texture fades in the middle of the frame, where the content is. */
  backdrop: z.strictObject({ texture: z.enum(['none', 'dots', 'grid']), clearing: z.number().min(0).max(1) }),
  motion: z.strictObject({
    /** The entrance of each kind of element that names none. */
    effects: z.strictObject({ text: effectSchema, object: effectSchema, figure: effectSchema }),
    enterMs: z.number().min(0),
    exitMs: z.number().min(0),
    actionMs: z.number().min(0),
    staggerMs: z.number().min(0),
    /** Motion starts this long before its word, so that it is under way when the word is heard. */
    leadMs: z.number().min(0),
    /** How far a spring passes its goal: 0.1 is a tenth of the way. */
    overshoot: z.number().min(0).max(0.5),
    /** How far an element travels as it rises or drops in. */
    travel: z.number().min(0),
  }),
  transition: transitionSchema,
});

export type ColorRole = z.infer<typeof colorRoleSchema>;
export type TextRole = z.infer<typeof textRoleSchema>;
export type Style = z.infer<typeof styleSchema>;
