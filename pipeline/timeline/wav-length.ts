/** The length of a WAV file from any program, or undefined if it isn't one. */
export function wavLengthMs(wav: Buffer): number | undefined {
  if (wav.toString('latin1', 8, 12) !== 'WAVE') return undefined;
  let bytesPerSecond = 0;
  for (let offset = 12; offset + 20 <= wav.length; ) {
    const chunk = wav.toString('latin1', offset, offset + 4);
    // A program that streams its output leaves the size at its maximum.
    const size = Math.min(wav.readUInt32LE(offset + 4), wav.length - offset - 8);
    if (chunk === 'fmt ') bytesPerSecond = wav.readUInt32LE(offset + 16);
    if (chunk === 'data') return bytesPerSecond > 0 ? (size * 1000) / bytesPerSecond : undefined;
    offset += 8 + size + (size % 2);
  }
  return undefined;
}
