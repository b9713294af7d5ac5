import { expect, it } from 'vitest';
import { briefSchema } from '../../formats/brief.ts';
import { parseScript } from '../../pipeline/script/parse-script.ts';
import type { ModelRequest } from '../models/model.ts';
import { findCliches } from './find-cliches.ts';
import { writeScript } from './write-script.ts';

const script = (sentences: number) =>
  `# Tides\n\n${'The Moon pulls the sea up into a bulge. '.repeat(sentences).trim()}\n`;

async function write(...replies: string[]) {
  const requests: ModelRequest[] = [];
  const model = {
    id: 'test',
    ask: async (request: ModelRequest) => ({ text: replies[requests.push(request) - 1] ?? '' }),
  };
  const brief = briefSchema.parse({
    prompt: 'Tides {{words}}',
    durationMs: 40_000,
    personality: 'dry',
    language: 'fr',
  });
  const sources = [{ name: 'notes.txt', text: 'Two bulges.' }];
  const answer = await writeScript(model, { brief, sources, parse: (text) => parseScript(text, 'script.md') }, {});
  return { ...answer, asked: requests.map(({ messages }) => messages.at(-1)?.text) };
}

it('gives the model the brief, and takes the script out of a preface and a fence', async () => {
  const { value, asked } = await write(`Here it is:\n\n\`\`\`markdown\n${script(10)}\`\`\`\nEnjoy!`);
  expect(value).toBe(script(10));
  expect(asked).toEqual([
    expect.stringMatching(/Tides \{\{words\}\}.*40 seconds.*Language: fr.*fast and dry.*Two bulges/s),
  ]);
});

it('sends back a wrong length and clichés, and keeps the best attempt', async () => {
  const { value, faults, asked } = await write(script(20), `${script(10)}Let’s dive in.`, script(3));
  expect(asked[1]).toMatch(/not 40 s.*shorter/);
  expect(asked[2]).toContain('"dive in" is a cliché');
  expect([value?.includes('dive in'), faults.length]).toEqual([true, 1]);
});

it('never narrates a refusal, or shows a file that the model names', async () => {
  expect((await write('I cannot help.', `${script(10)}\n![x](../photo.png)`, '')).value).toBeUndefined();
});

it('finds clichés by whole words, with endings and gaps', () => {
  expect(findCliches("It delves. In today's busy world, it’s not just fast, it's a game changer.")).toHaveLength(4);
  expect(findCliches('Gannets dive inland. The seam lessens.')).toEqual([]);
});
