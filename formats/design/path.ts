import { z } from 'zod';
import { pointSchema } from './common.ts';

const ends = { from: pointSchema, to: pointSchema };
const length = z.number().positive();

const wave = {
  amplitude: z.number().optional().describe('Pixels to each side of the straight line.'),
  cycles: z.number().min(0.5).max(100).optional(),
};

const round = {
  center: pointSchema,
  startAngle: z.number().optional().describe('Degrees clockwise from the top. The default is 0.'),
  sweep: z.number().min(-7200).max(7200).optional().describe('Degrees to go round; negative is anticlockwise.'),
};

const simplePaths = [
  z.strictObject({ kind: z.literal('linear'), ...ends }),
  z.strictObject({
    kind: z.literal('arc'),
    ...ends,
    bend: z.number().min(-1).max(1).optional().describe('1 is a half circle to the left of the way, -1 to the right.'),
  }),
  z.strictObject({ kind: z.literal('bezier'), ...ends, controls: z.array(pointSchema).min(1).max(2) }),
  z.strictObject({
    kind: z.literal('bounce'),
    ...ends,
    bounces: z.int().min(1).max(20).optional(),
    height: length.optional().describe('Of the first hop. Each later one is lower.'),
  }),
  z.strictObject({ kind: z.literal('circular'), ...round, radius: length }),
  z.strictObject({
    kind: z.literal('elliptical'),
    ...round,
    radiusX: length,
    radiusY: length,
    tilt: z.number().optional().describe('Degrees clockwise.'),
  }),
  z.strictObject({
    kind: z.literal('parabolic'),
    ...ends,
    height: z.number().optional().describe('How far the middle rises above the straight line; negative sags.'),
  }),
  z.strictObject({ kind: z.literal('s-curve'), ...ends }),
  z.strictObject({ kind: z.literal('sine-wave'), ...ends, ...wave }),
  z.strictObject({ kind: z.literal('spiral'), ...round, fromRadius: z.number().min(0), toRadius: z.number().min(0) }),
  z.strictObject({
    kind: z.literal('spline'),
    points: z.array(pointSchema).min(2).describe('A smooth curve passes through each.'),
    closed: z.boolean().optional(),
  }),
  z.strictObject({ kind: z.literal('zigzag'), ...ends, ...wave }),
] as const;

const simplePathSchema = z.discriminatedUnion('kind', simplePaths).meta({ id: 'simplePath' });

/** A line by its parameters, in pixels of the frame. */
export const pathSpecSchema = z.discriminatedUnion('kind', [
  simplePathSchema,
  z.strictObject({
    kind: z.literal('composite'),
    parts: z.array(simplePathSchema).min(1).describe('One after another. A straight line bridges any gap.'),
  }),
]);

export type PathSpec = z.infer<typeof pathSpecSchema>;
