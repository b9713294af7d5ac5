import { describe, expect, test } from 'vitest';
import { loadIcon } from '../../formats/icon-library.ts';
import { findIcon, type IconQuery } from './find-icon.ts';
import { findTopics } from './find-topics.ts';
import { loadIconIndex } from './load-icon-index.ts';
import { searchIcons } from './search-icons.ts';
import { TOPIC_WORDS } from './vocabulary/senses.ts';

const index = await loadIconIndex();
const find = (words: string, context = '', query: Partial<IconQuery> = {}) =>
  findIcon(index, { words: words.split(' '), partOfSpeech: 'noun', topics: findTopics(context), ...query })?.split(
    ':',
  )[1];

describe('the library', () => {
  test('holds every icon of the vocabulary, none of them a brand or a flag', async () => {
    const senses = [...index.values()].flat();
    const missing = [];
    for (const { icon } of senses) if (!(await loadIcon(icon))) missing.push(icon);
    expect(missing).toEqual([]);
    expect(senses.filter(({ icon }) => /:(brand|flag)-/.test(icon))).toEqual([]);
    expect(senses.filter(({ topic }) => topic && !(topic in TOPIC_WORDS))).toEqual([]);
  });

  test('gives no word two meanings without a topic to choose by', () => {
    expect([...index].filter(([, senses]) => senses.filter(({ topic }) => !topic).length > 1)).toEqual([]);
  });

  test.each(['lucide:nope', 'nope:server', 'lucide:constructor', 'lucide', 'lucide:server:x'])(
    'lacks %s',
    async (name) => {
      expect(await loadIcon(name)).toBeUndefined();
    },
  );

  test('is searched by meaning, then by name', async () => {
    expect((await searchIcons('vaccines'))[0]).toBe('fluent-emoji-flat:syringe');
    expect(await searchIcons('git branch')).toContain('lucide:git-branch');
    expect(await searchIcons('')).toEqual([]);
  });
});

describe('findIcon', () => {
  test.each([
    ['wolves', 'wolf'],
    ['ripe strawberries', 'strawberry'],
    ['solar panels', 'solar-panel'],
    ['credit card', 'credit-card'],
    ['children', 'child'],
  ])('shows %s', (words, icon) => expect(find(words)).toBe(icon));

  test.each(['second', 'run', 'light', 'mouse', 'bank', 'time', 'guinea pig', 'Apple', 'turkey', 'dog days'])(
    'has nothing for %s',
    (words) => expect(find(words)).toBeUndefined(),
  );

  test('lets the topic settle a word, unless two topics disagree', () => {
    expect(find('mouse', 'Click it on your laptop')).toBe('computer-mouse');
    expect(find('mice', 'Owls hunt in the forest')).toBe('mouse');
    expect(find('mouse', 'Click on the owl in the forest on your laptop')).toBeUndefined();
    expect(find('bank', 'Loans cost money')).toBe('bank');
  });

  test('respects names and parts of speech', () => {
    expect(find('Baker', '', { isName: true })).toBeUndefined();
    expect(find('Moon', '', { isName: true })).toBe('full-moon');
    expect(find('train', '', { partOfSpeech: 'verb' })).toBeUndefined();
  });
});
