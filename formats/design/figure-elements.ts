import { z } from 'zod';
import { cueSchema } from '../cue.ts';
import { colorSchema, iconNameSchema, idSchema } from './common.ts';
import { placed } from './placed.ts';

/** A part with no cue of its own comes in with its element, staggered. */
const at = cueSchema.optional();

export const counterSchema = z.strictObject({
  type: z.literal('counter'),
  ...placed,
  value: z.number(),
  from: z.number().optional(),
  decimals: z.int().min(0).max(6).optional(),
  grouping: z.boolean().optional().describe('Thousands separators; false for a year.'),
  prefix: z.string().optional(),
  suffix: z.string().optional(),
  label: z.string().optional(),
  color: colorSchema.optional(),
  ring: z.number().positive().optional().describe('Draw a ring that is full at this value, such as 100.'),
  steps: z.array(z.strictObject({ at: cueSchema, value: z.number() })).optional(),
});

const axisSchema = z.strictObject({
  label: z.string().optional(),
  prefix: z.string().optional(),
  unit: z.string().optional(),
  min: z.number().optional(),
  max: z.number().optional(),
  scale: z.enum(['linear', 'log']).optional(),
});

const datumSchema = z.strictObject({
  x: z.union([z.string(), z.number()]).describe('A category or a number.'),
  y: z.number(),
  label: z.string().optional(),
  color: colorSchema.optional(),
  at,
});

export const chartSchema = z.strictObject({
  type: z.literal('chart'),
  ...placed,
  kind: z.enum(['bar', 'line', 'area', 'pie', 'scatter']),
  series: z
    .array(
      z.strictObject({
        name: z.string().optional(),
        color: colorSchema.optional(),
        data: z.array(datumSchema).min(1),
        at,
      }),
    )
    .min(1),
  stacked: z.boolean().optional().describe("Pile a bar chart's series on one another."),
  horizontal: z.boolean().optional(),
  xAxis: axisSchema.optional(),
  yAxis: axisSchema.optional(),
});

export const tableSchema = z.strictObject({
  type: z.literal('table'),
  ...placed,
  header: z.array(z.string()).optional(),
  rows: z.array(z.strictObject({ cells: z.array(z.string()).min(1), at })).min(1),
});

export const diagramSchema = z.strictObject({
  type: z.literal('diagram'),
  ...placed,
  layout: z.enum(['flow', 'tree', 'cycle', 'timeline', 'comparison']).optional(),
  nodes: z
    .array(
      z.strictObject({
        id: idSchema,
        label: z.string(),
        note: z.string().optional(),
        icon: iconNameSchema.optional(),
        color: colorSchema.optional(),
        at,
      }),
    )
    .min(1),
  edges: z
    .array(
      z.strictObject({
        from: idSchema,
        to: idSchema,
        label: z.string().optional(),
        dashed: z.boolean().optional(),
        at,
      }),
    )
    .optional(),
  tokens: z
    .array(
      z.strictObject({
        route: z.array(idSchema).min(2).describe('Node ids. A token may run against an edge.'),
        at: cueSchema,
        durationMs: z.number().positive().optional(),
        label: z.string().optional(),
        color: colorSchema.optional(),
      }),
    )
    .optional(),
});

export const codeSchema = z.strictObject({
  type: z.literal('code'),
  ...placed,
  code: z.string().min(1),
  language: z.string().optional(),
  title: z.string().optional(),
  steps: z
    .array(
      z.strictObject({
        at: cueSchema,
        code: z.string().optional().describe('The next version, which the code morphs into.'),
        focus: z.array(z.int().min(1)).optional().describe('Lines to keep bright; empty for all.'),
      }),
    )
    .optional(),
});

export const mathSchema = z.strictObject({
  type: z.literal('math'),
  ...placed,
  tex: z.string().min(1).describe('LaTeX. Mark parts with {{ }} to colour, label or morph them.'),
  color: colorSchema.optional(),
  marks: z
    .array(
      z.strictObject({
        part: z.string().describe('The LaTeX between {{ and }}.'),
        at: cueSchema,
        color: colorSchema.optional(),
        label: z.string().optional(),
      }),
    )
    .optional(),
  steps: z.array(z.strictObject({ at: cueSchema, tex: z.string().min(1) })).optional(),
});

const valueSchema = z.union([z.string(), z.number()]);

const cellSchema = z
  .union([z.int().min(0), z.strictObject({ row: z.int().min(0), column: z.int().min(0) })])
  .meta({ id: 'cell', description: 'An index from 0, or in a grid a row and a column from 0.' });

const cellsSchema = z
  .union([z.array(cellSchema), z.strictObject({ from: cellSchema, to: cellSchema }), z.literal('all')])
  .meta({ id: 'cells', description: 'A list of cells, a range that includes both ends, or "all".' });

export const arraySchema = z.strictObject({
  type: z.literal('array'),
  ...placed,
  values: z
    .union([z.array(valueSchema).min(1), z.array(z.array(valueSchema).min(1)).min(1)])
    .describe('A list, or a list of rows for a grid. "" is an empty cell.'),
  indices: z.boolean().optional().describe('false hides the numbers beside the cells.'),
  bars: z.boolean().optional().describe('Make each cell of a list as tall as its number, for sorting.'),
  steps: z
    .array(
      z.strictObject({
        at: cueSchema,
        highlight: cellsSchema.optional().describe('Lit until the next highlight; [] for none.'),
        mark: cellsSchema.optional().describe('Filled for good, as found or sorted.'),
        color: colorSchema.optional().describe("Of this step's mark, or else of its highlight."),
        dim: cellsSchema.optional().describe('Faded for good, as ruled out.'),
        restore: cellsSchema.optional().describe('Made plain again.'),
        swap: z.array(cellSchema).length(2).optional(),
        set: z.array(z.strictObject({ cell: cellSchema, value: valueSchema })).optional(),
        pointers: z
          .array(z.strictObject({ name: z.string().min(1), cell: cellSchema.nullable() }))
          .optional()
          .describe('Shows or moves these pointers; the others stay. A cell of null removes one.'),
        note: z.string().optional().describe('A few words over the cells, such as "23 > 16", until the next note.'),
      }),
    )
    .optional(),
});

const plotAxisSchema = axisSchema.pick({ label: true, min: true, max: true });

export const plotSchema = z.strictObject({
  type: z.literal('plot'),
  ...placed,
  curves: z
    .array(
      z.strictObject({
        y: z.string().min(1).describe('An expression in x, such as "2x^2 - sin(pi x)". Not LaTeX.'),
        label: z.string().optional(),
        from: z.number().optional().describe('The least x to draw it for.'),
        to: z.number().optional(),
        color: colorSchema.optional(),
        dashed: z.boolean().optional(),
        area: z.boolean().optional().describe('Shade between the curve and y = 0.'),
        at,
      }),
    )
    .min(1),
  points: z
    .array(
      z.strictObject({
        x: z.number(),
        y: z.number().optional().describe('By default, on the first curve.'),
        label: z.string().optional(),
        color: colorSchema.optional(),
        at,
      }),
    )
    .optional(),
  xAxis: plotAxisSchema.optional().describe('By default from -5 to 5.'),
  yAxis: plotAxisSchema.optional().describe('By default, what the curves need.'),
});
