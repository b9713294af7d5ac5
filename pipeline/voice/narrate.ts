import type { Narration } from '../../formats/narration.ts';
import type { Run } from '../../formats/progress.ts';
import { FORMAT_VERSION } from '../../formats/version.ts';
import { fadeEdges } from './fade-edges.ts';
import { levelSpeech } from './level-speech.ts';
import type { Voice } from './voice.ts';
import { encodeWav } from './wav.ts';

/** Lets the picture arrive before the first word. */
const LEAD_IN_MS = 450;
const TAIL_MS = 150;

/** Speaks one scene. The sound and the word times both start at the scene's start. */
export async function narrate(
  text: string,
  voice: Voice,
  run: Run,
  scene?: number,
): Promise<{ narration: Narration; wav?: Uint8Array }> {
  run.signal?.throwIfAborted();
  const header = { formatVersion: FORMAT_VERSION, voice: voice.name } as const;
  if (!text.trim()) return { narration: { ...header, durationMs: 0, words: [] } };

  const { words: spoken, sound } = await voice.speak(text, run, scene);
  const shiftMs = Math.max(0, Math.round(LEAD_IN_MS - (spoken[0]?.startMs ?? 0)));
  const words = spoken.map((word) => ({
    text: word.text,
    startMs: Math.round(word.startMs + shiftMs),
    endMs: Math.round(word.endMs + shiftMs),
  }));
  const soundEndMs = sound ? shiftMs + (sound.samples.length * 1000) / sound.sampleRate : 0;
  const durationMs = Math.ceil(Math.max(soundEndMs, (words.at(-1)?.endMs ?? 0) + TAIL_MS));
  const narration = { ...header, durationMs, words };
  if (!sound) return { narration };

  const { sampleRate } = sound;
  const samples = new Float32Array(Math.ceil((durationMs * sampleRate) / 1000));
  samples.set(fadeEdges(levelSpeech(sound), 5).samples, Math.floor((shiftMs * sampleRate) / 1000));
  return { narration, wav: encodeWav({ samples, sampleRate }) };
}
