import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { RunLog } from '../../pipeline/run-log.ts';
import { serveModel, temporaryFolder } from '../../tests/support/model-servers-fixture.ts';
import { runSuite } from './run-suite.ts';

const sky = { name: 'sky', prompt: 'Why is the sky blue?', duration: 5 };
const sea = { name: 'sea', prompt: 'Why is the sea salty?', duration: 5 };
const lost = { name: 'lost', script: 'lost.md' };

function suiteOf(cases: object[]) {
  const folder = temporaryFolder();
  const [file, out] = [join(folder, 'suite.json'), join(folder, 'out')];
  const write = (all: object[]) => writeFileSync(file, JSON.stringify({ cases: all }));
  write(cases);
  const run = (options: Parameters<typeof runSuite>[1] = {}) => runSuite(file, { out, ...options }, new RunLog());
  return { folder, out, write, run, stored: () => JSON.parse(readFileSync(join(out, 'results.json'), 'utf8')) };
}

test('with files, every waiting case is listed, and the next run goes on', async () => {
  const { folder, out, run, write } = suiteOf([sky, lost, { ...sea, audience: 'sailors' }]);
  const saveBaseline = join(folder, 'saved.json');
  const first = await run({ provider: 'files', saveBaseline });
  expect(first).toMatchObject({ ok: false, score: 0, counts: { failed: 1, awaiting: 2 } });
  expect(first.cases[0]).toMatchObject({ name: 'lost', error: { code: 'missing-file' } });
  expect(existsSync(saveBaseline)).toBe(false);

  writeFileSync(
    first.cases[1].requests[0].reply,
    '# The sky\n\nAir scatters blue light far more than it scatters red light.',
  );
  write([sky, lost, sea]);
  const second = await run();
  expect(second.cases[1].requests[0].request).toMatch(/sky.requests.(director|writer-repair)/);
  expect(readFileSync(second.cases[2].requests[0].request, 'utf8')).not.toContain('sailors');
  expect(existsSync(join(out, 'old/sea-1/requests'))).toBe(true);
  expect((await run({ cases: ['sea'] })).counts).toMatchObject({ awaiting: 1, failed: 0, notPicked: 2 });
});

test('a prompt is never taken for the name of a file', async () => {
  const prompts = ['What goes in package.json', 'docs', 'LICENSE'];
  const { run } = suiteOf(prompts.map((prompt, index) => ({ name: `case-${index}`, prompt })));
  const { cases } = await run({ provider: 'files' });
  const asked = cases.map(({ error, requests }) => error?.message ?? basename(requests[0].request));
  expect(asked).toEqual(prompts.map(() => 'writer.md'));
});

test("a run's folder holds to the provider that made its videos", async () => {
  const { folder, run } = suiteOf([lost]);
  writeFileSync(join(folder, 'lost.md'), 'Rain falls.');
  await run({ provider: 'files' });
  await expect(run({ quality: 'draft' })).rejects.toThrow(
    /made with --provider files --quality standard.*another --out/,
  );
});

test('a failure is no regression if the baseline has it too', async () => {
  const { out, run } = suiteOf([lost]);
  expect((await run()).ok).toBe(false);
  expect((await run({ baseline: out })).ok).toBe(true);
  expect(existsSync(join(out, 'previous.json'))).toBe(true);
});

test('what can be refused is refused before any work', async () => {
  const { folder, out, run } = suiteOf([sky, lost]);
  await expect(run({ cases: ['sky'] })).rejects.toMatchObject({ code: 'no-model' });
  await expect(run({ judge: true })).rejects.toThrow(/--judge needs a model/);
  await expect(run({ baseline: join(folder, 'none.json') })).rejects.toMatchObject({ code: 'missing-file' });
  await expect(run({ saveBaseline: join(folder, 'suite.json') })).rejects.toThrow(/it is the input/);
  const saveBaseline = join(folder, 'saved.json');
  writeFileSync(saveBaseline, '{}');
  await expect(run({ cases: ['lost'], saveBaseline })).rejects.toThrow(/only the cases of --case/);
  writeFileSync(join(folder, 'index.html'), 'mine');
  await expect(run({ out: folder })).rejects.toMatchObject({ code: 'folder-in-use' });
  expect(existsSync(out)).toBe(false);
});

test('a rejected key ends the run at once, and fails no case', async () => {
  const { server } = await serveModel('anthropic', () => ({ status: 401 }));
  for (const [name, value] of Object.entries(server.env)) vi.stubEnv(name, value);
  const { run, stored } = suiteOf([sky, sea]);
  await expect(run()).rejects.toMatchObject({ code: 'key-rejected', exitCode: 2 });
  expect(server.requests).toHaveLength(1);
  expect(stored().counts).toMatchObject({ pending: 2, failed: 0 });
});

test('the budget is for the whole run, failed cases included', async () => {
  const { server } = await serveModel('openai', () => ({
    text: 'No.',
    stop: 'refusal',
    usage: { input: 1e6, output: 1 },
  }));
  for (const [name, value] of Object.entries(server.env)) vi.stubEnv(name, value);
  const { folder, run, stored } = suiteOf([sky, sea]);
  const prices = join(folder, 'prices.json');
  writeFileSync(prices, JSON.stringify({ mine: { input: 1, output: 1 } }));
  await expect(run({ model: 'mine', prices, budgetUsd: 1 })).rejects.toMatchObject({ code: 'budget-reached' });
  expect(server.requests).toHaveLength(1);
  expect(stored().counts).toMatchObject({ failed: 1, pending: 1 });
});
