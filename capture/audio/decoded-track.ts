import { open, stat } from 'node:fs/promises';
import { SAMPLE_RATE } from './decode-tracks.ts';
import type { PlacedTrack } from './place-tracks.ts';

/** Where the range cuts into a track, a fade this long takes the place of a click. */
const FADE_SAMPLES = 0.008 * SAMPLE_RATE;
const SAMPLE_BYTES = 4;

/** A track whose samples lie in the scratch file `output`. */
export interface DecodedTrack extends PlacedTrack {
  output: string;
  headerBytes: number;
  channels: number;
  length: number;
}

export async function inspectDecoded(track: PlacedTrack & { output: string }): Promise<DecodedTrack> {
  const { size } = await stat(track.output);
  const header = await read(track.output, 0, 24);
  const headerBytes = header.getUint32(4);
  const channels = header.getUint32(20);
  const length = size > headerBytes && channels > 0 ? (size - headerBytes) / (channels * SAMPLE_BYTES) : 0;
  return { ...track, headerBytes, channels, length };
}

/** Adds what the track plays during `block`: interleaved stereo that starts at `blockStart` in the mix. */
export async function addToBlock(track: DecodedTrack, block: Float32Array, blockStart: number): Promise<void> {
  const first = Math.max(0, blockStart - track.atSample);
  const end = Math.min(track.length, blockStart + block.length / 2 - track.atSample);
  if (end <= first) return;
  const stride = track.channels * SAMPLE_BYTES;
  const samples = await read(track.output, track.headerBytes + first * stride, (end - first) * stride);
  const cutAtStart = track.fromSample > 0;
  const cutAtEnd = track.fromSample + track.length >= track.toSample;
  for (let index = first; index < end; index++) {
    let gain = track.volume * (track.curve?.(track.atSample + index) ?? 1);
    if (cutAtStart) gain *= Math.min(1, index / FADE_SAMPLES);
    if (cutAtEnd) gain *= Math.min(1, (track.length - 1 - index) / FADE_SAMPLES);
    const from = (index - first) * stride;
    const to = (track.atSample + index - blockStart) * 2;
    block[to] = (block[to] ?? 0) + gain * (samples.getFloat32(from) || 0);
    block[to + 1] = (block[to + 1] ?? 0) + gain * (samples.getFloat32(from + stride - SAMPLE_BYTES) || 0);
  }
}

/** The file is open only for the read, so that any number of tracks can sound at once. */
async function read(path: string, position: number, bytes: number): Promise<DataView> {
  const view = new DataView(new ArrayBuffer(bytes));
  const file = await open(path);
  try {
    await file.read(view, 0, bytes, position);
  } finally {
    await file.close();
  }
  return view;
}
