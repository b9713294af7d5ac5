import { expect, test } from 'vitest';
import { applyPatches, frameBytes } from './frame-patch.ts';

const size = { width: 10, height: 4 };
const block = [...new Int32Array(Uint8Array.from({ length: 24 }, (_, index) => index + 1).buffer)];

test('a block lands in all three planes, and each patch says whether it changed anything', () => {
  const frame = new Uint8Array(frameBytes(size));
  const packet = Int32Array.from([1, (2 << 16) | 2, ...block, 0, 0]);
  expect([...applyPatches(packet, frame, size)]).toEqual([true, false]);
  expect([...frame.subarray(0, 20)]).toEqual(Array(20).fill(0));
  expect([...frame.subarray(20, 40)]).toEqual([0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 0, 0, 9, 10, 11, 12, 13, 14, 15, 16]);
  expect([...frame.subarray(40, 50)]).toEqual([0, 0, 0, 0, 0, 0, 17, 18, 19, 20]);
  expect([...frame.subarray(50)]).toEqual([0, 0, 0, 0, 0, 0, 21, 22, 23, 24]);
});

test.each([
  ['has no end', [1, 0, ...block]],
  ['is cut short', [1, 0, 7, 0]],
  ['counts backwards', [-1, 0, 0]],
  ['runs off the right', [1, 4, ...block, 0]],
  ['lies below the frame', [1, 4 << 16, ...block, 0]],
  ['starts on an odd row', [1, 3 << 16, ...block, 0]],
])('a patch that %s is refused', (_, words) => {
  expect(() => [...applyPatches(Int32Array.from(words), new Uint8Array(frameBytes(size)), size)]).toThrow(/damaged/);
});
