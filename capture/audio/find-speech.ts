import type { Run } from '../../formats/progress.ts';
import { SAMPLE_RATE } from './decode-tracks.ts';
import type { PlacedTrack } from './place-tracks.ts';
import { sumTracks } from './sum-tracks.ts';

/** In samples. */
export interface Span {
  from: number;
  to: number;
}

const AUDIBLE = 0.02;
/** Music that swelled between sentences or scenes would only pump. */
export const SHORTEST_BREAK_SAMPLES = 2.5 * SAMPLE_RATE;

/** When the tracks speak, with short pauses counted as speech. */
export async function findSpeech(
  tracks: PlacedTrack[],
  length: number,
  scratch: string,
  { signal }: Run,
): Promise<Span[]> {
  const spans: Span[] = [];
  let at = 0;
  for await (const bytes of sumTracks(tracks, length, scratch, { signal })) {
    const block = new Float32Array(bytes.buffer);
    for (let index = 0; index < block.length; index += 2, at++) {
      if (Math.abs(block[index] ?? 0) < AUDIBLE && Math.abs(block[index + 1] ?? 0) < AUDIBLE) continue;
      const last = spans.at(-1);
      if (last && at - last.to < SHORTEST_BREAK_SAMPLES) last.to = at;
      else spans.push({ from: at, to: at });
    }
  }
  return spans;
}
