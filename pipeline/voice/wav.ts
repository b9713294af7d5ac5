import type { Sound } from './voice.ts';

const HEADER_BYTES = 44;

/** A 16-bit mono WAV file. */
export function encodeWav({ samples, sampleRate }: Sound): Uint8Array {
  const file = Buffer.alloc(HEADER_BYTES + samples.length * 2);
  file.write('RIFF', 0);
  file.writeUInt32LE(file.length - 8, 4);
  file.write('WAVEfmt ', 8);
  file.writeUInt32LE(16, 16);
  file.writeUInt16LE(1, 20);
  file.writeUInt16LE(1, 22);
  file.writeUInt32LE(sampleRate, 24);
  file.writeUInt32LE(sampleRate * 2, 28);
  file.writeUInt16LE(2, 32);
  file.writeUInt16LE(16, 34);
  file.write('data', 36);
  file.writeUInt32LE(samples.length * 2, 40);
  const data = new DataView(file.buffer, file.byteOffset + HEADER_BYTES, samples.length * 2);
  for (let index = 0; index < samples.length; index++) {
    data.setInt16(index * 2, Math.round(Math.max(-1, Math.min(1, samples[index] ?? 0)) * 32767), true);
  }
  return file;
}

/** Reads a 16-bit mono WAV file with the plain 44-byte header, as Flite and `encodeWav` write it. */
export function decodeWav(bytes: Uint8Array): Sound {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  // A program that streams its output leaves the size at its maximum.
  const samples = new Float32Array(Math.min(view.getUint32(40, true), bytes.length - HEADER_BYTES) >> 1);
  for (let index = 0; index < samples.length; index++) {
    samples[index] = view.getInt16(HEADER_BYTES + index * 2, true) / 32768;
  }
  return { samples, sampleRate: view.getUint32(24, true) };
}
