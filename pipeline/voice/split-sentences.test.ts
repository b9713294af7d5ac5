import { expect, it } from 'vitest';
import { splitSentences } from './split-sentences.ts';

it.each([
  'Dr. J. K. Lee met Ms. Ray at 5 p.m. on Monday. | They left.',
  'It took 5 ms. | Then it stopped.',
  'all in lower case. | and still two sentences.',
  'See Fig. 2, e.g. Paris, etc. and so on.',
  'She said no. | 5 of us left.',
  '“Why?” she asked. | “Because.” | It lives in the U.S. | The end.',
  'Wait… what? | Yes!',
])('splits %s', (marked) => {
  const sentences = splitSentences(marked.replaceAll(' | ', ' '));
  expect(sentences.map((words) => words.join(' ')).join(' | ')).toBe(marked);
});
