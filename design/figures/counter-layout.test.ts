import fc from 'fast-check';
import { expect, test } from 'vitest';
import { counterWriter, layOutCounter } from './counter-layout.ts';
import { anyLabel, anyRoom, anyValue, expectApartAndInside } from './fixtures/rooms.ts';

test('the number fits the box and the ring, clear of the label', () => {
  const anyCounter = fc.record(
    { value: anyValue, from: anyValue, suffix: anyLabel, label: anyLabel, ring: fc.constant(100) },
    { requiredKeys: ['value'] },
  );
  fc.assert(
    fc.property(anyCounter, anyRoom, (counter, room) => {
      const { number, label, ring } = layOutCounter(counter, room);
      expectApartAndInside([ring ?? number, label ?? []].flat(), room);
      if (ring) expect(Math.hypot(number.width, number.height)).toBeLessThan(ring.width - 2 * ring.thickness);
    }),
    { seed: 5, endOnFailure: true },
  );
});

test.each([
  [{ value: 1967, prefix: '$' }, 1967, '$1,967'],
  [{ value: 1969, grouping: false }, 1969, '1969'],
  [{ value: 2.75 }, 1, '1.00'],
  [{ value: -40, prefix: '$' }, -40, '−$40'],
  [{ value: -40 }, -0.2, '0'],
  [{ value: 3e-9 }, 3e-9, '0.000000003'],
  [{ value: 6.022e23 }, 6.022e23, '6.022×10²³'],
])('%j writes %d as %s', (fields, value, text) => {
  expect(counterWriter(fields)(value)).toBe(text);
});
