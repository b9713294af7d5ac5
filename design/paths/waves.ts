import type { Point } from '../../formats/design/common.ts';
import type { PathSpec } from '../../formats/design/path.ts';
import { between, distance } from '../figures/geometry.ts';
import { beside } from './path-curves.ts';

type Wave = Extract<PathSpec, { kind: 'sine-wave' | 'zigzag' }>;
type Part = Exclude<PathSpec, { kind: 'composite' }>;

const POINTS_PER_HALF = 6;

export const isWave = (path: PathSpec): path is Wave => path.kind === 'sine-wave' || path.kind === 'zigzag';
export const partsOf = (path: PathSpec): Part[] => (path.kind === 'composite' ? path.parts : [path]);

const line = (from: Point, to: Point): Part => ({ kind: 'linear', from, to });

function measure(wave: Wave) {
  const [span, halves] = [distance(wave.from, wave.to), Math.round(2 * (wave.cycles ?? 3))];
  return { span, halves, amplitude: wave.amplitude ?? span / halves / 2 };
}

/** The way that a wave runs as a whole, as a vector of length 1. Undefined for any other path. */
export function waveHeading(path: PathSpec): Point | undefined {
  if (!isWave(path)) return undefined;
  const span = distance(path.from, path.to);
  return span ? { x: (path.to.x - path.from.x) / span, y: (path.to.y - path.from.y) / span } : undefined;
}

/** The path, with a wave that starts or ends it running straight for so many pixels, to carry an arrowhead. */
export function withStraightEnds(path: PathSpec, startPx: number, endPx: number): PathSpec {
  const all = partsOf(path);
  const parts = all.flatMap((part, index) => {
    const [lead, tail] = [index === 0 ? startPx : 0, index === all.length - 1 ? endPx : 0];
    if (!isWave(part) || lead + tail === 0) return [part];
    const { span, amplitude } = measure(part);
    const from = between(part.from, part.to, Math.min(0.3, lead / (span || 1)));
    const to = between(part.to, part.from, Math.min(0.3, tail / (span || 1)));
    return [
      ...(lead ? [line(part.from, from)] : []),
      { ...part, from, to, amplitude },
      ...(tail ? [line(to, part.to)] : []),
    ];
  });
  return parts.length === all.length ? path : { kind: 'composite', parts };
}

function shifted(wave: Wave, byPx: number): Part[] {
  const { span, halves, amplitude } = measure(wave);
  // Lengths here are in half waves.
  const shift = (byPx * halves) / (span || 1);
  const freedom = (at: number) => Math.sin(Math.PI * Math.min(0.5, at, halves - at));
  if (wave.kind === 'zigzag') {
    const first = Math.ceil(-shift - 0.5);
    const peaks = Array.from({ length: halves }, (_, index) => {
      const at = first + index + 0.5 + shift;
      return beside(wave, at / halves, amplitude * (-1) ** (first + index) * 2 * Math.min(0.5, at, halves - at));
    });
    return [...peaks, wave.to].map((corner, index) => line(peaks[index - 1] ?? wave.from, corner));
  }
  const [cos, sin] = [Math.cos(Math.PI * shift), Math.sin(Math.PI * shift)];
  const points = Array.from({ length: halves * POINTS_PER_HALF + 1 }, (_, index) => {
    const at = index / POINTS_PER_HALF;
    const height = Math.sin(Math.PI * at) * cos - freedom(at) * Math.cos(Math.PI * at) * sin;
    return beside(wave, at / halves, amplitude * height);
  });
  return [{ kind: 'spline', points }];
}

/** The path with the crests of its waves moved on by some pixels. Their ends stay where they are. */
export function travelled(path: PathSpec, byPx: number): PathSpec {
  if (byPx === 0) return path;
  return { kind: 'composite', parts: partsOf(path).flatMap((part) => (isWave(part) ? shifted(part, byPx) : [part])) };
}
