import { z } from 'zod';
import { textRoleSchema } from '../style.ts';
import { colorSchema, iconNameSchema, idSchema, targetSchema } from './common.ts';
import { animated, placed } from './placed.ts';

export const textSchema = z.strictObject({
  type: z.literal('text'),
  ...placed,
  text: z.string().min(1),
  role: textRoleSchema.optional(),
  color: colorSchema.optional(),
  align: z.enum(['left', 'center', 'right']).optional(),
  container: z.enum(['solid', 'gradient', 'frosted', 'highlight']).optional(),
  fill: colorSchema.optional().describe("The container's colour."),
});

export const shapeSchema = z.strictObject({
  type: z.literal('shape'),
  ...placed,
  shape: z.enum(['rectangle', 'pill', 'circle', 'triangle', 'diamond', 'hexagon', 'star']),
  color: colorSchema.optional(),
  look: z.enum(['solid', 'soft', 'outline']).optional(),
  label: z.string().optional(),
});

export const iconSchema = z.strictObject({
  type: z.literal('icon'),
  ...placed,
  icon: iconNameSchema,
  color: colorSchema.optional(),
  badge: z.boolean().optional().describe('Set the icon on a tinted plate.'),
  label: z.string().optional().describe("Shown under the icon, inside the element's box."),
});

export const connectorSchema = z.strictObject({
  type: z.literal('connector'),
  ...animated,
  from: targetSchema,
  to: targetSchema,
  bend: z.number().min(-1).max(1).optional().describe('0 is straight; positive bows to the left of the way.'),
  arrow: z.enum(['end', 'start', 'both', 'none']).optional(),
  dashed: z.boolean().optional(),
  color: colorSchema.optional(),
  label: z.string().optional(),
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
