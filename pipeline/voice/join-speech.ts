import { fadeEdges } from './fade-edges.ts';
import type { Speech } from './voice.ts';

/** Puts pieces of speech, all at one sample rate, one after another with silence between them. */
export function joinSpeech(pieces: Required<Speech>[], gapMs: number): Required<Speech> {
  const sampleRate = pieces[0]?.sound.sampleRate ?? 16_000;
  const gap = Math.round((gapMs * sampleRate) / 1000);
  const length = pieces.reduce((sum, { sound }) => sum + sound.samples.length + gap, -gap);
  const samples = new Float32Array(Math.max(0, length));
  let at = 0;
  const words = pieces.flatMap((piece) => {
    const shiftMs = (at * 1000) / sampleRate;
    samples.set(fadeEdges(piece.sound, 2).samples, at);
    at += piece.sound.samples.length + gap;
    return piece.words.map(({ text, startMs, endMs }) => ({
      text,
      startMs: startMs + shiftMs,
      endMs: endMs + shiftMs,
    }));
  });
  return { words, sound: { samples, sampleRate } };
}
