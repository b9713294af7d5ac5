import type { ReactNode } from 'react';
import { clamp01, lerp } from '../../design/easing.ts';
import { type CounterLayout, counterWriter, layOutCounter } from '../../design/figures/counter-layout.ts';
import type { CounterFields } from '../../design/figures/figure-types.ts';
import { centre } from '../../design/figures/geometry.ts';
import { smallestSize } from '../../design/figures/text-block.ts';
import { mix, useColor } from '../kit/colors.ts';
import { progressAt } from '../kit/progress.ts';
import { Stroke } from '../kit/stroke.tsx';
import { px } from '../kit/typography.ts';
import { useTimeValue } from '../scene/hooks.ts';
import { type FigureProps, faceFont, figureBox, reportFigure, useLayout } from './figure-room.ts';
import { Lines, lengthPx, placedAt, Words } from './marks.tsx';
import { timedSteps } from './part-timing.ts';

export type CounterProps = CounterFields & FigureProps;

/** Short enough that the figure has arrived while the narrator is still saying it. */
const COUNT_MS = 650;

function Ring({ ring, share, color }: { ring: NonNullable<CounterLayout['ring']>; share: number; color: string }) {
  const { x, y } = centre(ring);
  const radius = lengthPx(ring.width - ring.thickness) / 2;
  const half = (dy: number) => `a${radius} ${radius} 0 1 1 0 ${dy}`;
  const d = `M${px(x)} ${px(y) - radius}${half(2 * radius)}${half(-2 * radius)}`;
  return (
    <Lines>
      <Stroke d={d} width={lengthPx(ring.thickness)} color={mix('background', color, 0.16)} />
      <Stroke d={d} width={lengthPx(ring.thickness)} color={color} progress={clamp01(share)} />
    </Lines>
  );
}

/**
 * A large number that counts up to its value, and on to each step's.
 *
 * @example
 * <Counter width={800} height={600} value={73} suffix="%" ring={100} label="of the surface is water" at="73%" />
 */
export function Counter(props: CounterProps): ReactNode {
  const { from = 0, value, steps = [], at = 0, suffix, ring } = props;
  const color = useColor(props.color ?? 'primary');
  const layout = useLayout(props, (room) => {
    const laidOut = layOutCounter(props, room);
    const sizes = [laidOut.size, suffix ? laidOut.suffixSize : Infinity, smallestSize([laidOut.label])];
    reportFigure(`The counter of ${value}`, Math.min(...sizes));
    return laidOut;
  });
  const stops = timedSteps([{ at, value }, ...steps], COUNT_MS);
  const shown = useTimeValue((timeMs) =>
    stops.reduce((reached, stop) => {
      const progress = progressAt(timeMs, stop);
      return progress === 1 ? stop.value : lerp(reached, stop.value, progress);
    }, from),
  );
  if (!layout) return <div style={figureBox(props)} />;

  const write = counterWriter(props);
  return (
    <div style={figureBox(props)}>
      {layout.ring && ring && <Ring ring={layout.ring} share={shown / ring} color={color} />}
      <div
        data-part="value"
        style={{
          ...placedAt(layout.number),
          ...faceFont('heading', layout.size),
          color,
          whiteSpace: 'pre',
          textAlign: 'center',
          fontVariantNumeric: 'tabular-nums',
          // Tabular figures are already tight, and a heading's tracking would make them touch.
          letterSpacing: 0,
        }}
      >
        {write(shown)}
        {suffix && (
          <span style={{ ...faceFont('heading', layout.suffixSize), display: layout.stacked ? 'block' : undefined }}>
            {layout.stacked ? suffix.trim() : suffix}
          </span>
        )}
      </div>
      <Words label={layout.label} />
    </div>
  );
}
