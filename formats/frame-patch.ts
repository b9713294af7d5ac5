import type { Size } from './video.ts';

/**
 * How pictures travel from the page to the encoder: as the parts of an I420 buffer that changed, in 32-bit words. A
 * frame's patch is any number of runs, each `count, start, ...words`, and then a 0. A packet holds whole patches.
 */

/** A buffer is marked as changed in blocks of `2 ** BLOCK_BITS` bytes. */
export const BLOCK_BITS = 4;
const BLOCK_WORDS = 2 ** BLOCK_BITS / 4;

export function frameBytes({ width, height }: Size): number {
  return width * height * 1.5;
}

export function frameBlocks(size: Size): number {
  return Math.ceil(frameBytes(size) / 4 / BLOCK_WORDS);
}

/** A frame's buffer, rounded up to whole blocks. */
export function frameWords(size: Size): Int32Array<ArrayBuffer> {
  return new Int32Array(frameBlocks(size) * BLOCK_WORDS);
}

/** A packet is sent once it holds this much. A request costs as much as 700 kB in it, but the encoder idles while one fills. */
export const FULL_PACKET = { words: 1 << 19, frames: 12 };

/** Room for any packet of patches to this frame. */
export function packetWords(frame: Int32Array): Int32Array<ArrayBuffer> {
  return new Int32Array(FULL_PACKET.words + frame.length + 3);
}

/** Writes the marked blocks into `packet` from `at`, and clears the marks. Returns where the patch ends. */
export function writePatch(frame: Int32Array, marks: Uint8Array, packet: Int32Array, at: number): number {
  let end = at;
  for (let block = marks.indexOf(1); block >= 0; block = marks.indexOf(1, block)) {
    const start = block * BLOCK_WORDS;
    while (marks[block]) marks[block++] = 0;
    packet[end++] = block * BLOCK_WORDS - start;
    packet[end++] = start;
    for (let word = start; word < block * BLOCK_WORDS; word++) packet[end++] = frame[word] as number;
  }
  packet[end++] = 0;
  return end;
}

/** Applies each patch in turn, and yields whether it changed anything. Scene code can post packets, so they are checked. */
export function* applyPatches(packet: Int32Array, frame: Int32Array): Generator<boolean> {
  for (let at = 0; at < packet.length; ) {
    const first = at;
    at = applyPatch(packet, at, frame);
    yield at > first + 1;
  }
}

function applyPatch(packet: Int32Array, from: number, frame: Int32Array): number {
  let at = from;
  for (let count = packet[at++]; count !== 0; count = packet[at++]) {
    const start = packet[at++] ?? -1;
    if (!count || count < 0 || start < 0 || start + count > frame.length || at + count >= packet.length) {
      throw new RangeError('The page sent a damaged picture.');
    }
    for (let word = start; word < start + count; word++) frame[word] = packet[at++] as number;
  }
  return at;
}
