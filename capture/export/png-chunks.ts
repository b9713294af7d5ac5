import { crc32 } from 'node:zlib';

/** The signature and the header chunk, which come first in every PNG. */
export const PNG_HEAD_BYTES = 33;
/** A chunk's length, type and checksum. */
const FRAMING_BYTES = 12;

export function pngChunk(type: string, data: Uint8Array): Buffer {
  const chunk = Buffer.alloc(data.length + FRAMING_BYTES);
  chunk.writeUInt32BE(data.length);
  chunk.write(type, 4, 'latin1');
  chunk.set(data, 8);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

export function withChunk(png: Buffer, chunk: Buffer): Buffer {
  return Buffer.concat([png.subarray(0, PNG_HEAD_BYTES), chunk, png.subarray(PNG_HEAD_BYTES)]);
}

/** Says that the picture is sRGB, unless the browser has said what it is. */
export function taggedSrgb(png: Buffer): Buffer {
  for (let at = PNG_HEAD_BYTES; at < png.length; at += png.readUInt32BE(at) + FRAMING_BYTES) {
    if (['sRGB', 'iCCP'].includes(png.toString('latin1', at + 4, at + 8))) return png;
  }
  return withChunk(png, pngChunk('sRGB', Uint8Array.of(0)));
}
