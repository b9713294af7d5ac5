import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import type { Answer, HttpFault } from '../../tests/support/model-servers.ts';
import { greyPng, serveModel } from '../../tests/support/model-servers-fixture.ts';
import { ModelCallError, ModelFatalError } from './model-errors.ts';

const LONG = 'Bees dance 🐝 to say where the flowers are. '.repeat(8).trim();
const schema = z.toJSONSchema(z.strictObject({ title: z.string(), note: z.string().optional() }));
const withImage = { messages: [{ role: 'user' as const, text: 'Look.', images: [greyPng(8, 8)] }] };
const failure = (reply: Promise<unknown>) =>
  reply.then(
    () => expect.unreachable(),
    (error: Error) => error,
  );

const NO_CREDIT: Record<string, HttpFault[]> = {
  anthropic: [
    { status: 400, message: 'Your credit balance is too low to access the Claude API.' },
    { status: 402 },
    { status: 429, message: 'You have reached your API usage limits.' },
  ],
  openai: [{ status: 429, code: 'insufficient_quota' }],
};

describe.each(['anthropic', 'openai'] as const)('%s', (vendor) => {
  const variable = `${vendor.toUpperCase()}_API_KEY`;

  it('streams a reply, with the fixed prefix cached, images and a schema, and nothing that models reject', async () => {
    const usage = { input: 10, output: 20, cached: 30, cacheWrite: 40 };
    const { open, requests, server } = await serveModel(vendor, () => ({
      text: '{"title":"A"}',
      thinking: 'Hm.',
      usage,
    }));
    expect(await open().ask('', { ...withImage, schema })).toEqual({
      text: '{"title":"A"}',
      usage: { inputTokens: 10, outputTokens: 20, cachedTokens: 30, cacheWriteTokens: 40, estimated: false },
      reused: false,
    });
    const [{ body, headers, ...seen } = expect.unreachable()] = requests;
    expect(seen).toMatchObject({ ...withImage, maxTokens: 4000, schema: { additionalProperties: false } });
    expect(`${headers.authorization} ${headers['x-api-key']}`).toContain(server.key);
    const [fields, cached] = {
      anthropic: [
        'max_tokens messages model output_config stream system',
        { system: [{ cache_control: { type: 'ephemeral' } }] },
      ],
      openai: [
        'max_completion_tokens messages model prompt_cache_key response_format stream stream_options',
        { messages: [{ content: [{ prompt_cache_breakpoint: { mode: 'explicit' } }] }, {}] },
      ],
    }[vendor] as [string, object];
    expect(Object.keys(body).sort().join(' ')).toBe(fields);
    expect(body).toMatchObject(cached);
  });

  it('shows a schema that is beyond the limits, without enforcing it', async () => {
    const { open, requests } = await serveModel(vendor, () => '{}');
    const record = z.toJSONSchema(z.record(z.string(), z.number()));
    await open().ask('a', { schema: record });
    expect(requests[0]).toMatchObject({ schema: undefined, system: expect.stringContaining(JSON.stringify(record)) });
  });

  it.each<Answer>([
    { status: 429 },
    { status: 500 },
    { status: 504 },
    { status: 529 },
    { hang: true },
    '',
    ...(['drop', 'end', 'stall', 'error', 'garbage'] as const).map((fault) => ({ text: 'x'.repeat(400), fault })),
  ])('tries again after fault %#', async (fault) => {
    const { open, requests } = await serveModel(vendor, ({ index }) => (index ? LONG : fault));
    const run = open(/hang|stall/.test(JSON.stringify(fault)) ? { stallMs: 1000 } : {});
    expect((await run.ask('a')).text).toBe(LONG);
    expect(requests).toHaveLength(2);
    expect(run.notices).toEqual([expect.stringContaining('trying again')]);
  });

  it('backs off, obeys Retry-After, and gives up on this call only', async () => {
    const headers = [
      { 'retry-after': '90' },
      { 'retry-after-ms': '70000' },
      { 'retry-after': new Date(Date.now() + 500_000).toUTCString() },
    ];
    const { open, requests } = await serveModel(vendor, ({ index }) =>
      index < 6 ? { status: 429, headers: headers[index] as HttpFault['headers'] } : 'ok',
    );
    const run = open();
    await expect(run.ask('a')).rejects.toMatchObject({ name: 'ModelCallError', code: 'retries-used-up' });
    expect(run.notices.join('\n')).toMatch(
      /in 90 s.\n.* in 70 s.\n.* in (4\d\d|500) s.\n.* in (1[6-9]|20) s.\n.* in (3[2-9]|40) s.$/,
    );
    expect(requests).toHaveLength(6);
    expect((await run.ask('b')).text).toBe('ok');
  });

  it.each([
    ...(NO_CREDIT[vendor] ?? []).map((fault) => ['no-credit', fault] as const),
    ['key-rejected', { status: 401 }] as const,
  ])('stops five calls at the first on %s', async (code, fault) => {
    const { open, requests } = await serveModel(vendor, () => fault);
    const run = open({ agentModels: { coder: 'another' } });
    const errors = await Promise.all(
      [...'abcde'].map((text) => failure(run.ask(text, { agent: text < 'c' ? 'coder' : 'designer' }))),
    );
    for (const error of errors)
      expect(error).toMatchObject({ name: 'ModelFatalError', code, message: expect.stringContaining(variable) });
    expect(requests).toHaveLength(1);
  });

  it('runs calls side by side once one has been answered', async () => {
    const waiting: ((text: string) => void)[] = [];
    const { open } = await serveModel(vendor, ({ index }) => {
      if (!index) return 'ok';
      return new Promise((resolve) => {
        if (waiting.push(resolve) === 3) for (const answer of waiting) answer('ok');
      });
    });
    const run = open();
    expect(await Promise.all([...'abcd'].map((text) => run.ask(text)))).toHaveLength(4);
  });

  it('names an unknown model, and a server that never answers', async () => {
    const { open } = await serveModel(vendor, ({ model }) => (model === 'typo' ? { status: 404 } : { hang: true }));
    await expect(open({ model: 'typo' }).ask('a')).rejects.toThrow(/no model "typo".*--model/);
    const error = await failure(open({ stallMs: 20 }).ask('a'));
    expect(error).toBeInstanceOf(ModelFatalError);
    expect(error.message).toContain(`${vendor.toUpperCase()}_BASE_URL`);
  });

  it('never shows or stores a key that the server echoes', async () => {
    const { open, server, folder } = await serveModel(vendor, ({ index }): Answer => {
      const message = `Bad key ${server.key}, or sk-proj-****cdef`;
      return [{ status: 500, message }, message, { status: 400, message }][index] ?? { status: 401, message };
    });
    const run = open();
    const seen = [await run.ask('a'), await failure(run.ask('b')), await failure(run.ask('c')), run.notices];
    const stored = readdirSync(join(folder, 'calls')).map((file) => readFileSync(join(folder, 'calls', file), 'utf8'));
    expect(inspect([seen, stored], { depth: 9 })).not.toContain(server.key);
    expect(inspect(seen.slice(1))).not.toContain('cdef');
  });

  it('asks once more with twice the limit when a reply is cut, and never again', async () => {
    const { open, requests } = await serveModel(vendor, ({ maxTokens, messages }) =>
      maxTokens === 8000 && messages[0]?.text === 'a' ? 'whole' : { text: 'par', stop: 'cut' },
    );
    for (let round = 0; round < 2; round++) {
      const run = open();
      expect((await run.ask('a')).text).toBe('whole');
      await expect(run.ask('b')).rejects.toMatchObject({ name: 'ModelCallError', code: 'reply-cut' });
    }
    expect(requests.map(({ maxTokens }) => maxTokens)).toEqual([4000, 8000, 4000, 8000]);
  });

  it("keeps to a model's highest limit, and doesn't repeat a reply that was cut there", async () => {
    const message = {
      anthropic: 'max_tokens: 4000 > 3000, which is the maximum allowed',
      openai: 'max_tokens is too large: 4000. This model supports at most 3000 completion tokens',
    }[vendor];
    const { open, requests } = await serveModel(vendor, ({ maxTokens = 0 }) =>
      maxTokens > 3000 ? { status: 400, message } : { text: 'a', stop: 'cut' },
    );
    await expect(open().ask('a')).rejects.toMatchObject({ code: 'reply-cut' });
    expect(requests.map(({ maxTokens }) => maxTokens)).toEqual([4000, 3000]);
  });

  it('recognises a refusal and a rejected request, and repeats neither', async () => {
    const { open, requests } = await serveModel(vendor, ({ index }) =>
      index ? { status: 400, message: 'prompt is too long' } : { text: 'No.', stop: 'refusal' },
    );
    for (let round = 0; round < 2; round++) await expect(open().ask('a')).rejects.toMatchObject({ code: 'refusal' });
    const error = await failure(open().ask('b'));
    expect(error).toBeInstanceOf(ModelCallError);
    expect(error.message).toMatch(/rejected scene-0-designer: prompt is too long$/);
    expect(requests).toHaveLength(2);
  });

  it.each<Answer>([{ hang: true }, { status: 429, headers: { 'retry-after': '500' } }])(
    'ends on an abort during %j',
    async (answer) => {
      const controller = new AbortController();
      const reason = new Error('Stopped.');
      const { open } = await serveModel(vendor, () => {
        setTimeout(() => controller.abort(reason), 50);
        return answer;
      });
      const run = open({ timeScale: 1 });
      expect(await Promise.all([...'ab'].map((text) => failure(run.ask(text, {}, controller.signal))))).toEqual([
        reason,
        reason,
      ]);
    },
  );

  it('sends no credential to a server that has no key', async () => {
    const { open, provider, requests } = await serveModel(vendor, () => 'ok');
    await open({ provider: { ...provider, key: () => undefined } }).ask('a');
    expect(Object.keys(requests[0]?.headers ?? {}).filter((name) => /authorization|api-key/.test(name))).toEqual([]);
  });
});

describe('an OpenAI-compatible server', () => {
  it("has strict mode's nulls removed", async () => {
    const { open } = await serveModel('openai', () => '{"title":"A","note":null}');
    expect((await open().ask('a', { schema })).text).toBe('{"title":"A"}');
  });

  it('is found to lack each feature once, and the user is told', async () => {
    const { open, requests } = await serveModel('openai', ({ body, messages }) => {
      if (body.stream_options)
        return { status: 422, body: { detail: [{ loc: ['body', 'stream_options'], msg: 'Extra inputs' }] } };
      if (body.max_completion_tokens)
        return { status: 400, body: { object: 'error', message: 'Unknown field max_completion_tokens' } };
      if (body.response_format) return { status: 400, body: { error: "'response_format.type' must be 'text'" } };
      if (messages[0]?.images.length) return { status: 500, message: 'image input is not supported' };
      return '<think>Hm.</think>\n```json\n{"title":"A"}\n```';
    });
    const run = open({ model: 'local' });
    const reply = await run.ask('', { ...withImage, schema });
    expect(reply).toMatchObject({ text: '```json\n{"title":"A"}\n```', usage: { estimated: true } });
    await run.ask('', { ...withImage, schema, system: 'Other.' });
    await expect(run.ask('', { ...withImage, agent: 'critic' })).rejects.toMatchObject({ code: 'no-vision' });
    expect(requests).toHaveLength(6);
    expect(requests[5]).toMatchObject({ maxTokens: 4000, system: expect.stringContaining('"title"') });
    expect(run.notices).toEqual(
      ['stream_options', 'max_tokens', 'plain JSON', 'images', 'estimated'].map((word) =>
        expect.stringContaining(word),
      ),
    );
    expect(run.accounting().total).toMatchObject({ calls: 2, costUsd: null, estimated: true });
  });

  it('is not given a higher limit when its context was full', async () => {
    const { open, requests } = await serveModel('openai', () => ({
      text: 'a',
      stop: 'cut',
      usage: { input: 4000, output: 96 },
    }));
    await expect(open().ask('a')).rejects.toMatchObject({ code: 'reply-cut' });
    expect(requests).toHaveLength(1);
  });
});
