import { listSome } from '../../../formats/list-some.ts';
import type { Word } from '../../../formats/narration.ts';
import type { Run } from '../../../formats/progress.ts';
import { type Reading, readSentence } from '../english/read-sentence.ts';
import { fadeEdges } from '../fade-edges.ts';
import { readingTimeMs } from '../silent-voice.ts';
import { splitSentences } from '../split-sentences.ts';
import type { Sound, Speech } from '../voice.ts';
import type { FliteVoice } from './flite-voice.ts';
import type { Span } from './match-phones.ts';
import { synthesize } from './synthesize.ts';

const SAMPLE_RATE = 16_000;
const SAMPLES_PER_MS = SAMPLE_RATE / 1000;
const SENTENCE_PAUSE_MS = 480;
const PHRASE_PAUSE_MS = 200;
const FADE_MS = 20;
/** Kept on each side of a phrase, since a sound starts before its phone and rings on after it. */
const MARGIN_MS = 80;
/** Bounds Flite's time and memory, and so the wait after an abort, on text with no full stops. */
const MAX_UTTERANCE_WORDS = 60;

/** Sound and times as they are laid down, and where the next phrase starts. */
interface Timeline {
  clips: { samples: Float32Array; startMs: number }[];
  nextMs: number;
}

/** Speaks sentence by sentence, and sets the length of every pause, since Flite's own are short and uneven. */
export async function speakEnglish(text: string, voice: FliteVoice, run: Run): Promise<Speech> {
  const sentences = splitSentences(text).map(readSentence);
  warnOfUnspoken(sentences.flat(), voice, run);

  const timeline: Timeline = { clips: [], nextMs: MARGIN_MS };
  const words: Word[] = [];
  for (const sentence of sentences) {
    for (const stretch of splitAtUnspoken(sentence)) {
      const spans: Span[] = [];
      for (const utterance of splitUtterances(stretch.flatMap((reading) => reading.spoken))) {
        spans.push(...layDown(await synthesize(utterance, voice), timeline));
        run.signal?.throwIfAborted();
      }
      let soundlessMs = spans[0]?.startMs ?? words.at(-1)?.endMs ?? 0;
      for (const reading of stretch) {
        const own = isUnspoken(reading)
          ? [leaveReadingTime(reading, timeline)]
          : spans.splice(0, reading.spoken.length);
        // A word with no sound, such as a dash, takes no time.
        words.push({
          text: reading.text,
          startMs: own[0]?.startMs ?? soundlessMs,
          endMs: own.at(-1)?.endMs ?? soundlessMs,
        });
        soundlessMs = own.at(-1)?.endMs ?? soundlessMs;
      }
    }
    timeline.nextMs = Math.max(timeline.nextMs, Math.round(words.at(-1)?.endMs ?? 0) + SENTENCE_PAUSE_MS);
  }

  const last = timeline.clips.at(-1);
  const samples = new Float32Array(last ? last.startMs * SAMPLES_PER_MS + last.samples.length : 0);
  for (const clip of timeline.clips) samples.set(clip.samples, clip.startMs * SAMPLES_PER_MS);
  return { words, sound: { samples, sampleRate: SAMPLE_RATE } };
}

/** Puts an utterance on the timeline phrase by phrase, and gives the spans of its words there. */
function layDown({ sound, spans }: { sound: Sound; spans: Span[] }, timeline: Timeline): Span[] {
  return splitPhrases(spans).flatMap((phrase, index, phrases) => {
    const firstMs = Math.round(phrase[0]?.startMs ?? 0);
    const lastMs = Math.round(phrase.at(-1)?.endMs ?? 0);
    const previousMs = phrases[index - 1]?.at(-1)?.endMs ?? -firstMs;
    const followingMs = phrases[index + 1]?.[0]?.startMs ?? Number.POSITIVE_INFINITY;
    const fromMs = Math.round(Math.max(firstMs - MARGIN_MS, (previousMs + firstMs) / 2));
    const toMs = Math.round(Math.min(lastMs + MARGIN_MS, (lastMs + followingMs) / 2));
    const samples = sound.samples.subarray(fromMs * SAMPLES_PER_MS, toMs * SAMPLES_PER_MS);
    const shiftMs = timeline.nextMs - firstMs;
    timeline.clips.push({ samples: fadeEdges({ ...sound, samples }, FADE_MS).samples, startMs: fromMs + shiftMs });
    timeline.nextMs = lastMs + shiftMs + PHRASE_PAUSE_MS;
    return phrase.map((span) => ({ startMs: span.startMs + shiftMs, endMs: span.endMs + shiftMs }));
  });
}

const isUnspoken = (reading: Reading) => reading.unspeakable && reading.spoken.length === 0;

/** Each stretch is spoken words, and then any that the voice can't pronounce. */
function splitAtUnspoken(sentence: Reading[]): Reading[][] {
  const stretches: Reading[][] = [[]];
  for (const reading of sentence) {
    const previous = stretches.at(-1)?.at(-1);
    if (previous && isUnspoken(previous) && !isUnspoken(reading)) stretches.push([]);
    stretches.at(-1)?.push(reading);
  }
  return stretches;
}

function leaveReadingTime({ text }: Reading, timeline: Timeline): Span {
  const startMs = timeline.nextMs;
  const endMs = startMs + Math.round(readingTimeMs(`${text} `));
  timeline.nextMs = endMs + MARGIN_MS;
  return { startMs, endMs };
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

/** The runs of words that Flite spoke with no pause. */
function splitPhrases(spans: Span[]): Span[][] {
  const phrases: Span[][] = [];
  spans.forEach((span, index) => {
    if (span.startMs !== spans[index - 1]?.endMs) phrases.push([]);
    phrases.at(-1)?.push(span);
  });
  return phrases;
}

function warnOfUnspoken(readings: Reading[], voice: FliteVoice, run: Run): void {
  const unspoken = [...new Set(readings.filter((reading) => reading.unspeakable).map((reading) => reading.text))];
  if (unspoken.length === 0) return;
  const named = unspoken.map((text) => `"${text}"`);
  run.onProgress?.({
    type: 'notice',
    level: 'warning',
    message:
      `The voice "${voice.name}" can't pronounce all of ${listSome(named)}, so the speech leaves out what ` +
      'the captions show there. Spell it in English letters to have it spoken.',
  });
}
