import { expect, test } from 'vitest';
import { folderWith, loneScene } from '../../tests/support/scenes.ts';
import { designFindings } from './design-findings.ts';

const dot = { type: 'shape', id: 'dot', shape: 'circle' };
const carried = { ...dot, carry: true };

/** What is said of the last of these one-element scenes. */
async function messages(...elements: object[]): Promise<string[]> {
  const files = elements.map((element, index) => [
    `design/scene-${index}.json`,
    JSON.stringify({ elements: [element] }),
  ]);
  const scenes = elements.map((_, index) => ({
    file: `scenes/Scene${index}.tsx`,
    startMs: 0,
    durationMs: 1,
    words: [],
  }));
  const video = loneScene(folderWith(Object.fromEntries(files)), '', 0, { scenes });
  return (await designFindings(video, elements.length - 1)).map(({ message }) => message);
}

test('a carried element is judged by how the scene before ends', async () => {
  expect(await messages(dot, carried)).toEqual([]);
  expect(await messages({ ...dot, exit: { at: 500 } }, carried)).toEqual([expect.stringContaining('starts afresh')]);
  expect(await messages(carried)).toEqual([expect.stringContaining('No design comes before')]);
});

test('a broken design is not blamed on the scene after it', async () => {
  expect(await messages({ type: 'shap' }, carried)).toEqual([]);
  expect(await messages({ type: 'group', id: 'dot', children: ['dot'] }, carried)).toEqual([]);
});

test('an invalid design is an error', async () => {
  expect(await messages({ ...dot, shape: 'circel' })).toEqual([expect.stringContaining('Did you mean "circle"?')]);
});
