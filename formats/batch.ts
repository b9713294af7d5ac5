import { z } from 'zod';
import { formatVersion } from './version.ts';

/**
 * `invalid`: refused before any work. `stopped`: at the budget, or waiting for replies in files. `pending`: not reached,
 * or not finished yet.
 */
export const ROW_STATUSES = ['done', 'pending', 'stopped', 'failed', 'invalid'] as const;

const batchRowSchema = z.strictObject({
  /** As the user's program numbers it: the row of a sheet, the line of a text file, or the place in a list. */
  row: z.int().min(1),
  /** The name of its folder. */
  name: z.string(),
  /** The name that the row gave, if that could not be used. */
  renamedFrom: z.string().optional(),
  status: z.enum(ROW_STATUSES),
  /** An earlier run finished it, and nothing has changed since. */
  reused: z.boolean().default(false),
  title: z.string().optional(),
  /** These three are relative to the summary. */
  project: z.string().optional(),
  output: z.string().optional(),
  poster: z.string().optional(),
  durationMs: z.number().optional(),
  /** What models have cost for this row, over all runs. Absent if none was used, or a price is unknown. */
  costUsd: z.number().optional(),
  warnings: z.array(z.string()),
  error: z.strictObject({ code: z.string(), message: z.string() }).optional(),
});

/** `summary.json` of a batch. */
export const batchSummarySchema = z.strictObject({
  formatVersion,
  /** The name of the file or folder that the rows came from. */
  source: z.string(),
  counts: z.record(z.enum(ROW_STATUSES), z.int().min(0)),
  /** What models with a known price cost in the latest run. */
  spentUsd: z.number(),
  /** About the file as a whole. */
  warnings: z.array(z.string()),
  rows: z.array(batchRowSchema),
});

/** `row.json`: marks a folder as a row's, and says what was last made in it. */
export const rowStateSchema = z.strictObject({
  formatVersion,
  /** A hash of the row's script, prompt or props, which tells rows of one name apart. */
  identity: z.string(),
  /** The options that the project was last given, and so remembers. */
  given: z.array(z.string()),
  done: z
    .strictObject({
      /** A hash of all that the row asked for, and one of the folder as it was left. */
      request: z.string(),
      contents: z.string(),
      result: batchRowSchema.pick({
        title: true,
        output: true,
        poster: true,
        durationMs: true,
        costUsd: true,
        warnings: true,
      }),
    })
    .optional(),
});

export type BatchRow = z.infer<typeof batchRowSchema>;
export type BatchSummary = z.infer<typeof batchSummarySchema>;
export type RowState = z.infer<typeof rowStateSchema>;
export type RowResult = NonNullable<RowState['done']>['result'];
