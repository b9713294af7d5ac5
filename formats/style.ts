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
  trackingEm: z.number().min(-10).max(10),
  lineHeight: z.number().positive().max(10),
});

const length = z.number().max(10_000);
const motionMs = z.number().min(0).max(60_000);
const share = z.number().min(0).max(1);

const hexSchema = z.string().regex(/^#[0-9a-f]{6}$/i, 'expected a colour written as #rrggbb, such as "#e11d48"');

/** The look of a video, as data. Lengths are pixels of a frame whose shorter side is 1080. */
export const styleSchema = z.strictObject({
  formatVersion,
  name: z.string(),
  palette: z.record(colorRoleSchema, hexSchema),
  fonts: z.strictObject({ heading: z.string(), body: z.string(), code: z.string() }),
  /** The user's own fonts. A file without a `weight` serves every weight. */
  fontFiles: z
    .array(
      z.strictObject({
        family: z.string().min(1),
        file: z.string().min(1),
        weight: z.number().min(100).max(900).optional(),
      }),
    )
    .optional(),
  /** An image that is shown small in a corner of every scene. */
  logo: z.string().min(1).optional(),
  logoCorner: z.enum(['top-left', 'top-right', 'bottom-left', 'bottom-right']).optional(),
  /** Burned-in captions are white on a dark plate, unless they are set on one of the style's cards. */
  captionPlate: z.enum(['dark', 'card']).optional(),
  typeScale: z.record(textRoleSchema, length.positive()),
  lettering: z.strictObject({
    heading: letteringSchema,
    body: letteringSchema,
    /** The strength of the halo around titles and headings. */
    glow: share,
    /** Of a title that runs across the top of a scene and names no `align`. */
    headlineAlign: z.enum(['center', 'left']),
  }),
  /** Connectors, outlines and other lines. */
  stroke: z.strictObject({
    width: length.positive(),
    arrowhead: z.enum(['filled', 'open']),
    ends: z.enum(['round', 'square']),
    /** How far a line strays, as if drawn by hand. */
    roughness: z.number().min(0).max(4),
    /** How far the halo of a bright line reaches. */
    glow: z.number().min(0).max(40),
  }),
  /** Cards and plates. */
  surface: z.strictObject({
    radius: length.min(0),
    border: length.min(0),
    /** The thickness of the edge or shadow that shows beneath one. */
    depth: length.min(0),
    /** Where a card's border runs. */
    edge: z.enum(['around', 'top', 'bottom']),
    /** The border of a card that has no colour of its own. */
    edgeColor: colorRoleSchema,
    /** How much of a card's own colour its border takes. */
    edgeTint: share,
    fill: z.enum(['flat', 'hatched']),
    /** How much of its colour a tinted plate takes. */
    soft: share,
    /** How much of its colour a bar or a solid shape takes. */
    bold: share,
  }),
  icon: z.strictObject({
    /** Of a line icon's lines: 1 is as the icon was drawn. */
    weight: z.number().min(0.2).max(1.5),
    badge: z.enum(['circle', 'square', 'none']),
    /** The rest is for full-colour pictures. */
    saturation: share,
    /** How far their colours turn into shades of `primary`. */
    duotone: share,
    /** How far their colours fade into the background. */
    wash: share,
    /** A line around each of their shapes, in the text's colour or the shape's own. */
    outline: z.enum(['none', 'ink', 'own']),
  }),
  backdrop: z.strictObject({
    texture: z.enum(['none', 'dots', 'grid', 'ruled', 'horizon']),
    /** How far the texture fades in the middle of the frame, where the content is. */
    clearing: share,
    /** How many fibres the paper shows. */
    grain: share,
    /** What stands in the margins: a newspaper's rules, or a notebook's margin and holes. */
    trim: z.enum(['none', 'masthead', 'notebook']),
  }),
  motion: z.strictObject({
    /** The entrance of each kind of element that names none. */
    effects: z.strictObject({ text: effectSchema, object: effectSchema, figure: effectSchema }),
    enterMs: motionMs,
    exitMs: motionMs,
    actionMs: motionMs,
    staggerMs: motionMs,
    /** Motion starts this long before its word, so that it is under way when the word is heard. */
    leadMs: motionMs,
    /** How far a spring passes its goal: 0.1 is a tenth of the way. */
    overshoot: z.number().min(0).max(0.5),
    /** How far an element travels as it rises or drops in. */
    travel: length.min(0),
  }),
  transition: transitionSchema,
});

const { shape } = styleSchema;

/** A user's style file: what differs from the built-in style that it extends. */
export const styleFileSchema = styleSchema
  .extend({
    extends: z.string(),
    palette: z.partialRecord(colorRoleSchema, hexSchema),
    fonts: shape.fonts.partial(),
    typeScale: z.partialRecord(textRoleSchema, length.positive()),
    lettering: shape.lettering
      .extend({ heading: letteringSchema.partial(), body: letteringSchema.partial() })
      .partial(),
    stroke: shape.stroke.partial(),
    surface: shape.surface.partial(),
    icon: shape.icon.partial(),
    backdrop: shape.backdrop.partial(),
    motion: shape.motion.extend({ effects: shape.motion.shape.effects.partial() }).partial(),
    transition: shape.transition.partial(),
  })
  .partial();

export type StyleFile = z.infer<typeof styleFileSchema>;
export type ColorRole = z.infer<typeof colorRoleSchema>;
export type TextRole = z.infer<typeof textRoleSchema>;
export type Style = z.infer<typeof styleSchema>;
