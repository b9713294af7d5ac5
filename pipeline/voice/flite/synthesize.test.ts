import { expect, it } from 'vitest';
import { makeLexicon } from './make-lexicon.ts';
import { matchPhones } from './match-phones.ts';
import { runFlite } from './run-flite.ts';

it.each([
  ['an integer', 'ih n t ax jh er'],
  ['some json', 'jh ey s ax n'],
  ['two litres', 'l iy t er z'],
  ['ten gigabits', 'g ih g ax b ih t s'],
  ['the blockchain', 'b l aa k ch ey n'],
  ["the integer's", 'jh er z'],
  ['we read', 'r iy d'],
  ['we have read', 'r eh d'],
  ['bees live here', 'l ih v'],
  ['a live show', 'l ay v'],
  ['they record a record', 'r ih k ao r d ax r eh k er d'],
])('pronounces "%s"', async (text, phones) => {
  const { words, lexicon } = makeLexicon(text.split(' '));
  const { printed } = await runFlite(['-voice', 'kal16', '-ps', '-t', words.join(' ')], lexicon);
  expect(printed).toContain(phones);
  expect(printed).not.toContain('add_addenda');
});

it('finds word boundaries when a word gains, loses or changes a phone in context', () => {
  const phones = [...'abXcdefgi'].map((name, index) => ({ name, startMs: index * 10, endMs: index * 10 + 10 }));
  expect(matchPhones([[...'abc'], [...'dYf'], [...'ghi']], phones).map((span) => span.endMs)).toEqual([40, 70, 90]);
});
