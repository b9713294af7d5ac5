import { DIMENSIONS, type Features } from './features.ts';

/** The text as a row of states: a pause, the frames of the first word, a pause, and so on, ending with a pause. */
export interface Chain {
  vectors: Float32Array;
  /** For each state, the frame of `vectors` that it sounds like, or `PAUSE`. */
  frames: Int32Array;
  /** For each pause, what it costs to stop there. */
  stopCosts: Float32Array;
  /** For each pause, the pause before it. */
  earlierPauses: Int32Array;
}

export const PAUSE = -1;

/** A frame costs from 0, where it sounds the same as its state, to 2. These are on the same scale. */
const STEP_COSTS = [0.12, 0, 0.1, 0.35];
const SILENCE_COST = 0.1;
/** Speech that is not in the text rests in a pause, at more than a fair match costs. */
const STRAY_SPEECH_COST = 0.95;
/** For each frame of a word that is passed over unsaid. */
const SKIP_COST = 0.3;
/** With no sound to compare, a frame of speech fits every word equally. */
const UNKNOWN_SOUND_COST = 0.5;
const SKIP = STEP_COSTS.length;
/** Paths that cost this much more than the best are dropped. */
const BEAM = 250;
/** No more states are kept for a frame, so memory is at most this many bytes for each 10 ms. */
const MAX_WIDTH = 1500;

/** The state of each frame on the cheapest way through the chain (Viterbi's method, in a band that follows the best path). */
export async function tracePath(heard: Features, chain: Chain, signal?: AbortSignal): Promise<Int32Array> {
  const { frames: sources, stopCosts, earlierPauses, vectors } = chain;
  const count = sources.length;
  let costs = new Float64Array(count);
  let nextCosts = new Float64Array(count);
  const moves = new Uint8Array(count);
  const rows: Uint8Array[] = [];
  const firsts = new Int32Array(heard.frames);
  let [low, high, leader] = [0, 0, 0];
  // Under Vitest, each use of an import is a call, which would be most of the innermost loop's time.
  const dimensions = DIMENSIONS;

  for (let frame = 0; frame < heard.frames; frame++) {
    if (frame % 2000 === 1999) {
      await new Promise(setImmediate);
      signal?.throwIfAborted();
    }
    const presence = heard.presence[frame] ?? 0;
    const vector = heard.vectors.subarray(frame * DIMENSIONS, (frame + 1) * DIMENSIONS);
    const pauseCost = SILENCE_COST + (STRAY_SPEECH_COST - SILENCE_COST) * presence;
    const reach = Math.min(count - 1, high + 200, low + MAX_WIDTH + 200);
    let least = Number.POSITIVE_INFINITY;
    for (let state = low; state <= reach; state++) {
      const source = sources[state] ?? PAUSE;
      let best = Number.POSITIVE_INFINITY;
      let move = 0;
      // A pause that is stepped over takes no time, so it doesn't count as a step.
      for (let step = 0, length = 0; step < SKIP && state - step >= low; step++) {
        if (step > 0 && (step === 1 || sources[state - step + 1] !== PAUSE)) length++;
        if (state - step > high) continue;
        const toll = source === PAUSE ? (step === 0 ? 0 : (stopCosts[state] ?? 0)) : (STEP_COSTS[length] ?? 0);
        const cost = (costs[state - step] ?? 0) + toll;
        if (cost < best) {
          best = cost;
          move = step;
        }
      }
      if (source === PAUSE) {
        const earlier = earlierPauses[state] ?? -1;
        const cost =
          earlier >= low && earlier <= high ? (costs[earlier] ?? 0) + 4 + SKIP_COST * (state - earlier) : best;
        if (cost < best) {
          best = cost;
          move = SKIP;
        }
        best += pauseCost;
      } else if (vectors.length === 0) best += UNKNOWN_SOUND_COST;
      else if (best < Number.POSITIVE_INFINITY) {
        let likeness = 0;
        for (let i = 0, at = source * dimensions; i < dimensions; i++)
          likeness += (vector[i] ?? 0) * (vectors[at + i] ?? 0);
        best += 1 - likeness;
      }
      nextCosts[state] = best;
      moves[state] = move;
      if (best < least) {
        least = best;
        leader = state;
      }
    }
    [costs, nextCosts] = [nextCosts, costs];
    low = Math.max(low, leader - MAX_WIDTH / 2);
    high = Math.min(reach, low + MAX_WIDTH - 1);
    while ((costs[low] ?? 0) > least + BEAM) low++;
    while ((costs[high] ?? 0) > least + BEAM) high--;
    firsts[frame] = low;
    rows.push(moves.slice(low, high + 1));
  }

  // The sound may stop before the text does, at the price of the words left unsaid.
  const finalCost = (state: number) => (costs[state] ?? 0) + SKIP_COST * (count - state);
  let state = leader;
  for (let other = low; other <= high; other++) if (finalCost(other) < finalCost(state)) state = other;
  const path = new Int32Array(heard.frames);
  for (let frame = heard.frames - 1; frame >= 0; frame--) {
    path[frame] = state;
    const move = rows[frame]?.[state - (firsts[frame] ?? 0)] ?? 0;
    state = move === SKIP ? (earlierPauses[state] ?? 0) : state - move;
  }
  return path;
}
