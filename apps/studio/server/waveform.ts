import type { Run } from '../../../formats/progress.ts';
import { decodePcm } from '../../../pipeline/voice/decode-sound.ts';
import type { Waveform } from '../api.ts';

const SAMPLE_RATE = 16_000;
const STEP_MS = 20;
const STEP_BYTES = (2 * SAMPLE_RATE * STEP_MS) / 1000;

export async function readWaveform(path: string, run: Run): Promise<Waveform> {
  const pcm = (await decodePcm(path, SAMPLE_RATE, run)) ?? Buffer.alloc(0);
  const peaks: number[] = [];
  for (let start = 0; start < pcm.length; start += STEP_BYTES) {
    let peak = 0;
    const end = Math.min(start + STEP_BYTES, pcm.length - 1);
    for (let at = start; at < end; at += 2) peak = Math.max(peak, Math.abs(pcm.readInt16LE(at)));
    peaks.push(Math.round((peak / 32768) * 1000) / 1000);
  }
  return { stepMs: STEP_MS, peaks };
}
