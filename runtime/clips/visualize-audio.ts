import { clamp01 } from '../../design/easing.ts';
import { fourier } from '../../design/fourier.ts';
import type { AudioData } from './audio-data.ts';

interface Moment {
  audioData: AudioData;
  /** The moment in the sound is `frame / fps` seconds. */
  frame: number;
  fps: number;
  /** How many values to return. */
  numberOfSamples: number;
}

const WINDOW = 2048;
const LOWEST_HZ = 50;
const HIGHEST_HZ = 12_000;
const RANGE_DB = 60;

let transform: ReturnType<typeof fourier> | undefined;

function expectCount(count: number): void {
  if (!(Number.isInteger(count) && count > 0))
    throw new Error(`numberOfSamples is ${count}. Give a whole number above 0.`);
}

/** The amplitude in each bin, such that a sine at full level gives 1. */
function amplitudesAt({ samples, sampleRate }: AudioData, seconds: number): Float64Array {
  const start = Math.round(seconds * sampleRate) - WINDOW / 2;
  const real = new Float64Array(WINDOW).map(
    (_, i) => (samples[start + i] ?? 0) * Math.sin((Math.PI * i) / WINDOW) ** 2,
  );
  const imaginary = new Float64Array(WINDOW);
  transform ??= fourier(WINDOW);
  transform(real, imaginary);
  return real.subarray(0, WINDOW / 2).map((part, bin) => (Math.hypot(part, imaginary[bin] ?? 0) * 4) / WINDOW);
}

/**
 * The spectrum at a frame: bands of equal musical width from 50 Hz to 12 kHz, each from 0 (60 dB below full level) to 1.
 * `smoothing`, which is on by default, averages in the frames before and after.
 *
 * @example
 * const bars = visualizeAudio({ audioData, frame, fps, numberOfSamples: 32 });
 */
export function visualizeAudio(options: Moment & { smoothing?: boolean }): number[] {
  const { audioData, frame, fps, numberOfSamples, smoothing = true } = options;
  expectCount(numberOfSamples);
  const spectra = (smoothing ? [-1, 0, 1] : [0]).map((offset) => amplitudesAt(audioData, (frame + offset) / fps));
  const edge = (band: number): number =>
    Math.round((LOWEST_HZ * (HIGHEST_HZ / LOWEST_HZ) ** (band / numberOfSamples) * WINDOW) / audioData.sampleRate);
  return Array.from({ length: numberOfSamples }, (_, band) => {
    const [from, to] = [edge(band), Math.max(edge(band) + 1, edge(band + 1))];
    const levels = spectra.map((bins) =>
      clamp01(1 + (20 * Math.log10(Math.max(0, ...bins.subarray(from, to)))) / RANGE_DB),
    );
    return levels.reduce((sum, level) => sum + level) / levels.length;
  });
}

/**
 * The waveform in a window centred on a frame, from -1 to 1. Each value is the furthest from 0 in its share of the window,
 * so a long window gives the sound's outline. The window is one frame long by default.
 *
 * @example
 * const wave = visualizeAudioWaveform({ audioData, frame, fps, numberOfSamples: 200, windowInSeconds: 0.03 });
 */
export function visualizeAudioWaveform(options: Moment & { windowInSeconds?: number }): number[] {
  const { audioData, frame, fps, numberOfSamples, windowInSeconds = 1 / fps } = options;
  expectCount(numberOfSamples);
  const { samples, sampleRate } = audioData;
  const edge = (index: number): number =>
    Math.round((frame / fps + (index / numberOfSamples - 0.5) * windowInSeconds) * sampleRate);
  return Array.from({ length: numberOfSamples }, (_, index) =>
    samples
      .subarray(Math.max(0, edge(index)), Math.max(0, edge(index) + 1, edge(index + 1)))
      .reduce((peak, sample) => (Math.abs(sample) > Math.abs(peak) ? sample : peak), 0),
  );
}
