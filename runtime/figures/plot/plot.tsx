import type { ReactNode } from 'react';
import { clamp01 } from '../../../design/easing.ts';
import type { PlotFields } from '../../../design/figures/figure-types.ts';
import { around, cutAround, inflate, lengthOf, sum } from '../../../design/figures/geometry.ts';
import {
  type GraphCurve,
  type GraphLayout,
  layOutGraph,
  POINT_RADIUS,
} from '../../../design/figures/plot/graph-layout.ts';
import { smallestSize } from '../../../design/figures/text-block.ts';
import { inkOn, useColor } from '../../kit/colors.ts';
import { useProgress } from '../../kit/progress.ts';
import { useTimeValue } from '../../scene/hooks.ts';
import { type FigureProps, figureBox, reportFigure, useLayout } from '../figure-room.ts';
import { arriving, Line, Lines, Plate, placedAt, popping, Words } from '../marks.tsx';
import { partStarts } from '../part-timing.ts';

export type PlotProps = PlotFields & FigureProps;

const DRAW_MS = 1200;
const LABEL_DELAY_MS = DRAW_MS * 0.7;

function Curve({ curve, startMs, dashed }: { curve: GraphCurve; startMs: number; dashed?: boolean }): ReactNode {
  const color = useColor(curve.color);
  const progress = useProgress({ at: startMs, durationMs: DRAW_MS, ease: 'ease-in-out' });
  const finished = useProgress({ at: startMs + LABEL_DELAY_MS });
  const lengths = curve.runs.map(lengthOf);
  const drawn = (index: number) =>
    progress === 1 ? 1 : clamp01((progress * sum(lengths) - sum(lengths.slice(0, index))) / (lengths[index] || 1));
  return (
    <>
      <Lines>
        {finished > 0 &&
          curve.areas.map((area) => (
            <Line key={area[0]?.x} points={area} color={color} fill={color} width={0} opacity={0.2 * finished} />
          ))}
        {curve.runs.map((run, index) => (
          <Line
            key={run[0]?.x}
            points={run}
            color={color}
            width={dashed ? 6 : 8}
            dashed={dashed}
            progress={drawn(index)}
          />
        ))}
      </Lines>
      {finished > 0 && (
        <Words label={curve.label} color={inkOn('background', color)} style={arriving(finished, 0, 8)} />
      )}
    </>
  );
}

function MarkedPoint(props: NonNullable<GraphLayout['points'][number]> & { part: string; startMs: number }): ReactNode {
  const { point, color, label, part, startMs } = props;
  const progress = useProgress({ at: startMs, ease: 'spring' });
  const rect = around(point, POINT_RADIUS * 2);
  return (
    <>
      <div data-part={part} style={placedAt(rect)} />
      {progress > 0 && (
        <Plate rect={rect} look="solid" color={color} radius={POINT_RADIUS} flat style={popping(progress)} />
      )}
      {progress > 0 && (
        <Words label={label} color={inkOn('background', color)} style={arriving(clamp01(progress), 0, 8)} />
      )}
    </>
  );
}

/**
 * Graphs of functions of x, which draw on from the left on their cues, with marked points.
 *
 * @example
 * <Plot width={1400} height={760} xAxis={{ min: -3, max: 3 }}
 *   curves={[{ y: 'x^2 - 1', at: 'parabola' }]} points={[{ x: 1, label: 'a root', at: 'root' }]} />
 */
export function Plot(props: PlotProps): ReactNode {
  const { curves, points = [], at } = props;
  const layout = useLayout(props, (room) => {
    const laidOut = layOutGraph(props, room);
    reportFigure(`The plot of "${curves[0]?.y}"`, smallestSize(laidOut.titles), laidOut.warnings);
    return laidOut;
  });
  const curveStarts = partStarts(
    curves.map((curve) => curve.at),
    at,
    3,
  );
  const uncuedStarts = partStarts(
    points.map(() => undefined),
    (curveStarts[0] ?? 0) + LABEL_DELAY_MS,
  );
  const pointStarts = partStarts(
    points.map((point, index) => point.at ?? uncuedStarts[index]),
    at,
  );
  const labelStarts = [...curveStarts.map((startMs) => startMs + LABEL_DELAY_MS), ...pointStarts];
  const begunMs = useTimeValue((timeMs) => Math.max(-1, ...labelStarts.filter((startMs) => startMs < timeMs)));
  if (!layout) return <div style={figureBox(props)} />;

  const shown = [...layout.curves, ...layout.points].flatMap((part, index) =>
    part?.label && (labelStarts[index] ?? 0) <= begunMs ? [part.label] : [],
  );
  const gaps = [...layout.numbers, ...shown].map((label) => inflate(label, 8, 2));
  return (
    <div style={figureBox(props)}>
      <Lines>
        {layout.grid
          .flatMap(([from, to]) => cutAround(from, to, gaps))
          .map((ends) => (
            <Line key={JSON.stringify(ends)} points={ends} color="line" width={2} />
          ))}
        {layout.axes.map((ends) => (
          <Line key={JSON.stringify(ends)} points={ends} color="muted" width={4} arrow="end" />
        ))}
      </Lines>
      <div data-part="origin" style={placedAt(around(layout.origin, POINT_RADIUS))} />
      {[...layout.numbers, ...layout.titles].map((label) => (
        <Words key={`${label.left} ${label.top}`} label={label} color="muted" />
      ))}
      {[...layout.curves.entries()].map(([index, curve]) => (
        <Curve key={index} curve={curve} startMs={curveStarts[index] ?? 0} dashed={curves[index]?.dashed} />
      ))}
      {[...layout.points.entries()].map(
        ([index, dot]) =>
          dot && <MarkedPoint key={index} {...dot} part={`point-${index + 1}`} startMs={pointStarts[index] ?? 0} />,
      )}
    </div>
  );
}
