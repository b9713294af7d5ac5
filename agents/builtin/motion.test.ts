import { expect, test } from 'vitest';
import type { DesignElement } from '../../formats/design/design.ts';
import { design } from './fixtures/design.ts';

const deedsOf = (element?: DesignElement) => element?.actions?.map((action) => action.do) ?? [];
const find = (elements: DesignElement[], id: string) => elements.find((element) => element.id === id);

test('a thing travels to its goal, on its verb', async () => {
  const { result, all } = await design('Early every morning the bird flies to the tree and waits there.');
  const path = all('path')[0]?.id;
  expect(find(result.elements, 'bird')?.actions).toContainEqual(
    expect.objectContaining({ do: 'follow', path, at: 'flies' }),
  );
  expect(deedsOf(find(result.elements, 'tree'))).not.toContain('follow');
});

test('an orbit is a closed path around the other thing', async () => {
  const { result, all } = await design('The moon orbits the earth, month after month.');
  expect(all('path')).toMatchObject([{ path: { kind: 'elliptical' } }]);
  expect(deedsOf(find(result.elements, 'moon'))).toContain('follow');
});

test.each(['The bird never flies to the tree.', 'The computer runs all night.', 'The tide rises twice a day.'])(
  'nothing travels in "%s"',
  async (text) => {
    expect((await design(text)).result.elements.flatMap(deedsOf)).not.toContain('follow');
  },
);

test('commands after "first" and "then" are numbered steps', async () => {
  const { all } = await design('First wash your hands, then cover your mouth, and finally call a doctor.');
  expect(all('shape').map(({ label }) => label)).toEqual(['1', '2', '3']);
});

test('weather is a subject, not a command', async () => {
  const { result } = await design('Then snow falls on the mountain, all night long.');
  expect(deedsOf(find(result.elements, 'snow'))).toContain('follow');
});

test('a share keeps what is said of it', async () => {
  expect((await design('Only three percent is fresh.')).texts).toEqual(['is fresh']);
});

test('the subject carries over into the next scene, and a stranger does not', async () => {
  const { result: previous } = await design('Wolves chase the deer.');
  const carried = async (text: string) =>
    (await design(text, { previous })).result.elements.flatMap(({ id, carry }) => (carry ? id : []));
  expect(await carried('The deer eats an apple.')).toEqual(['deer']);
  expect(await carried('A farmer grew a potato.')).toEqual([]);
});

test('a description is acted out, and stays for the whole scene', async () => {
  const { all } = await design('A farmer sells wheat. Much later, a baker makes bread for the whole town.', {
    material: [{ kind: 'visual', text: 'an apple falls into a basket' }],
  });
  const apple = find(all('icon'), 'apple');
  expect(deedsOf(apple)).toContain('follow');
  expect(apple?.exit).toBeUndefined();
});

test.each([
  ['a curve that rises', -1],
  ['a falling graph', 1],
])('"%s" is sketched that way', async (text, sign) => {
  const { all } = await design('Prices changed over the years.', { material: [{ kind: 'visual', text }] });
  const path = all('path').find(({ id }) => id === 'curve')?.path;
  expect(path?.kind === 'bezier' && Math.sign(path.to.y - path.from.y)).toBe(sign);
});

test('a description that gives no picture is named', async () => {
  const { notices } = await design('Wolves chase the deer.', {
    material: [{ kind: 'visual', text: 'a sense of awe' }],
  });
  expect(notices).toEqual([expect.stringContaining('a sense of awe')]);
});
