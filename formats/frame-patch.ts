import type { Size } from './video.ts';

/**
 * How pictures travel from the page to the encoder: as the blocks of 8×2 pixels that changed, in 32-bit words. A block is
 * 8 bytes of luma for each row, then 4 of U and 4 of V. A frame's patch is any number of runs of blocks side by side, each
 * `count, row << 16 | x, ...blocks`, and then a 0. A packet holds whole patches.
 */

const BLOCK_WIDTH = 8;
const BLOCK_WORDS = 6;

/** A packet is sent once it holds this much. A request costs as much as 700 kB in it, but the encoder idles while one fills. */
export const FULL_PACKET = { words: 1 << 19, frames: 8 };

export function frameBytes({ width, height }: Size): number {
  return width * height * 1.5;
}

/** Room for any packet. A row's last block is a run of its own if it overlaps the one before. */
export function packetWords({ width, height }: Size): number {
  return FULL_PACKET.words + (height / 2) * (Math.ceil(width / BLOCK_WIDTH) * BLOCK_WORDS + 4) + 1;
}

/** Applies each patch in turn to an I420 frame, and yields whether it changed anything. */
export function* applyPatches(packet: Int32Array, frame: Uint8Array, size: Size): Generator<boolean> {
  const view = new DataView(frame.buffer, frame.byteOffset, frame.length);
  for (let at = 0; at < packet.length; ) {
    const first = at;
    at = applyPatch(packet, at, view, size);
    yield at > first + 1;
  }
}

function applyPatch(packet: Int32Array, from: number, frame: DataView, { width, height }: Size): number {
  const toV = (width * height) >> 2;
  let at = from;
  for (let count = packet[at++] ?? -1; count !== 0; count = packet[at++] ?? -1) {
    const place = packet[at++] ?? -1;
    const row = place >>> 16;
    const x = place & 0xffff;
    const isInside = count > 0 && row < height && x + count * BLOCK_WIDTH <= width && (row | x) % 2 === 0;
    // Scene code can post packets too.
    if (!isInside || at + count * BLOCK_WORDS >= packet.length)
      throw new RangeError('The page sent a damaged picture.');
    let luma = row * width + x;
    let chroma = 4 * toV + ((row * width) >> 2) + (x >> 1);
    for (const end = at + count * BLOCK_WORDS; at < end; at += BLOCK_WORDS, luma += BLOCK_WIDTH, chroma += 4) {
      frame.setInt32(luma, packet[at] as number, true);
      frame.setInt32(luma + 4, packet[at + 1] as number, true);
      frame.setInt32(luma + width, packet[at + 2] as number, true);
      frame.setInt32(luma + width + 4, packet[at + 3] as number, true);
      frame.setInt32(chroma, packet[at + 4] as number, true);
      frame.setInt32(chroma + toV, packet[at + 5] as number, true);
    }
  }
  return at;
}
