import type { ReactNode } from 'react';
import { clamp01 } from '../../../design/easing.ts';
import type { Mark } from '../../../design/figures/chart/chart-types.ts';
import { between, lengthOf, mix, pairs, sum } from '../../../design/figures/geometry.ts';
import { seriesColor } from '../../../design/figures/series-color.ts';
import type { Cue } from '../../../formats/cue.ts';
import type { Color } from '../../../formats/design/common.ts';
import { useColor } from '../../kit/colors.ts';
import { motionStart } from '../../kit/progress.ts';
import { useTimeValue } from '../../scene/hooks.ts';
import { Line, Lines } from '../marks.tsx';
import type { TimedMark } from './chart-marks.tsx';

/** The time that a line takes from end to end when no cue holds it back. */
const SWEEP_MS = 1300;
/** The longest that it takes from one point to the next. */
const SEGMENT_MS = 600;

/** When the line reaches each point: on its cue, and evenly between cues. It never reaches a point before the last. */
export function lineArrivals(marks: Mark[], cues: (Cue | undefined)[], startMs: number): number[] {
  const stepMs = Math.min(SEGMENT_MS, SWEEP_MS / Math.max(1, marks.length - 1));
  const arrivals: number[] = [];
  cues.forEach((cue, index) => {
    const previousMs = arrivals.at(-1) ?? startMs;
    const next = cues.findIndex((other, at) => at >= index && other !== undefined);
    const nextMs = next < 0 ? Infinity : Math.max(previousMs, motionStart(cues[next] ?? 0));
    if (cue !== undefined) arrivals.push(nextMs);
    else if (index === 0) arrivals.push(startMs);
    else if (next < 0) arrivals.push(previousMs + stepMs);
    else arrivals.push(Math.max(mix(previousMs, nextMs, 1 / (next - index + 1)), nextMs - (next - index) * SEGMENT_MS));
  });
  return arrivals;
}

export function SeriesLine(props: { marks: TimedMark[]; color?: Color; isFilled: boolean }): ReactNode {
  const { marks, isFilled } = props;
  const color = useColor(props.color ?? seriesColor(marks[0]?.series ?? 0));
  // Counted in points, so 1.5 is half way from the second to the third.
  const reach = useTimeValue((timeMs) =>
    sum(
      pairs(marks).map(([from, to]) => {
        const durationMs = Math.min(SEGMENT_MS, to.startMs - from.startMs);
        return timeMs >= to.startMs ? 1 : durationMs > 0 ? clamp01(1 - (to.startMs - timeMs) / durationMs) : 0;
      }),
    ),
  );
  const points = marks.map(({ point }) => point);
  const [first, last, next] = [marks[0], points[Math.floor(reach)], points[Math.ceil(reach)]];
  if (!first || !last || !next || reach === 0) return null;
  const tip = between(last, next, reach % 1);
  const drawn = [...points.slice(0, Math.floor(reach) + 1), tip];
  return (
    <Lines>
      {isFilled && (
        <Line
          points={[first.base, ...drawn, { x: tip.x, y: first.base.y }]}
          color={color}
          fill={color}
          width={0}
          opacity={0.2}
        />
      )}
      <Line
        points={points}
        color={color}
        width={marks.length > 40 ? 6 : 9}
        progress={lengthOf(drawn) / (lengthOf(points) || 1)}
      />
    </Lines>
  );
}
