import { expect, test } from 'vitest';
import { eased } from '../../design/easing.ts';
import { actionSchema } from '../../formats/design/motion.ts';
import { effectSchema } from '../../formats/effect.ts';
import { ACTIONS, checkedRole, PASSAGES } from './checked-role.ts';

const box = { id: 'a', x: 0, y: 0, width: 10, height: 10 };

test("an actor takes a design's effects and actions, but for those that the compiler rewrites", () => {
  const inSchema = actionSchema.options.map(({ shape }) => [
    shape.do.value,
    (shape.effect?.unwrap?.() ?? shape.effect)?.options ?? [],
  ]);
  expect({ ...ACTIONS, swap: [], split: [], merge: [] }).toEqual(Object.fromEntries(inSchema));
  expect(PASSAGES).toEqual(effectSchema.options);
});

test.each([
  [{ id: undefined }, 'An Actor needs an id'],
  [{ y: Number.NaN }, 'The y of "a" must be a number, but is NaN.'],
  [{ width: '300px' }, 'The width of "a" must be a number, but is "300px".'],
  [{ enter: { at: 0, effect: 'slide' } }, 'The effect of the entrance of "a" is "slide". Use fade, rise,'],
  [{ actions: [{ do: 'swap', at: 0, with: 'b' }] }, 'An action of "a" is "swap". Use move, follow,'],
  [{ actions: [{ do: 'emphasize', at: 0, effect: 'bounce' }] }, '"bounce". Use pulse, shake, hop, glow or ring.'],
  [{ actions: [{ do: 'loop', at: 0 }] }, 'The effect of the loop action of "a" is null. Use spin,'],
])('%j is refused by name', (props, message) => {
  expect(() => checkedRole({ ...box, ...props })).toThrow(message);
});

test('an unknown ease is refused by name', () => {
  expect(() => eased('easeOut', 0.5)).toThrow('There is no ease "easeOut". Use linear,');
});
