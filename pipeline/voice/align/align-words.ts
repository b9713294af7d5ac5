import type { Word } from '../../../formats/narration.ts';
import { endsPhrase } from '../split-words.ts';
import { DIMENSIONS, type Features } from './features.ts';
import { FRAME_MS } from './spectrum.ts';
import { type Chain, PAUSE, tracePath } from './trace-path.ts';

/** The text in a voice whose word times are known. Without features, only the words' lengths are. */
export interface Reference {
  words: Word[];
  features?: Features;
}

export interface AlignedWord extends Word {
  /** False for a word that should have a sound, and was not found. */
  heard: boolean;
  /** How like the reference it sounds, from -1 to 1. */
  likeness: number;
}

const STOP_AT_PUNCTUATION_COST = 0;
const STOP_ELSEWHERE_COST = 2.5;
/** Where no sound can be compared, the punctuation is the best guide to the pauses. */
const BLIND_STOP_ELSEWHERE_COST = 10;

function buildChain({ words, features }: Reference): { chain: Chain; owners: number[] } {
  const frames = [PAUSE];
  const owners = [-1];
  const stopCosts = [0];
  const earlierPauses = [-1];
  const elsewhere = features ? STOP_ELSEWHERE_COST : BLIND_STOP_ELSEWHERE_COST;
  words.forEach((word, index) => {
    const pause = frames.length - 1;
    const end = Math.min(features?.frames ?? Number.POSITIVE_INFINITY, Math.round(word.endMs / FRAME_MS));
    for (let frame = Math.round(word.startMs / FRAME_MS); frame < end; frame++) {
      frames.push(frame);
      owners.push(index);
    }
    if (frames.length - 1 === pause) return;
    earlierPauses[frames.length] = pause;
    stopCosts[frames.length] = endsPhrase(word.text) ? STOP_AT_PUNCTUATION_COST : elsewhere;
    frames.push(PAUSE);
    owners.push(-1);
  });
  const chain = {
    vectors: features?.vectors ?? new Float32Array(),
    frames: Int32Array.from(frames),
    stopCosts: Float32Array.from(stopCosts),
    earlierPauses: Int32Array.from(earlierPauses),
  };
  return { chain, owners };
}

/** Finds when each word of the reference is said. Words keep their order, and never overlap. */
export async function alignWords(heard: Features, reference: Reference, signal?: AbortSignal): Promise<AlignedWord[]> {
  const { chain, owners } = buildChain(reference);
  const found = new Map<number, { first: number; last: number; likeness: number }>();
  (await tracePath(heard, chain, signal)).forEach((state, frame) => {
    const owner = owners[state] ?? -1;
    if (owner < 0) return;
    const span = found.get(owner) ?? { first: frame, last: frame, likeness: 0 };
    const source = (chain.frames[state] ?? 0) * DIMENSIONS;
    for (let i = 0; i < DIMENSIONS; i++) {
      span.likeness += (heard.vectors[frame * DIMENSIONS + i] ?? 0) * (chain.vectors[source + i] ?? 0);
    }
    span.last = frame;
    found.set(owner, span);
  });

  const sounded = new Set(owners);
  let endMs = ([...found.values()][0]?.first ?? 0) * FRAME_MS;
  return reference.words.map(({ text }, index) => {
    const span = found.get(index);
    if (!span) return { text, startMs: endMs, endMs, heard: !sounded.has(index), likeness: 0 };
    endMs = (span.last + 1) * FRAME_MS;
    const likeness = span.likeness / (span.last + 1 - span.first);
    return { text, startMs: span.first * FRAME_MS, endMs, heard: true, likeness };
  });
}

export const plainWord = ({ text, startMs, endMs }: Word): Word => ({ text, startMs, endMs });
