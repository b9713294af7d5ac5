import type { ReactNode } from 'react';
import { bottom, inflate, type Rect, right, union } from '../../../design/figures/geometry.ts';
import { tint } from '../../kit/colors.ts';
import { Line, Lines, Plate, placedAt } from '../marks.tsx';
import type { CodeDecoration } from './code-states.ts';

interface DecorationProps extends Omit<CodeDecoration, 'range'> {
  /** One for each row. */
  rects: Rect[];
  /** How much of it has come. */
  progress: number;
  opacity: number;
}

/** A squiggle's wavelength and height, as shares of the row's. */
const WAVE = { length: 0.26, height: 0.04 };

function squiggle(rect: Rect) {
  const count = Math.max(8, Math.round((rect.width / (rect.height * WAVE.length)) * 8));
  return Array.from({ length: count + 1 }, (_, step) => ({
    x: rect.left + (rect.width * step) / count,
    y: bottom(rect) + Math.sin((step * Math.PI) / 4) * rect.height * WAVE.height,
  }));
}

export function Decoration({ kind, id, rects, progress, opacity, ...props }: DecorationProps): ReactNode {
  const { color = kind === 'squiggle' || kind === 'strike' ? 'negative' : 'primary' } = props;
  const drawn = (rect: Rect) => {
    const key = `${rect.left} ${rect.top}`;
    if (kind === 'box' || kind === 'highlight') {
      const look =
        kind === 'box' ? ({ look: 'outline', color } as const) : ({ look: 'solid', color: tint(color, 0.13) } as const);
      return (
        <Plate
          key={key}
          rect={inflate(rect, rect.height * 0.13, 2)}
          radius={10}
          flat
          {...look}
          style={{ opacity: progress }}
        />
      );
    }
    const y = kind === 'strike' ? rect.top + rect.height * 0.54 : bottom(rect);
    const points = kind === 'squiggle' ? squiggle(rect) : [rect.left, right(rect)].map((x) => ({ x, y }));
    return (
      <Lines key={key}>
        <Line points={points} color={color} width={Math.max(3, rect.height * 0.055)} progress={progress} />
      </Lines>
    );
  };
  return (
    <div data-overlap="intended" style={{ position: 'absolute', inset: 0, opacity }}>
      {rects.map(drawn)}
      {id && rects.length > 0 && <div data-part={id} style={placedAt(union(rects))} />}
    </div>
  );
}
