import { z } from 'zod';
import { cueSchema } from '../cue.ts';
import { textRoleSchema } from '../style.ts';
import { colorSchema, iconNameSchema, idSchema, targetSchema, timing } from './common.ts';
import { sideSchema } from './motion.ts';
import { pathSpecSchema } from './path.ts';
import { animated, placed, scenery } from './placed.ts';
import { repeatSchema } from './repeat.ts';

export const textSchema = z.strictObject({
  type: z.literal('text'),
  ...placed,
  repeat: repeatSchema.optional(),
  text: z.string().min(1),
  role: textRoleSchema.optional(),
  color: colorSchema.optional(),
  align: z.enum(['left', 'center', 'right']).optional(),
  container: z.enum(['solid', 'gradient', 'frosted', 'highlight']).optional(),
  fill: colorSchema.optional().describe("The container's colour."),
  look: z.enum(['gradient', 'outline']).optional().describe('How the letters are filled. For large text.'),
  reveal: z
    .enum(['typewriter', 'words', 'letters', 'highlighter'])
    .optional()
    .describe('How it is written on entering.'),
  accents: z
    .array(
      z.strictObject({
        text: z.string().min(1).describe('Words of the text, as written there.'),
        color: colorSchema.optional(),
        at: cueSchema.optional().describe('When they take the colour. By default, from the start.'),
      }),
    )
    .optional(),
});

export const shapeSchema = z.strictObject({
  type: z.literal('shape'),
  ...placed,
  scenery,
  repeat: repeatSchema.optional(),
  shape: z.enum([
    'rectangle',
    'pill',
    'circle',
    'ellipse',
    'triangle',
    'diamond',
    'hexagon',
    'star',
    'polygon',
    'sector',
  ]),
  corners: z
    .array(z.strictObject({ x: z.number().min(0).max(1), y: z.number().min(0).max(1) }))
    .min(3)
    .max(200)
    .optional()
    .describe("A polygon's, as shares of its box from the top left. By default, a right triangle."),
  degrees: z
    .number()
    .positive()
    .max(360)
    .optional()
    .describe("A sector's angle, 90 by default. Its box is the whole circle."),
  color: colorSchema.optional(),
  look: z.enum(['solid', 'soft', 'outline']).optional(),
  label: z.string().optional(),
  labelSize: z
    .number()
    .positive()
    .optional()
    .describe('Pixels. It still shrinks to fit. By default, like shapes agree.'),
});

export const iconSchema = z.strictObject({
  type: z.literal('icon'),
  ...placed,
  scenery,
  repeat: repeatSchema.optional(),
  icon: iconNameSchema,
  color: colorSchema.optional(),
  badge: z.boolean().optional().describe('Set the icon on a tinted plate.'),
  label: z.string().optional().describe("Shown under the icon, inside the element's box."),
});

const arrowSchema = z.enum(['end', 'start', 'both', 'none']);

export const connectorSchema = z.strictObject({
  type: z.literal('connector'),
  ...animated,
  from: targetSchema,
  to: targetSchema,
  bend: z.number().min(-1).max(1).optional().describe('0 is straight; positive bows to the left of the way.'),
  arrow: arrowSchema.optional(),
  dashed: z.boolean().optional(),
  color: colorSchema.optional(),
  label: z.string().optional(),
});

export const pathSchema = z
  .strictObject({
    type: z.literal('path'),
    ...animated,
    path: pathSpecSchema,
    arrow: arrowSchema.optional().describe('None by default.'),
    dashed: z.boolean().optional(),
    color: colorSchema.optional(),
    thickness: z.number().positive().optional(),
    opacity: placed.opacity.describe('0 for a route that is followed but not seen.'),
  })
  .describe('With no enter, a path that is followed is drawn behind its follower, as a trail.');

export const pointerSchema = z.strictObject({
  type: z.literal('pointer'),
  ...animated,
  stops: z
    .array(
      z.strictObject({
        ...timing,
        to: targetSchema,
        label: z.string().optional().describe('Holds until a later stop gives another.'),
        side: sideSchema.optional().describe('Of the target; above at first. Holds until a later stop gives another.'),
      }),
    )
    .min(1)
    .describe('It appears at the first, and glides to each of the others.'),
  color: colorSchema.optional(),
});

export const groupSchema = z.strictObject({
  type: z.literal('group'),
  ...placed,
  children: z.array(idSchema).min(1).describe('Ids of other elements. They move, enter and leave with the group.'),
  layout: z
    .enum(['row', 'column', 'grid', 'auto', 'free'])
    .optional()
    .describe('auto is a row in a wide box and a column in a tall one; free keeps the children where they are.'),
  columns: z.int().min(1).optional(),
  gap: z.number().min(0).optional(),
  panel: z.boolean().optional().describe('Draw a card behind the children.'),
});
