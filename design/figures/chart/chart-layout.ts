import type { ChartFields, Room } from '../figure-types.ts';
import type { Label } from '../text-block.ts';
import { layOutBars } from './bar-layout.ts';
import type { ChartLayout } from './chart-types.ts';
import { layOutPie } from './pie-layout.ts';
import { layOutPlot } from './plot-layout.ts';

function whyNoPie({ series }: ChartFields): string | undefined {
  const values = series.flatMap(({ data }) => data.map(({ y }) => y));
  if (series.length > 1) return 'several series';
  if (values.some((value) => value < 0)) return 'negative values';
  return values.every((value) => value === 0) ? 'a total of zero' : undefined;
}

export function layOutChart(chart: ChartFields, room: Room): ChartLayout {
  if (chart.kind === 'bar') return layOutBars(chart, room);
  if (chart.kind !== 'pie') return layOutPlot(chart, room);
  const obstacle = whyNoPie(chart);
  if (!obstacle) return layOutPie(chart, room);
  const bars = layOutBars(chart, room);
  return { ...bars, warnings: [`A pie cannot show ${obstacle}, so it is drawn as bars.`, ...bars.warnings] };
}

export function chartLabels({ scaleLabels, categoryLabels, legend, marks }: ChartLayout): Label[] {
  return [
    ...scaleLabels,
    ...categoryLabels,
    ...legend.map(({ label }) => label),
    ...marks.flatMap(({ label, slice, segment }) => [label ?? [], slice?.share ?? [], segment?.label ?? []].flat()),
  ];
}
