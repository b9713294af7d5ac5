import { expect, it } from 'vitest';
import { directionSchema } from '../../formats/direction.ts';
import { parseScript } from '../../pipeline/script/parse-script.ts';
import { directScript } from './direct-script.ts';

const script = parseScript('# Sums\n\nCount the *apples* first.\n\n$$1+1=2$$\n\nThen add them up.\n', 'script.md');
const scene = (narration: string, more = {}) => ({ narration, idea: 'i', visual: 'v', title: null, ...more });

function direct(reply: object) {
  const model = { id: 'test', ask: async () => ({ text: JSON.stringify(reply) }) };
  return directScript(model, { script, name: 'sums', size: { width: 16, height: 16 }, assets: [] }, {});
}

it('names what is loose in a direction, and leaves it out if it is never mended', async () => {
  const { value, faults, repairs } = await direct({
    cast: [{ id: 'apple', label: 'Apple', asset: 'pear' }],
    assets: [{ name: 'unused', description: 'Nothing.' }],
    scenes: [
      scene('Count the apples first.', {
        cast: ['ghost'],
        beats: [
          { at: 'Apples', show: 'a' },
          { at: 'app', show: 'b' },
        ],
      }),
      scene('Then add them up.', { carry: ['apple'] }),
    ],
  });
  expect(faults.join()).toMatch(/"pear".*material 1.*"ghost".*beat at "app".*carries "apple"/);
  expect(repairs).toBe(2);
  expect(directionSchema.parse(value)).toMatchObject({
    assets: [],
    scenes: [
      { cast: [], beats: [{ at: 'Apples' }], material: [{ kind: 'emphasis' }] },
      { cast: ['apple'], carry: [], material: [{ kind: 'math' }] },
    ],
  });
});

it('takes no direction that drops a word', async () => {
  const { value, faults } = await direct({
    scenes: [scene('Count the apples first. Then add them.', { material: [1] })],
  });
  expect([value, faults.length]).toEqual([undefined, 1]);
});
