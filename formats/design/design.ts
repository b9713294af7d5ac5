import { z } from 'zod';
import { wholeIssue } from '../schema-problems.ts';
import { formatVersion } from '../version.ts';
import { backgroundSchema } from './background.ts';
import {
  connectorSchema,
  groupSchema,
  iconSchema,
  pathSchema,
  pointerSchema,
  shapeSchema,
  textSchema,
} from './basic-elements.ts';
import { designExcess } from './design-excess.ts';
import {
  arraySchema,
  chartSchema,
  codeSchema,
  counterSchema,
  diagramSchema,
  mathSchema,
  plotSchema,
  tableSchema,
} from './figure-elements.ts';
import { assetElementSchema, imageSchema, patternSchema, videoElementSchema } from './media-elements.ts';
import { shotSchema } from './motion.ts';

export const elementSchema = z.discriminatedUnion('type', [
  textSchema,
  shapeSchema,
  iconSchema,
  connectorSchema,
  pathSchema,
  pointerSchema,
  groupSchema,
  counterSchema,
  chartSchema,
  tableSchema,
  diagramSchema,
  codeSchema,
  mathSchema,
  arraySchema,
  plotSchema,
  assetElementSchema,
  imageSchema,
  videoElementSchema,
  patternSchema,
]);

const designFields = z.strictObject({
  $schema: z.string().optional(),
  formatVersion,
  summary: z.string().optional().describe('What the scene shows, in one sentence.'),
  background: backgroundSchema.optional(),
  elements: z.array(elementSchema).min(1),
  camera: z.array(shotSchema).optional(),
});

/** `design/scene-N.json`. The list is flat, and later elements are drawn over earlier ones. */
export const designSchema = z.preprocess((data, context) => {
  const excess = designExcess(data);
  if (excess) context.addIssue(wholeIssue(excess));
  return data;
}, designFields);

export type Design = z.infer<typeof designSchema>;
export type DesignElement = z.infer<typeof elementSchema>;
export type ElementOf<Type extends DesignElement['type']> = Extract<DesignElement, { type: Type }>;
