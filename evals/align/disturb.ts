import { runFfmpeg } from '../../capture/tools/run-ffmpeg.ts';
import type { Word } from '../../formats/narration.ts';
import { pcmToSound } from '../../pipeline/voice/decode-sound.ts';
import type { Speech } from '../../pipeline/voice/voice.ts';
import { encodeWav } from '../../pipeline/voice/wav.ts';

type Take = Required<Speech>;

function seeded(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** Faster or slower at the same pitch. The filter moves sound by up to 20 ms, which counts against the aligner. */
export async function changeTempo({ sound, words }: Take, tempo: number): Promise<Take> {
  async function* input() {
    yield encodeWav(sound);
  }
  const args = ['-v', 'error', '-f', 'wav', '-i', 'pipe:0', '-af', `atempo=${tempo}`, '-f', 's16le', 'pipe:1'];
  const { stdout } = await runFfmpeg(args, { input: input() });
  const scaled = words.map((word) => ({ ...word, startMs: word.startMs / tempo, endMs: word.endMs / tempo }));
  return { sound: pcmToSound(stdout, sound.sampleRate), words: scaled };
}

/** Puts 0.2 to 2 s of silence before every seventh word, wherever in its sentence that is. */
export function insertPauses({ sound, words }: Take): Take {
  const random = seeded(7);
  const perMs = sound.sampleRate / 1000;
  const samples = new Float32Array(sound.samples.length + Math.ceil(words.length / 7) * 2000 * perMs);
  let [copied, added] = [0, 0];
  const moved = words.map((word, index) => {
    if (index % 7 === 6) {
      const at = Math.round(word.startMs * perMs);
      samples.set(sound.samples.subarray(copied, at), copied + added);
      copied = at;
      added += Math.round((200 + 1800 * random()) * perMs);
    }
    return { ...word, startMs: word.startMs + added / perMs, endMs: word.endMs + added / perMs };
  });
  samples.set(sound.samples.subarray(copied), copied + added);
  return { sound: { ...sound, samples: samples.subarray(0, sound.samples.length + added) }, words: moved };
}

/** Adds white noise this many decibels under the sound's mean power. */
export function addNoise({ sound, words }: Take, belowDb: number): Take {
  const random = seeded(11);
  const power = sound.samples.reduce((sum, sample) => sum + sample * sample, 0) / sound.samples.length;
  const reach = Math.sqrt(3 * power * 10 ** (-belowDb / 10));
  return { words, sound: { ...sound, samples: sound.samples.map((sample) => sample + reach * (2 * random() - 1)) } };
}

/** How far the found starts of the spoken words are from the true ones. */
export function startErrors(truth: Word[], found: Word[]): { medianMs: number; p95Ms: number; worstMs: number } {
  const errors = truth
    .flatMap((word, index) => (word.endMs > word.startMs ? Math.abs(word.startMs - (found[index]?.startMs ?? 0)) : []))
    .sort((a, b) => a - b);
  const at = (share: number) => Math.round(errors[Math.ceil(share * errors.length) - 1] ?? 0);
  return { medianMs: at(0.5), p95Ms: at(0.95), worstMs: at(1) };
}
