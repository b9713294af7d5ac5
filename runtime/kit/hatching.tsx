import { type ReactNode, useId } from 'react';
import { contrast } from '../../design/color-math.ts';
import { colorOf, inkOn, mix } from './colors.ts';
import { scatter } from './sketch.ts';
import { px } from './typography.ts';

const TILE = 132;
const LINES = 12;

/** Diagonal strokes of uneven length and spacing. Each is repeated a tile away, so that the tiles join. */
function tileStrokes(seed: number): string {
  const random = scatter(seed);
  const strokes = Array.from({ length: LINES }, (_, line) => {
    const [along, length] = [random() * TILE, TILE * (0.7 + random() * 0.3)];
    const [x, y] = [(((line + random() * 0.5) * TILE) / LINES + along) % TILE, TILE - along];
    const curve = `q${length / 2 + random() * 5 - 2.5} ${-length / 2} ${length + random() * 6 - 3} ${-length}`;
    return [0, -TILE].flatMap((across) => [0, TILE].map((down) => `M${x + across} ${y + down}${curve}`)).join('');
  });
  return strokes.join('');
}

const [HEAVY, LIGHT] = [tileStrokes(1234567), tileStrokes(7654321)];

/** A tile of pencil shading, to fill with by its id. `scale` is the user units in one pixel. */
export function HatchPattern(props: { id: string; color: string; opacity?: number; scale?: number }): ReactNode {
  const { id, color, opacity, scale = 1 } = props;
  const side = Math.round(px(TILE)) * scale;
  return (
    <pattern id={id} width={side} height={side} viewBox={`0 0 ${TILE} ${TILE}`} patternUnits="userSpaceOnUse">
      <g fill="none" stroke={color} strokeOpacity={opacity} strokeLinecap="round" strokeDasharray="none">
        <path d={HEAVY} strokeWidth={3} />
        <path d={LIGHT} strokeWidth={1.3} />
      </g>
    </pattern>
  );
}

/** Shading leads away from the ink that would be written on the fill, so it can only add to the text's contrast. */
function shadeOf(fill: string): string {
  const isInkLight = contrast(inkOn(fill), '#000000') > contrast(fill, '#000000');
  return isInkLight ? mix(fill, '#000000', 0.3) : mix(fill, '#ffffff', 0.68);
}

/** Shades a closed path with pencil strokes: in a colour, or in one that suits the fill that they lie `over`. */
export function Hatching(props: { d: string; opacity?: number } & ({ color: string } | { over: string })): ReactNode {
  const id = useId();
  if ('over' in props && contrast(props.over, colorOf('surface')) < 1.02) return null;
  return (
    <>
      <HatchPattern id={id} color={'over' in props ? shadeOf(props.over) : props.color} />
      <path d={props.d} data-decor="" fill={`url(#${id})`} fillOpacity={props.opacity} stroke="none" />
    </>
  );
}
