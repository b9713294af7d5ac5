import type { Color } from '../../../formats/design/common.ts';
import type { ChartFields } from '../figure-types.ts';
import type { Point, Rect } from '../geometry.ts';
import type { Label } from '../text-block.ts';

export type Axis = NonNullable<ChartFields['yAxis']>;

/** What one datum becomes. */
export interface Mark {
  series: number;
  index: number;
  part: string;
  color: Color;
  /** How far the colour is faded, to tell it from an earlier use. */
  fade?: number;
  /** A bar's end, or the point itself. */
  point: Point;
  /** Where a bar starts, or the point on the baseline under an area. */
  base: Point;
  bar?: Rect;
  /** It is a piece of a stacked bar, with its own value inside it if there is room. */
  segment?: { label?: Label };
  /** Turns, clockwise from the top. */
  slice?: { from: number; to: number; share?: Label };
  label?: Label;
}

export interface Guide {
  from: Point;
  to: Point;
  isBaseline: boolean;
}

export interface LegendEntry {
  swatch: Rect;
  label: Label;
  color: Color;
  fade?: number;
}

export interface ChartLayout {
  kind: ChartFields['kind'];
  guides: Guide[];
  /** Tick values and axis titles. */
  scaleLabels: Label[];
  categoryLabels: Label[];
  legend: LegendEntry[];
  marks: Mark[];
  dotRadius: number;
  pie?: Rect;
  warnings: string[];
}

/** A datum's name in a target such as `sales.2024`, or `sales.Europe 2024` where there are several series. */
export function datumPart({ series }: ChartFields, seriesIndex: number, x: string | number): string {
  return series.length > 1 ? `${series[seriesIndex]?.name ?? seriesIndex + 1} ${x}` : String(x);
}
