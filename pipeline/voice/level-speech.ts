import type { Sound } from './voice.ts';

/** A mono track plays on both channels of the video, where it measures 3 LU more: −16 LUFS. */
const MONO_TARGET_LUFS = -19;
/** Leaves room for the peaks between samples, and for what AAC adds, under −1 dBTP. */
const CEILING = 10 ** (-5 / 20);
const LIMITER_RAMP_MS = 15;
const MAX_PASSES = 5;

/** Brings speech to the narration's loudness, turning down only the peaks that would then be too high. */
export function levelSpeech(sound: Sound): Sound {
  const { sampleRate } = sound;
  // An offset or rumble can't be heard, but costs headroom and thumps where speech meets silence.
  const samples = highPass(sound.samples, sampleRate, 50, Math.SQRT1_2);
  let levelled: Sound = { samples, sampleRate };
  let gain = 1;
  // Limiting takes away some loudness, which the next pass gives back.
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const shortfall = MONO_TARGET_LUFS - (measureLufs(levelled) ?? MONO_TARGET_LUFS);
    if (pass > 0 && Math.abs(shortfall) < 0.15) break;
    gain *= 10 ** (shortfall / 20);
    levelled = amplify({ samples, sampleRate }, gain);
  }
  return levelled;
}

function amplify({ samples, sampleRate }: Sound, gain: number): Sound {
  const limits = new Float32Array(samples.length);
  for (let i = 0; i < limits.length; i++) limits[i] = Math.min(1, CEILING / Math.abs((samples[i] ?? 0) * gain));
  const step = 1000 / (LIMITER_RAMP_MS * sampleRate);
  for (let i = 1; i < limits.length; i++) limits[i] = Math.min(limits[i] ?? 1, (limits[i - 1] ?? 1) + step);
  for (let i = limits.length - 2; i >= 0; i--) limits[i] = Math.min(limits[i] ?? 1, (limits[i + 1] ?? 1) + step);
  const amplified = new Float32Array(samples.length);
  for (let i = 0; i < amplified.length; i++) amplified[i] = (samples[i] ?? 0) * gain * (limits[i] ?? 1);
  return { samples: amplified, sampleRate };
}

/** Gated loudness after ITU-R BS.1770, or undefined for silence. */
function measureLufs({ samples, sampleRate }: Sound): number | undefined {
  const weighted = highPass(headShelf(samples, sampleRate), sampleRate, 38.135, 0.5003);
  const hop = Math.round(sampleRate / 10);
  const energies = new Float64Array(Math.ceil(weighted.length / hop));
  for (let i = 0; i < weighted.length; i++) {
    const slot = Math.floor(i / hop);
    const sample = weighted[i] ?? 0;
    energies[slot] = (energies[slot] ?? 0) + sample * sample;
  }
  // Blocks hang over both ends, as they will in the video, where silence surrounds the speech.
  const blocks = Array.from(
    { length: energies.length + 3 },
    (_, last) => energies.subarray(Math.max(0, last - 3), last + 1).reduce((a, b) => a + b, 0) / (4 * hop),
  );
  const mean = (powers: number[]) => powers.reduce((a, b) => a + b, 0) / powers.length;
  const lufs = (power: number) => -0.691 + 10 * Math.log10(power);
  const audible = blocks.filter((power) => lufs(power) > -70);
  if (audible.length === 0) return undefined;
  const gate = mean(audible) / 10;
  return lufs(mean(audible.filter((power) => power > gate)));
}

/** The first stage of K-weighting: 4 dB more above 1.7 kHz. */
function headShelf(samples: Float32Array, sampleRate: number): Float32Array {
  const k = Math.tan((Math.PI * 1681.97) / sampleRate);
  const high = 10 ** (4 / 20);
  const band = Math.sqrt(high) * Math.SQRT2 * k;
  return biquad(samples, k, Math.SQRT1_2, [high + band + k * k, 2 * (k * k - high), high - band + k * k]);
}

function highPass(samples: Float32Array, sampleRate: number, cornerHz: number, q: number): Float32Array {
  return biquad(samples, Math.tan((Math.PI * cornerHz) / sampleRate), q, [1, -2, 1]);
}

function biquad(samples: Float32Array, k: number, q: number, [b0, b1, b2]: [number, number, number]): Float32Array {
  const a0 = 1 + k / q + k * k;
  const a1 = 2 * (k * k - 1);
  const a2 = 1 - k / q + k * k;
  let first = 0;
  let second = 0;
  const filtered = new Float32Array(samples.length);
  for (let i = 0; i < samples.length; i++) {
    const input = samples[i] ?? 0;
    const output = (b0 * input + first) / a0;
    first = b1 * input - a1 * output + second;
    second = b2 * input - a2 * output;
    filtered[i] = output;
  }
  return filtered;
}
