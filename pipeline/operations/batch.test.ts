import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { serveModel, temporaryFolder } from '../../tests/support/model-servers-fixture.ts';
import { SCRIPT, SECONDS } from '../../tests/support/scripted-agents.ts';
import { encodeWav } from '../voice/wav.ts';
import { type BatchOptions, batch } from './batch.ts';

/** A folder with a file of rows. The runs stop before anything needs a browser. */
function course(rows: string, defaults: Partial<BatchOptions> = {}) {
  const folder = temporaryFolder();
  const path = (file: string) => join(folder, file);
  const write = (file: string, text: string) => writeFileSync(path(file), text);
  write('rows.csv', rows);
  const run = (options: Partial<BatchOptions> = {}) =>
    batch({ input: path('rows.csv'), out: path('out'), until: 'script', ...defaults, ...options });
  const redone = async () =>
    (await run()).rows.filter(({ reused }) => !reused).map(({ name, status }) => `${name} ${status}`);
  return { path, write, run, redone, text: (file: string) => readFileSync(path(file), 'utf8') };
}

async function serve(script: Parameters<typeof serveModel>[1]) {
  const { server } = await serveModel('anthropic', script);
  for (const [name, value] of Object.entries(server.env)) vi.stubEnv(name, value);
  return server;
}

const prompts = (count: number) =>
  `prompt\n${Array.from({ length: count }, (_, at) => `How does mill ${at} work?`).join('\n')}`;
const WRITER = { durationMs: SECONDS * 1000, model: 'claude-haiku-4-5' };

describe('checking', () => {
  it('finds every bad row before the first call to a model, and a dry run stops there', async () => {
    const checked: number[] = [];
    const { requests } = await serve(() => {
      expect(checked).toHaveLength(12);
      return SCRIPT;
    });
    const { path, run } = course(
      `prompt,script,project,style,voice,music,model,duration,output
TCP/IP
,bees.md
,[Visual: a hive]
Why?,,,neonn
Why?,,,,nobody
Why?,,,,,rows.csv
Why?,,,,,,unpriced
Why?,,,,,,,1
Why?,,,,,,,,../a.mp4
,,Missing.tsx
bees.md
,Bees hum.`,
      { ...WRITER, budgetUsd: 5 },
    );
    const dry = await run({ dryRun: true });
    expect(dry.rows.map(({ row, error }) => `${row} ${error?.code ?? 'ready'}`)).toEqual([
      ...['2 ready', '3 missing-file', '4 empty-script', '5 unknown-style', '6 unknown-voice', '7 bad-audio'],
      ...['8 unknown-price', '9 bad-option', '10 bad-option', '11 missing-file', '12 bad-row', '13 ready'],
    ]);
    expect([dry.ok, dry.gallery, requests.length, existsSync(path('out'))]).toEqual([false, undefined, 0, false]);

    const { counts } = await run({
      onRow: ({ row, status }, event) => !event && status !== 'done' && checked.push(row),
    });
    expect(counts).toMatchObject({ done: 2, invalid: 10 });
    expect(requests.map(({ messages }) => messages[0].text)).toEqual([expect.stringContaining('TCP/IP')]);
    expect(readdirSync(path('out')).sort()).toEqual([
      'bees-hum',
      'index.html',
      'summary.csv',
      'summary.json',
      'tcp-ip',
    ]);
  });

  it('refuses a bad default once, a prompt with no model, and a folder with a page of its own', async () => {
    const { run, path, write, text } = course('prompt\nWhy?');
    await expect(run({ style: 'neonn' })).rejects.toMatchObject({ code: 'unknown-style' });
    expect((await run({ dryRun: true })).rows[0].error?.code).toBe('no-model');
    write('index.html', 'Mine.');
    await expect(run({ out: path('') })).rejects.toMatchObject({ code: 'folder-in-use' });
    expect(text('index.html')).toBe('Mine.');
  });
});

describe('running again', () => {
  it('redoes a row whose cells, files or project changed, and no other', async () => {
    const rows = (style: string, words: string) => `name,script,style,fps\na,${words},,\nb,b.md,,\nc,c.md,${style}\n`;
    const { write, redone, text } = course(rows('neon,10', 'One.'));
    const settings = () => JSON.parse(text('out/c/video.json'));
    write('b.md', 'Two.');
    write('c.md', '---\nstyle: pencil\n---\nThree.');
    expect(await redone()).toEqual(['a done', 'b done', 'c done']);
    expect(settings()).toMatchObject({ style: 'neon', fps: 10 });
    expect(await redone()).toEqual([]);

    write('b.md', 'Two again.');
    expect(await redone()).toEqual(['b done']);
    write('rows.csv', rows(',', 'One again.'));
    expect(await redone()).toEqual(['a done', 'c done']);
    expect([text('out/a/script.md'), text('out/b/script.md')]).toEqual(['One again.\n', 'Two again.']);
    expect(settings()).toMatchObject({ style: 'pencil', fps: 24 });

    write('out/a/script.md', 'My own words.');
    expect(await redone()).toEqual(['a done']);
    expect(text('out/a/script.md')).toBe('My own words.');
    expect(text('out/summary.csv')).toContain('not the script in row 2');
  });

  it('leaves a true summary when it is stopped, and lets one run at a time have the folder', async () => {
    const { run, redone, text } = course('name,script\na,One.\nb,Two.\nc,Three.', { concurrency: 1 });
    const runOneRow = () => {
      const stop = new AbortController();
      return run({ signal: stop.signal, onRow: ({ status }) => status === 'done' && stop.abort() });
    };
    // Either may have read the file first, and taken the folder.
    const ends = await Promise.allSettled([runOneRow(), runOneRow()]);
    const reasons = ends.map(({ reason }) => (reason?.name === 'AbortError' ? 'aborted' : reason?.code));
    expect(reasons.sort()).toEqual(['aborted', 'project-busy']);
    expect(JSON.parse(text('out/summary.json')).counts).toMatchObject({ done: 1, pending: 2 });
    expect(await redone()).toEqual(['b done', 'c done']);
  });
});

describe('what rows share', () => {
  it('keeps one budget, and pays for nothing twice', async () => {
    const { requests } = await serve(() => ({ text: SCRIPT, usage: { input: 100_000, output: 0 } }));
    const { run, path, write } = course(prompts(6), { ...WRITER, concurrency: 1 });
    // Each call costs 10 cents, and can't be foreseen to cost more than a few.
    write('prices.json', JSON.stringify({ [WRITER.model]: { input: 1, output: 0 } }));
    const first = await run({ budgetUsd: 0.3, prices: path('prices.json') });
    expect(first).toMatchObject({ ok: false, spentUsd: 0.3, counts: { done: 3, stopped: 3 } });
    expect(first.rows[5].error).toEqual({
      code: 'budget-reached',
      message: expect.stringMatching(/paid for twice\.$/),
    });
    const second = await run({ budgetUsd: 1 });
    expect(second).toMatchObject({ ok: true, spentUsd: 0.3, counts: { done: 6 } });
    expect(second.rows.map(({ costUsd }) => costUsd)).toEqual(Array(6).fill(0.1));
    expect(requests).toHaveLength(6);
  });

  it('asks a model no more at once than one video would, and all wait when it asks for a pause', async () => {
    const timesMs: number[] = [];
    let open = 0;
    let most = 0;
    let refusedMs = 0;
    let full = () => {};
    const isFull = new Promise<void>((resolve) => (full = resolve));
    await serve(async ({ index }) => {
      timesMs.push(performance.now());
      most = Math.max(most, ++open);
      if (open === 8) setTimeout(full, 200);
      await isFull;
      // The other seven keep their turns until the refused call comes again.
      if (index > 0 && index < 8) await vi.waitUntil(() => timesMs.length > 8, { timeout: 60_000 });
      open--;
      if (index > 0) return SCRIPT;
      refusedMs = performance.now();
      return { status: 429, headers: { 'retry-after': '1' } };
    });
    expect((await course(prompts(12), { ...WRITER, concurrency: 12 }).run()).counts.done).toBe(12);
    expect(most).toBe(8);
    expect(Math.min(...timesMs.slice(8)) - refusedMs).toBeGreaterThan(900);
  });

  it('asks a hosted voice for two takes at once, however many rows are at work', async () => {
    const seen = { open: 0, most: 0, all: 0 };
    const samples = Float32Array.from({ length: 12_000 }, (_, at) => Math.sin(at / 9) / 3);
    const server = createServer(async (_, response) => {
      seen.all++;
      seen.most = Math.max(seen.most, ++seen.open);
      await sleep(300);
      seen.open--;
      response.end(encodeWav({ samples, sampleRate: 24_000 }));
    });
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => {
      server.close().closeAllConnections();
      vi.unstubAllEnvs();
    });
    vi.stubEnv('OPENAI_BASE_URL', `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`);
    const options = { voice: 'openai', provider: 'builtin', until: 'voice', concurrency: 4 } as const;
    expect((await course('script\nRain falls.\nSnow falls.\nHail falls.\nFog lifts.', options).run()).counts.done).toBe(
      4,
    );
    expect(seen.all).toBe(4);
    expect(seen.most).toBeLessThanOrEqual(2);
  });
});
