import type { Word } from '../../../formats/narration.ts';
import type { Run } from '../../../formats/progress.ts';
import { type Reading, readSentence } from '../english/read-sentence.ts';
import { fadeEdges } from '../fade-edges.ts';
import { splitSentences } from '../split-sentences.ts';
import type { Speech } from '../voice.ts';
import type { FliteVoice } from './flite-voice.ts';
import type { Span } from './match-phones.ts';
import { synthesize } from './synthesize.ts';

const SAMPLE_RATE = 16_000;
const SAMPLES_PER_MS = SAMPLE_RATE / 1000;
const SENTENCE_PAUSE_MS = 480;
const BREATH_MS = 240;
/** Kept on each side of an utterance, since a sound starts before its phone and rings on after it. */
const MARGIN_MS = 80;
/** Bounds Flite's time and memory, and so the wait after an abort, on text with no full stops. */
const MAX_UTTERANCE_WORDS = 60;

/** Speaks sentence by sentence, so that the pauses between sentences are ours to set. */
export async function speakEnglish(text: string, voice: FliteVoice, run: Run): Promise<Speech> {
  const sentences = splitSentences(text).map(readSentence);
  warnOfUnspoken(sentences.flat(), voice, run);

  const clips: { samples: Float32Array; startMs: number }[] = [];
  const words: Word[] = [];
  let nextStartMs = MARGIN_MS;
  for (const sentence of sentences) {
    const spans: Span[] = [];
    const utterances = splitUtterances(sentence.flatMap((reading) => reading.spoken));
    for (const utterance of utterances) {
      const { sound, spans: own } = await synthesize(utterance, voice);
      run.signal?.throwIfAborted();
      const firstMs = Math.round(own[0]?.startMs ?? 0);
      const lastMs = Math.round(own.at(-1)?.endMs ?? 0);
      const fromMs = Math.max(0, firstMs - MARGIN_MS);
      const shiftMs = nextStartMs - firstMs;
      const samples = sound.samples.subarray(fromMs * SAMPLES_PER_MS, (lastMs + MARGIN_MS) * SAMPLES_PER_MS);
      clips.push({ samples: fadeEdges({ ...sound, samples }, 25).samples, startMs: fromMs + shiftMs });
      spans.push(...own.map((span) => ({ startMs: span.startMs + shiftMs, endMs: span.endMs + shiftMs })));
      nextStartMs = lastMs + shiftMs + (utterance === utterances.at(-1) ? SENTENCE_PAUSE_MS : BREATH_MS);
    }
    for (const { text, spoken } of sentence) {
      const own = spans.splice(0, spoken.length);
      // A word with no sound, such as a dash, takes no time: it ends the word before, or starts its sentence.
      const silentMs = (text === sentence[0]?.text ? spans[0]?.startMs : undefined) ?? words.at(-1)?.endMs ?? 0;
      words.push({ text, startMs: own[0]?.startMs ?? silentMs, endMs: own.at(-1)?.endMs ?? silentMs });
    }
  }

  const last = clips.at(-1);
  if (!last) return { words };
  const samples = new Float32Array(last.startMs * SAMPLES_PER_MS + last.samples.length);
  for (const clip of clips) samples.set(clip.samples, clip.startMs * SAMPLES_PER_MS);
  return { words, sound: { samples, sampleRate: SAMPLE_RATE } };
}

/** Cuts a very long sentence, at a pause where there is one. */
function splitUtterances(words: string[]): string[][] {
  const utterances: string[][] = [];
  while (words.length > MAX_UTTERANCE_WORDS) {
    const pause = words.slice(0, MAX_UTTERANCE_WORDS).findLastIndex((word) => word.endsWith(','));
    utterances.push(words.splice(0, pause >= 0 ? pause + 1 : MAX_UTTERANCE_WORDS / 2));
  }
  return words.length > 0 ? [...utterances, words] : utterances;
}

function warnOfUnspoken(readings: Reading[], voice: FliteVoice, run: Run): void {
  const unspoken = [...new Set(readings.filter((reading) => reading.unspeakable).map((reading) => reading.text))];
  if (unspoken.length === 0) return;
  const named = unspoken.slice(0, 5).map((text) => `"${text}"`);
  const more = unspoken.length > named.length ? ` and ${unspoken.length - named.length} more` : '';
  run.onProgress?.({
    type: 'notice',
    level: 'warning',
    message:
      `The voice "${voice.name}" can't pronounce all of ${named.join(', ')}${more}, so the speech leaves out what ` +
      'the captions show there. Spell it in English letters to have it spoken.',
  });
}
