import { z } from 'zod';
import { cueSchema } from '../cue.ts';
import { MAX_RATE, MIN_RATE } from '../playback-rate.ts';
import { colorSchema, pointSchema, timing } from './common.ts';
import { placed, scenery } from './placed.ts';
import { repeatSchema } from './repeat.ts';

const name = z
  .string()
  .min(1)
  .optional()
  .describe("A name in assets/manifest.json, or a file in assets/. The default is the element's id.");

const repeating = {
  at: cueSchema,
  until: cueSchema.optional().describe("When it comes to rest. The default is the scene's end."),
  periodMs: z.number().min(100).optional().describe('The time for one turn, or one swing there and back.'),
};

const partActionSchema = z.discriminatedUnion('do', [
  z.strictObject({ do: z.literal('rotate'), ...timing, to: z.number().describe('Degrees clockwise from as drawn.') }),
  z.strictObject({ do: z.literal('spin'), ...repeating, counterclockwise: z.boolean().optional() }),
  z.strictObject({ do: z.literal('swing'), ...repeating, degrees: z.number().optional().describe('To each side.') }),
  z.strictObject({
    do: z.literal('move'),
    ...timing,
    to: pointSchema.describe("How far from where it is drawn, in the SVG's own units."),
  }),
  z.strictObject({ do: z.literal('scale'), ...timing, to: z.number().min(0) }),
  z.strictObject({ do: z.literal('fade'), ...timing, to: z.number().min(0).max(1) }),
  z.strictObject({ do: z.literal('recolor'), ...timing, to: colorSchema }),
]);

export const assetElementSchema = z.strictObject({
  type: z.literal('asset'),
  ...placed,
  scenery,
  repeat: repeatSchema.optional(),
  name,
  orientation: z
    .number()
    .optional()
    .describe('Where the drawing points, in degrees clockwise from up, for following a path. Never a rotation.'),
  color: colorSchema.optional().describe("What the drawing's currentColor is."),
  label: z.string().optional().describe("Shown under the drawing, inside the element's box."),
  parts: z
    .array(
      z.strictObject({
        name: z.string().min(1).describe('The id of a group or shape in the SVG.'),
        pivot: pointSchema.optional().describe("In the SVG's own units. By default the manifest's, or the centre."),
        actions: z.array(partActionSchema).optional(),
      }),
    )
    .optional(),
});

export const imageSchema = z.strictObject({
  type: z.literal('image'),
  ...placed,
  scenery,
  name,
  fit: z.enum(['contain', 'cover']).optional().describe('contain shows all of it; cover fills the box and crops.'),
  frame: z.boolean().optional().describe('Set it on a card with rounded corners.'),
  drift: z
    .enum(['zoom-in', 'zoom-out', 'pan-left', 'pan-right', 'pan-up', 'pan-down'])
    .optional()
    .describe('A slow move that lasts to the end of the scene. It crops a little, so keep it for photographs.'),
  caption: z.string().optional(),
});

export const videoElementSchema = z.strictObject({
  type: z.literal('video'),
  ...placed,
  ...imageSchema.pick({ name: true, fit: true, frame: true, caption: true }).shape,
  play: z.strictObject({ at: cueSchema }).optional().describe('When it starts to play. The default is its entrance.'),
  fromMs: z.number().min(0).optional().describe('Where in the file to start.'),
  toMs: z.number().positive().optional().describe('Where in the file to stop. It then stays on that frame.'),
  playbackRate: z.number().min(MIN_RATE).max(MAX_RATE).optional(),
  loop: z.boolean().optional(),
  volume: z
    .number()
    .min(0)
    .max(4)
    .optional()
    .describe("1 is the file's own level. The default is 0, for the narration's sake."),
});

export const patternSchema = z.strictObject({
  type: z.literal('pattern'),
  ...placed,
  pattern: z
    .enum(['dots', 'grid', 'stripes', 'waves', 'stars', 'crosses', 'checks', 'hexagons'])
    .describe('Decoration. With no position and no size it fills the frame, so list it first.'),
  color: colorSchema.optional(),
  spacing: z.number().min(8).optional().describe('Pixels from one repeat to the next.'),
  opacity: z.number().min(0).max(1).optional(),
});

export type PartAction = z.infer<typeof partActionSchema>;
