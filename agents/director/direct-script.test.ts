import { expect, it } from 'vitest';
import { builtInStyles } from '../../design/styles/built-in-styles.ts';
import { type Direction, directionSchema } from '../../formats/direction.ts';
import type { Style } from '../../formats/style.ts';
import { parseScript } from '../../pipeline/script/parse-script.ts';
import { directScript } from './direct-script.ts';

const script = parseScript('# Sums\n\nCount the *apples* first.\n\n$$1+1=2$$\n\nThen add them up.\n', 'script.md');
const style = builtInStyles.get('minimal') as Style;
const scene = (narration: string, more = {}) => ({ narration, idea: 'i', visual: 'v', title: null, ...more });

function direct(reply: object, earlier?: Direction) {
  const model = { id: 'test', ask: async () => ({ text: JSON.stringify(reply) }) };
  return directScript(model, { script, name: 'sums', size: { width: 16, height: 16 }, style, assets: [], earlier }, {});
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

it('keeps a shared stage, without what is not in the cast or the frame', async () => {
  const place = { id: 'apple', x: 50, y: 50, width: 20, height: 40 };
  const { value, faults } = await direct({
    cast: [{ id: 'apple', label: 'Apple', color: '#cc2200' }],
    stages: [{ id: 'table', setting: 'Wood.', places: [place, { ...place, id: 'pear' }, { ...place, x: 960 }] }],
    scenes: [
      scene('Count the apples first.', { stage: 'table', material: [1] }),
      scene('Then add them up.', { stage: 'sea' }),
    ],
  });
  expect(faults.join()).toMatch(/"pear".*0 to 100.*"sea"/);
  expect(directionSchema.parse(value)).toMatchObject({
    stages: [{ places: [place] }],
    scenes: [{ stage: 'table' }, { stage: undefined }],
  });
});

it('takes no direction that drops a word', async () => {
  const { value, faults } = await direct({
    scenes: [scene('Count the apples first. Then add them.', { material: [1] })],
  });
  expect([value, faults.length]).toEqual([undefined, 1]);
});

it("gives a silent scene its own notes, and not another's", async () => {
  const spoken = { narration: 'Count the apples first. Then add them up.', idea: 'i', visual: 'v' };
  const silent = (visual: string) => ({ narration: '', idea: 'i', visual });
  const earlier = directionSchema.parse({
    title: 'Sums',
    scenes: [{ ...silent('The title.'), notes: ['Larger.'] }, spoken, silent('The sum.')],
  });
  const { value } = await direct(
    { scenes: [silent('The title.'), spoken, { ...silent('The sum.'), material: [1] }] },
    earlier,
  );
  expect(value?.scenes.map(({ notes }) => notes)).toEqual([['Larger.'], undefined, undefined]);
});
