import type { ReactNode } from 'react';
import { chartLabels, layOutChart } from '../../../design/figures/chart/chart-layout.ts';
import type { ChartLayout } from '../../../design/figures/chart/chart-types.ts';
import type { ChartFields } from '../../../design/figures/figure-types.ts';
import { cutAround, inflate } from '../../../design/figures/geometry.ts';
import { smallestSize } from '../../../design/figures/text-block.ts';
import { mix } from '../../kit/colors.ts';
import { motionStart, motionStyle } from '../../kit/progress.ts';
import { useTimeValue } from '../../scene/hooks.ts';
import { type FigureProps, figureBox, reportFigure, useLayout } from '../figure-room.ts';
import { Line, Lines, Plate, Words } from '../marks.tsx';
import { partStarts } from '../part-timing.ts';
import { Bar, Dot, Slice, type TimedMark } from './chart-marks.tsx';
import { lineArrivals, SeriesLine } from './series-line.tsx';

export type ChartProps = ChartFields & FigureProps;

function timeMarks({ series, at = 0 }: ChartProps, { kind, marks }: ChartLayout): TimedMark[][] {
  const timed = series.map(({ data, at: seriesAt }, index) => {
    const own = marks.filter((mark) => mark.series === index);
    const cues = own.map((mark) => data[mark.index]?.at);
    const startMs = Math.max(motionStart(at), motionStart(seriesAt ?? at));
    const starts = kind === 'line' || kind === 'area' ? lineArrivals(own, cues, startMs) : partStarts(cues, startMs);
    return own.map((mark, order) => ({ ...mark, startMs: starts[order] ?? 0 }));
  });
  // A piece of a stack waits for the one beneath it, or it would grow in mid-air.
  const pieces = timed.flat().filter(({ segment }) => segment);
  for (const piece of pieces) {
    const beneath = pieces.findLast(
      ({ series, point }) => series < piece.series && point.x === piece.base.x && point.y === piece.base.y,
    );
    if (beneath) piece.startMs = Math.max(piece.startMs, beneath.startMs + motionStyle().actionMs * 0.7);
  }
  return timed;
}

/** Grid lines part for each label as it arrives. */
function Guides({ layout, marks }: { layout: ChartLayout; marks: TimedMark[] }): ReactNode {
  const begunMs = useTimeValue((timeMs) =>
    Math.max(-1, ...marks.map(({ startMs }) => (startMs < timeMs ? startMs : -1))),
  );
  const labels = [
    ...layout.categoryLabels,
    ...marks.flatMap(({ label, startMs }) => (label && startMs <= begunMs ? [label] : [])),
  ].map((label) => inflate(label, 10, 2));
  return (
    <Lines>
      {layout.guides.flatMap(({ from, to, isBaseline }) =>
        cutAround(from, to, labels).map((points) => (
          <Line
            key={`${isBaseline} ${points[0].x} ${points[0].y}`}
            points={points}
            color={isBaseline ? 'muted' : 'line'}
            width={isBaseline ? 4 : 2}
          />
        )),
      )}
    </Lines>
  );
}

/**
 * A bar, line, area, pie or scatter chart. Its axes and names are there from the start, and its data comes on cue.
 *
 * @example
 * <Chart width={1500} height={700} kind="bar" yAxis={{ unit: 'ms' }}
 *   series={[{ data: [{ x: 'Cache', y: 2, at: 'cache' }, { x: 'Database', y: 120, at: 'database' }] }]} />
 */
export function Chart(props: ChartProps): ReactNode {
  const layout = useLayout(props, (room) => {
    const laidOut = layOutChart(props, room);
    const name = props.yAxis?.label ?? props.series[0]?.name ?? props.series[0]?.data[0]?.x;
    reportFigure(`The ${props.kind} chart of "${name}"`, smallestSize(chartLabels(laidOut)), laidOut.warnings);
    return laidOut;
  });
  if (!layout) return <div style={figureBox(props)} />;

  const { kind, pie, dotRadius } = layout;
  const series = timeMarks(props, layout);
  const marks = series.flat();
  const labels = (all: typeof layout.scaleLabels, color: string) =>
    all.map((label) => <Words key={`${label.left} ${label.top} ${label.lines}`} label={label} color={color} />);
  return (
    <div style={figureBox(props)}>
      {!pie && <Guides layout={layout} marks={marks} />}
      {labels(layout.scaleLabels, 'muted')}
      {labels([...layout.categoryLabels, ...layout.legend.map(({ label }) => label)], 'text')}
      {layout.legend.map(({ swatch, color, fade = 0 }) => (
        <Plate
          key={`${swatch.left} ${swatch.top}`}
          rect={swatch}
          look="bold"
          color={mix(color, 'background', fade)}
          flat
        />
      ))}
      {(kind === 'line' || kind === 'area') &&
        series.map((own) => (
          <SeriesLine
            key={own[0]?.series}
            marks={own}
            color={props.series[own[0]?.series ?? 0]?.color}
            isFilled={kind === 'area'}
          />
        ))}
      {marks.map((mark) => {
        const key = `${mark.series} ${mark.index}`;
        if (pie) return <Slice key={key} mark={mark} pie={pie} />;
        if (kind === 'bar') return <Bar key={key} mark={mark} />;
        return (
          <Dot key={key} mark={mark} radius={kind === 'scatter' || marks.length <= 40 || mark.label ? dotRadius : 0} />
        );
      })}
    </div>
  );
}
