import { expect, test } from 'vitest';
import { designSchema } from '../../formats/design/design.ts';
import { offWordFaults } from './off-word-faults.ts';

const words = 'The bank keeps twelve coins, and those doors are called vaults.'
  .split(' ')
  .map((text, index) => ({ text, startMs: 300 + index * 400, endMs: 650 + index * 400 }));
const faults = (element: object) =>
  offWordFaults(designSchema.parse({ elements: [{ id: 'it', ...element }] }), words, 'en').map(
    ({ message }) => message,
  );

test('a label, a new wording or a figure that is off its word goes back', () => {
  expect(faults({ type: 'text', text: 'Vault', enter: { at: 'called' } })).toEqual([
    '"Vault" appears 0.4 s before the narrator says "vaults", at 4.3 s.',
  ]);
  expect(faults({ type: 'text', text: '?', actions: [{ do: 'change', at: 'doors', text: 'Coins' }] })).toEqual([
    expect.stringContaining('1.2 s after'),
  ]);
  expect(faults({ type: 'counter', value: 0, steps: [{ at: 'bank', value: 12 }] })).toHaveLength(1);
  expect(
    faults({ type: 'shape', shape: 'pill', label: 'Bank', enter: { at: { word: 'bank', offsetMs: 900 } } }),
  ).toHaveLength(1);
});

test('what is on its word, opens the scene or is never said is let be', () => {
  expect(faults({ type: 'text', text: 'Vault', enter: { at: 'vaults' } })).toEqual([]);
  expect(faults({ type: 'text', text: '12 coins', enter: { at: 'twelve' } })).toEqual([]);
  expect(faults({ type: 'text', text: 'Vault', enter: { at: 0 } })).toEqual([]);
  expect(faults({ type: 'text', text: '3 coins', enter: { at: 'doors' } })).toEqual([]);
  expect(faults({ type: 'text', text: 'Steel', enter: { at: 'doors' } })).toEqual([]);
});

test('a symbol may enter on what it stands for', () => {
  const said = 'Start with the radius of this circle, r.'
    .split(' ')
    .map((text, index) => ({ text, startMs: index * 400, endMs: index * 400 + 350 }));
  const design = designSchema.parse({ elements: [{ id: 'r', type: 'text', text: 'r', enter: { at: 'radius' } }] });
  expect(offWordFaults(design, said, 'en')).toEqual([]);
});
