import { BANDS } from './spectrum.ts';

const CEPSTRA = 10;
/** Cepstra, and their slopes. */
export const DIMENSIONS = 2 * CEPSTRA;
/** What is this far under a band's mean power counts as silence, so that a clean and a noisy pause look alike. */
const FLOOR = 0.003;
const SLOPE_WEIGHT = 0.8;

export interface Features {
  frames: number;
  /** A unit vector for each frame, with what is constant in the speaker and the microphone taken out. */
  vectors: Float32Array;
  /** For each frame, from 0 in silence to 1 in speech. */
  presence: Float32Array;
}

const quantile = (values: Float32Array, share: number) => values.slice().sort()[Math.floor(values.length * share)] ?? 0;

/** Describes each frame of a mel spectrum by the sound being made, as far as possible whoever makes it. */
export function describeFrames(spectrum: Float32Array): Features {
  const frames = spectrum.length / BANDS;
  const presence = findPresence(spectrum, frames);
  const weight = presence.reduce((sum, value) => sum + value, 1e-9);
  const vectors = new Float32Array(frames * DIMENSIONS);
  for (let band = 0; band < BANDS; band++) {
    const powers = Float32Array.from({ length: frames }, (_, frame) => spectrum[frame * BANDS + band] ?? 0);
    const mean = powers.reduce((sum, power, frame) => sum + power * (presence[frame] ?? 0), 0) / weight;
    const noise = quantile(powers, 0.05);
    const floor = Math.max(mean * FLOOR, noise, 1e-20);
    const basis = Array.from({ length: CEPSTRA }, (_, order) => Math.cos((Math.PI * order * (band + 0.5)) / BANDS));
    for (let frame = 0; frame < frames; frame++) {
      const level = Math.log(Math.max(0, (powers[frame] ?? 0) - 3 * noise) + floor);
      for (let order = 0, at = frame * DIMENSIONS; order < CEPSTRA; order++, at++) {
        vectors[at] = (vectors[at] ?? 0) + level * (basis[order] ?? 0);
      }
    }
  }

  const value = (frame: number, order: number) =>
    vectors[Math.max(0, Math.min(frames - 1, frame)) * DIMENSIONS + order] ?? 0;
  for (let frame = 0; frame < frames; frame++) {
    for (let order = 0; order < CEPSTRA; order++) {
      vectors[frame * DIMENSIONS + CEPSTRA + order] =
        value(frame + 1, order) - value(frame - 1, order) + 2 * (value(frame + 2, order) - value(frame - 2, order));
    }
  }
  for (let order = 0; order < DIMENSIONS; order++) {
    const mean = presence.reduce((sum, share, frame) => sum + share * value(frame, order), 0) / weight;
    const variance =
      presence.reduce((sum, share, frame) => sum + share * (value(frame, order) - mean) ** 2, 0) / weight;
    // The broad shape of the spectrum tells the sound, and its fine detail the speaker.
    const scale = (order < CEPSTRA ? 1 : SLOPE_WEIGHT) / Math.sqrt((variance + 1e-9) * (1 + (order % CEPSTRA) / 2));
    for (let frame = 0; frame < frames; frame++)
      vectors[frame * DIMENSIONS + order] = (value(frame, order) - mean) * scale;
  }
  for (let frame = 0; frame < frames; frame++) {
    const vector = vectors.subarray(frame * DIMENSIONS, (frame + 1) * DIMENSIONS);
    const norm = Math.sqrt(vector.reduce((sum, part) => sum + part * part, 1e-9));
    for (let order = 0; order < DIMENSIONS; order++) vector[order] = (vector[order] ?? 0) / norm;
  }
  return { frames, vectors, presence };
}

/** Speech is what stands out from the recording's own noise, in bands weighted by how quiet that noise is. */
function findPresence(spectrum: Float32Array, frames: number): Float32Array {
  const ratios = new Float32Array(frames);
  const totals = Float32Array.from({ length: frames }, (_, frame) =>
    spectrum.subarray(frame * BANDS, (frame + 1) * BANDS).reduce((sum, power) => sum + power, 0),
  );
  const least = Math.max(1e-13, (quantile(totals, 0.95) / BANDS) * 1e-4);
  for (let band = 0; band < BANDS; band++) {
    const powers = Float32Array.from({ length: frames }, (_, frame) => spectrum[frame * BANDS + band] ?? 0);
    const noise = Math.max(least, 3 * quantile(powers, 0.05));
    for (let frame = 0; frame < frames; frame++)
      ratios[frame] = (ratios[frame] ?? 0) + (powers[frame] ?? 0) / noise / BANDS;
  }
  return ratios.map((ratio) => Math.max(0, Math.min(1, (10 * Math.log10(ratio + 1e-9) - 4) / 6)));
}
