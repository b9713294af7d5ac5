import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { accountingSchema } from '../../formats/model-call.ts';
import { withoutModelEnv } from '../../tests/support/model-servers.ts';
import { greyPng, requestOf, serveModel } from '../../tests/support/model-servers-fixture.ts';

const look = (grey: number, imagesId?: string) => ({
  messages: [{ role: 'user' as const, text: 'Look.', images: [greyPng(4, 4, grey)], imagesId }],
});

describe('the log', () => {
  it('answers a request that has been paid for, and only that', async () => {
    const { open, requests } = await serveModel('anthropic', ({ index }) => `reply ${index}`);
    const first = open();
    await Promise.all([first.ask('a'), first.ask('a'), first.ask('', look(1, 'v1'))]);
    expect(await open().ask('a', { label: 'moved' })).toMatchObject({ reused: true });
    expect(await open().ask('', look(2, 'v1'))).toMatchObject({ reused: true });
    expect(requests).toHaveLength(2);
    for (const changes of [look(1), look(2), look(1, 'v2'), { system: 'New.' }, { schema: { type: 'object' } }]) {
      expect(await open().ask('a', changes)).toMatchObject({ reused: false });
    }
    expect(await open({ model: 'other' }).ask('a')).toMatchObject({ reused: false });
  });

  it('asks afresh when told to, and keeps the newer reply', async () => {
    const { open } = await serveModel('openai', ({ index }) => `reply ${index}`);
    const replies = [
      await open().ask('a'),
      await open({ fresh: true }).ask('a'),
      await open().ask('a', { fresh: true }),
      await open().ask('a'),
    ];
    expect(replies.map(({ text }) => text)).toEqual(['reply 0', 'reply 1', 'reply 2', 'reply 2']);
  });

  it('outlives a killed process', async () => {
    const { open, requests, folder, server } = await serveModel('anthropic', ({ index }) => {
      if (index !== 1) return 'ok';
      child.kill('SIGKILL');
      return { hang: true };
    });
    const code = `
      const { openModels } = await import(${JSON.stringify(new URL('open-models.ts', import.meta.url))});
      const [folder, baseUrl, requests] = JSON.parse(process.argv[1]);
      const { agents } = openModels({ provider: { name: 'anthropic', baseUrl, key: () => 'test-key' }, folder });
      for (const request of requests) await agents.designer.ask(request, {});`;
    const input = JSON.stringify([folder, server.baseUrl, [requestOf('a'), requestOf('b')]]);
    const child = spawn(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', code, input], {
      env: withoutModelEnv(),
      stdio: 'inherit',
    });
    await once(child, 'exit');
    const run = open();
    expect([(await run.ask('a')).reused, (await run.ask('b')).reused]).toEqual([true, false]);
    expect(requests.map(({ messages }) => messages[0]?.text)).toEqual(['a', 'b', 'b']);
  });

  it('warns of a damaged entry, and leaves it alone', async () => {
    const { open, folder } = await serveModel('anthropic', () => 'ok');
    await open().ask('a');
    writeFileSync(join(folder, 'calls/0001-scene-0-designer.json'), '{');
    const run = open();
    await run.ask('a', { label: '../Up here' });
    expect(run.notices).toEqual([expect.stringContaining('damaged')]);
    expect(readdirSync(join(folder, 'calls'))).toEqual([
      '0001-scene-0-designer.json',
      expect.stringMatching(/^0002-up-here-\w+\.json$/),
    ]);
  });
});

it('accounts for every run by agent, with tokens alone for an unknown model', async () => {
  const usage = { input: 1000, cached: 10_000, cacheWrite: 2000, output: 500 };
  const { open, folder } = await serveModel('anthropic', () => ({ text: 'ok', usage }));
  await open().ask('a');
  const pricesFile = join(folder, 'prices.json');
  writeFileSync(pricesFile, '{"mine": {"input": 1, "output": 2}}');
  const run = open({ agentModels: { coder: 'mine', critic: 'unknown' }, pricesFile });
  await run.ask('a');
  await run.ask('a', { agent: 'coder' });
  expect(run.accounting().total.costUsd).toBe(0.04);
  await run.ask('a', { agent: 'critic' });
  const accounting = accountingSchema.parse(run.accounting(30_000));
  expect(accounting).toMatchObject({
    agents: [
      { agent: 'designer', models: ['anthropic/claude-opus-5-5'], calls: 1, costUsd: 0.026, tokensPerMinute: 27_000 },
      { agent: 'coder', costUsd: 0.014 },
      { agent: 'critic', costUsd: null, outputTokens: 500 },
    ],
    total: { calls: 3, costUsd: null, tokensPerMinute: 81_000 },
    thisRun: { calls: 2, reused: 1 },
  });
  expect(accounting.agents[0]).toMatchObject({ cachedTokens: 10_000, outputTokens: 500 });
});

describe('a budget', () => {
  const scenes = [...'abcdef'];

  it('stops before the limit with calls in flight, and the next run carries on', async () => {
    const { open, requests } = await serveModel('anthropic', () => ({ text: 'ok', usage: { input: 0, output: 4000 } }));
    const run = open({ budgetUsd: 0.3 });
    const results = await Promise.allSettled(scenes.map((text) => run.ask(text)));
    expect(results.flatMap((result) => (result.status === 'rejected' ? result.reason.code : []))).toEqual(
      Array(3).fill('budget-reached'),
    );
    expect(run.accounting().thisRun.costUsd).toBe(0.24);
    const next = open({ budgetUsd: 0.3 });
    await Promise.all(scenes.map((text) => next.ask(text)));
    expect(requests).toHaveLength(6);
  });

  it('waits for calls in flight that turn out cheap', async () => {
    const { open } = await serveModel('anthropic', () => 'ok');
    const run = open({ budgetUsd: 0.1 });
    expect(await Promise.all(scenes.map((text) => run.ask(text)))).toHaveLength(6);
  });

  it('counts broken and cut replies, and resumes at the higher limit', async () => {
    const { open, requests } = await serveModel('anthropic', ({ index }) =>
      index ? { text: 'ok', stop: index === 1 ? 'cut' : 'done' } : { text: 'x'.repeat(400), fault: 'end' },
    );
    const run = open({ budgetUsd: 0.2 });
    await expect(run.ask('a')).rejects.toMatchObject({ code: 'budget-reached' });
    expect(run.accounting().total.calls).toBe(2);
    await open().ask('a');
    expect(requests.map(({ maxTokens }) => maxTokens)).toEqual([4000, 4000, 8000]);
  });

  it('is refused for a model with no price', async () => {
    const { open } = await serveModel('openai', () => 'ok');
    expect(() => open({ budgetUsd: 1, agentModels: { coder: 'constructor' } })).toThrow(
      /constructor has no known price.*--prices/,
    );
  });
});
