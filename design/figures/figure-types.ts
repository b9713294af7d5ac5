import type { z } from 'zod';
import type * as schemas from '../../formats/design/figure-elements.ts';
import type { placed } from '../../formats/design/placed.ts';

export type Fields<Schema extends z.ZodType> = Omit<z.infer<Schema>, 'type' | keyof typeof placed>;

export type CounterFields = Fields<typeof schemas.counterSchema>;
export type ChartFields = Fields<typeof schemas.chartSchema>;
export type TableFields = Fields<typeof schemas.tableSchema>;
export type DiagramFields = Fields<typeof schemas.diagramSchema>;
export type CodeFields = Fields<typeof schemas.codeSchema>;
export type FormulaFields = Fields<typeof schemas.mathSchema>;
export type ArrayFields = Fields<typeof schemas.arraySchema>;
export type PlotFields = Fields<typeof schemas.plotSchema>;

export type Face = 'regular' | 'bold' | 'heading' | 'code';

/** The width of one line of text at a font size of 1. */
export type Measure = (text: string, face: Face) => number;

/** The box that a figure fills, in design pixels: those of a frame whose shorter side is 1080. */
export interface Room {
  width: number;
  height: number;
  measure: Measure;
}
