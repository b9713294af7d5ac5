import type { Sound } from './voice.ts';

/** A copy that rises from and falls to zero, so that it joins silence without a click. */
export function fadeEdges({ samples, sampleRate }: Sound, fadeMs: number): Sound {
  const length = (fadeMs * sampleRate) / 1000;
  const faded = samples.map((sample, index) => {
    const fromEdge = Math.min(index, samples.length - 1 - index);
    return fromEdge < length ? (sample * (1 - Math.cos((Math.PI * fromEdge) / length))) / 2 : sample;
  });
  return { samples: faded, sampleRate };
}
