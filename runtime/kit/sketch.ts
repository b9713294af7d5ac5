import { useContext } from 'react';
import rough from 'roughjs';
import { ActorContext } from './actor-context.ts';
import { px } from './typography.ts';

// The package declares its types as CommonJS, which puts a `default` in them that is not there when it runs.
const generator = (rough as unknown as typeof rough.default).generator();

/** The same in every run and on every frame, so a line keeps its wobble while it moves, and differs by actor. */
export function useSketchSeed(): number {
  const id = useContext(ActorContext)?.role.id ?? '';
  return [...id].reduce((seed, letter) => (seed * 31 + letter.charCodeAt(0)) % 99991, 7);
}

/**
 * A path as a hand would draw it, one string for each time that the pencil is put down.
 * It passes through the path's own corners and ends, and strays by about `stray` between them.
 */
export function sketchStrokes(d: string, stray: number, seed: number, bowing = 1): string[] {
  // roughjs starts from near zero for a small seed, which would leave the first line straight.
  const options = {
    seed: ((seed * 2654435761) % 2147483646) + 1,
    bowing,
    roughness: 1,
    maxRandomnessOffset: stray * 2,
  };
  const { sets } = generator.path(d, { ...options, preserveVertices: true, disableMultiStroke: true });
  const strokes: string[] = [];
  let pen: number[] = [];
  for (const { op, data } of sets.flatMap((set) => set.ops)) {
    // roughjs lifts the pencil at every corner, and a dash pattern would start again at each.
    if (op !== 'move') strokes[strokes.length - 1] += `${op === 'lineTo' ? 'L' : 'C'}${data.join(' ')}`;
    else if (data[0] !== pen[0] || data[1] !== pen[1]) strokes.push(`M${data.join(' ')}`);
    pen = data.slice(-2);
  }
  return strokes;
}

/** A path drawn by hand, and the lighter line that goes over it a second time. */
export function sketch(d: string, stray: number, seed: number): [line: string, retraced: string] {
  // The bow grows with both the stray and the line's length, so the frame's size would count twice.
  const bowing = 0.7 / px(1);
  return [
    sketchStrokes(d, stray, seed, bowing).join(''),
    sketchStrokes(d, stray * 2.4, seed + 977, bowing * 0.6).join(''),
  ];
}

/** Numbers from 0 to 1 that look random and are the same in every run. */
export function scatter(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}
