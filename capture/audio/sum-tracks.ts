import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Run } from '../../formats/progress.ts';
import { decodeTracks, SAMPLE_RATE } from './decode-tracks.ts';
import { addToBlock, type DecodedTrack, inspectDecoded } from './decoded-track.ts';
import type { PlacedTrack } from './place-tracks.ts';

const BLOCK_SAMPLES = SAMPLE_RATE;
/** Keeps a command line within what Windows allows, and the scratch folder small. */
const TRACKS_PER_DECODE = 32;

/** Adds its own sound to a block of interleaved stereo that starts at this sample of the mix. */
export type Layer = (block: Float32Array, blockStart: number) => Promise<void>;

/**
 * The sum of the tracks, as blocks of interleaved stereo floats, `length` samples in all.
 * Tracks are decoded into `scratch` shortly before they sound and deleted after, so memory doesn't grow with the video.
 */
export async function* sumTracks(
  tracks: PlacedTrack[],
  length: number,
  scratch: string,
  run: Run,
  layers: Layer[] = [],
): AsyncGenerator<Uint8Array> {
  const waiting = tracks.map((track, index) => ({ ...track, output: join(scratch, `${index}.au`) }));
  const decoded = new Set<DecodedTrack>();
  let firstClipped: number | undefined;
  for (let start = 0; start < length; start += BLOCK_SAMPLES) {
    const end = Math.min(length, start + BLOCK_SAMPLES);
    while (waiting[0] && waiting[0].atSample < end) {
      const batch = waiting.splice(0, TRACKS_PER_DECODE);
      await decodeTracks(batch, run);
      for (const track of batch) decoded.add(await inspectDecoded(track));
    }

    const block = new Float32Array((end - start) * 2);
    for (const track of decoded) {
      await addToBlock(track, block, start);
      if (track.atSample + track.length > end) continue;
      decoded.delete(track);
      await rm(track.output);
    }
    for (const layer of layers) await layer(block, start);
    for (let index = 0; index < block.length; index++) {
      const sample = block[index] ?? 0;
      if (Math.abs(sample) <= 1) continue;
      firstClipped ??= start + index / 2;
      block[index] = Math.sign(sample);
    }
    yield new Uint8Array(block.buffer);
  }

  if (firstClipped === undefined) return;
  run.onProgress?.({
    type: 'notice',
    level: 'warning',
    message:
      `The sound is too loud and distorts, first at ${(firstClipped / SAMPLE_RATE).toFixed(1)} s. ` +
      'Lower the volume of a track in video.json, or of a sound in the scene.',
  });
}
