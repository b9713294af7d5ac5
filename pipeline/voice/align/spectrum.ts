import { fourier } from '../../../design/fourier.ts';
import type { Sound } from '../voice.ts';

export const FRAME_MS = 10;
export const BANDS = 24;
const WINDOW_MS = 21;
const LOWEST_HZ = 100;
const HIGHEST_HZ = 6400;

const toMel = (hz: number) => Math.log1p(hz / 700);

/** The power in each of `BANDS` mel bands, frame after frame. Frame n is centred on (n + 0.5) × `FRAME_MS`. */
export function melSpectrum({ samples, sampleRate }: Sound): Float32Array {
  const hop = (sampleRate * FRAME_MS) / 1000;
  const length = Math.round((sampleRate * WINDOW_MS) / 1000);
  const size = 2 ** Math.ceil(Math.log2(length));
  const taper = Float64Array.from({ length }, (_, i) => Math.sin((Math.PI * (i + 0.5)) / length) ** 2 / length);
  // Each bin's place among the bands. It is shared between the two that it lies between.
  const places = Float64Array.from({ length: size / 2 }, (_, bin) => {
    const share = (toMel((bin * sampleRate) / size) - toMel(LOWEST_HZ)) / (toMel(HIGHEST_HZ) - toMel(LOWEST_HZ));
    return share * (BANDS + 1) - 1;
  });
  const transform = fourier(size);
  const [real, imaginary] = [new Float64Array(size), new Float64Array(size)];
  const frames = Math.floor(samples.length / hop);
  const powers = new Float32Array(frames * BANDS);
  for (let frame = 0; frame < frames; frame++) {
    real.fill(0);
    imaginary.fill(0);
    const start = Math.round((frame + 0.5) * hop - length / 2);
    for (let i = Math.max(0, 1 - start); i < Math.min(length, samples.length - start); i++) {
      real[i] = ((samples[start + i] ?? 0) - 0.9 * (samples[start + i - 1] ?? 0)) * (taper[i] ?? 0);
    }
    transform(real, imaginary);
    for (let bin = 1; bin < places.length; bin++) {
      const place = places[bin] ?? 0;
      if (place >= BANDS) break;
      const band = Math.floor(place);
      const power = (real[bin] ?? 0) ** 2 + (imaginary[bin] ?? 0) ** 2;
      const at = frame * BANDS + band;
      if (band >= 0) powers[at] = (powers[at] ?? 0) + power * (band + 1 - place);
      if (band >= -1 && band + 1 < BANDS) powers[at + 1] = (powers[at + 1] ?? 0) + power * (place - band);
    }
  }
  return powers;
}
