import type { ReactNode } from 'react';
import type { ActionOf } from '../../formats/design/motion.ts';
import type { Body, Role } from './cast.ts';
import { useProgress } from './progress.ts';
import { Stroke } from './stroke.tsx';
import { px } from './typography.ts';

/** A line through each line of an actor's text, or a cross over its drawing. */
export function Strike({ role, body, strike }: { role: Role; body: Body; strike: ActionOf<'strike'> }): ReactNode {
  const { at, durationMs, ease = 'ease-in-out', color = 'negative', effect = body.lines ? 'line' : 'cross' } = strike;
  const progress = useProgress({ at, durationMs, ease });
  const reach = Math.min(body.width, body.height) * 0.42;
  const rows = (body.lines ?? [body]).filter(({ width }) => width > 0);
  const strokes =
    effect === 'cross'
      ? [1, -1].map((way) => `M${body.x - way * reach} ${body.y - reach}l${2 * way * reach} ${2 * reach}`)
      : rows.map(({ x, y, width, height }) => `M${x - width / 2 - px(10)} ${y + height * 0.05}h${width + px(20)}`);
  const thickness = effect === 'cross' ? reach * 0.14 : (rows[0]?.height ?? 0) * 0.08;
  return (
    <svg
      aria-hidden="true"
      data-overlap="intended"
      width={role.width}
      height={role.height}
      viewBox={`${-role.width / 2} ${-role.height / 2} ${role.width} ${role.height}`}
      style={{ position: 'absolute', inset: 0, overflow: 'visible' }}
    >
      {strokes.map((d, index) => (
        <Stroke
          key={`${index}`}
          d={d}
          color={color}
          width={Math.min(px(18), Math.max(px(4), thickness))}
          progress={progress * strokes.length - index}
        />
      ))}
    </svg>
  );
}
