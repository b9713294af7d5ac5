import { expect, test } from 'vitest';
import { parseArguments } from './parse-arguments.ts';

async function run(line: string) {
  const request = parseArguments(line.split(' '));
  if ('text' in request) throw new Error(request.text);
  return request.command.run({ ...request.options, input: request.input });
}

test('several words are one search, and each match has its kind and licence', async () => {
  const { text, result } = await run('icons credit cards --limit 3');
  expect(text).toMatch(/^lucide:credit-card +line +ISC$/m);
  expect(result).toHaveProperty('icons.length', 3);
});

test('no match and bad usage are said plainly', async () => {
  expect(await run('icons qwxz')).toEqual({ result: { icons: [] }, text: expect.stringContaining('No icon matches') });
  await expect(run('icons')).rejects.toThrow('icons needs words');
  await expect(run('icons cat --limit 0')).rejects.toThrow('a whole number of 1 or more');
});
