import type { ElementOf } from '../../formats/design/design.ts';

/** One repeat of a pattern: a path that is filled, or else stroked at `stroke` pixels. */
export interface Tile {
  width: number;
  height: number;
  d: string;
  stroke?: number;
}

const STAR_CELLS = 9;

const dot = (x: number, y: number, r: number) =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

/** One star in each cell of a large tile, each at its own place, so that the repeat is hard to see. */
function stars(step: number): string {
  let seed = 7;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  return Array.from({ length: STAR_CELLS ** 2 }, (_, index) => {
    const x = ((index % STAR_CELLS) + 0.12 + 0.76 * random()) * step;
    const y = (Math.floor(index / STAR_CELLS) + 0.12 + 0.76 * random()) * step;
    const size = random();
    if (size < 0.86) return dot(x, y, step * (0.01 + 0.022 * size));
    const r = step * 0.11;
    return `M${x} ${y - r}Q${x} ${y} ${x + r} ${y}Q${x} ${y} ${x} ${y + r}Q${x} ${y} ${x - r} ${y}Q${x} ${y} ${x} ${y - r}`;
  }).join('');
}

/** The tile of a pattern that repeats every `s` pixels. */
export function patternTile(pattern: ElementOf<'pattern'>['pattern'], s: number): Tile {
  const [half, square, stroke] = [s / 2, { width: s, height: s }, Math.max(1, Math.min(3, s / 22))];
  switch (pattern) {
    case 'dots':
      return { ...square, d: dot(half, half, s * 0.075) };
    case 'grid':
      return { ...square, stroke, d: `M${half} 0V${s}M0 ${half}H${s}` };
    case 'stripes':
      return { ...square, stroke: s * 0.2, d: [-s, 0, s].map((x) => `M${x - s} ${2 * s}L${x + 2 * s} ${-s}`).join('') };
    case 'waves':
      return {
        width: 2 * s,
        height: s,
        stroke: stroke * 1.4,
        d: `M${-s} ${half}q${half} ${s * 0.4} ${s} 0${`t${s} 0`.repeat(3)}`,
      };
    case 'stars':
      return { width: 2 * s * STAR_CELLS, height: 2 * s * STAR_CELLS, d: stars(2 * s) };
    case 'crosses':
      return { ...square, stroke, d: `M${half} ${s * 0.37}V${s * 0.63}M${s * 0.37} ${half}H${s * 0.63}` };
    case 'checks':
      return { width: 2 * s, height: 2 * s, d: `M0 0H${s}V${2 * s}H${2 * s}V${s}H0Z` };
    case 'hexagons': {
      const side = Math.round(s / Math.sqrt(3));
      const cell = `M${half} 0V${side / 2}L0 ${side}V${2 * side}L${half} ${2.5 * side}V${3 * side}`;
      return {
        width: s,
        height: 3 * side,
        stroke,
        d: `${cell}M${half} ${side / 2}L${s} ${side}V${2 * side}L${half} ${2.5 * side}`,
      };
    }
  }
}
