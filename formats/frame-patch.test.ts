import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyPatches, BLOCK_BITS, frameWords, packetWords, writePatch } from './frame-patch.ts';

const size = { width: 18, height: 10 };
const packet = packetWords(frameWords(size));
const edit = fc.tuple(fc.nat(frameWords(size).length - 1), fc.integer());

test('patches rebuild every frame, and say which changed', () => {
  const rebuilds = (frames) => {
    const [sent, received] = [frameWords(size), frameWords(size)];
    const marks = new Uint8Array(sent.byteLength >> BLOCK_BITS);
    let end = 0;
    const expected = frames.map((edits) => {
      for (const [word, value] of edits) {
        sent[word] = value;
        marks[(word * 4) >> BLOCK_BITS] = 1;
      }
      end = writePatch(sent, marks, packet, end);
      return [edits.length > 0, [...sent]];
    });
    const seen = Array.from(applyPatches(packet.subarray(0, end), received), (isNew) => [isNew, [...received]]);
    expect(seen).toEqual(expected);
  };
  fc.assert(fc.property(fc.array(fc.array(edit, { maxLength: 60 })), rebuilds), { seed: 1 });
});

test.each([[[4, 0, 1]], [[-1, 0, 0]], [[1, -1, 7, 0]], [[1, 9999, 7, 0]], [[1, 0, 7]]])('%j is refused', (words) => {
  expect(() => [...applyPatches(Int32Array.from(words), frameWords(size))]).toThrow(/damaged/);
});
