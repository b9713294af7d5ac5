import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, it } from 'vitest';
import { AwaitingReplyError } from '../../agents/models/model-errors.ts';
import { greyPng, openRun, temporaryFolder } from '../../tests/support/model-servers-fixture.ts';
import { formatAwaiting } from './format-request.ts';

const NAME = 'scene-0-designer';

function project() {
  const folder = temporaryFolder();
  const path = (file: string) => join(folder, 'requests', file);
  return {
    path,
    open: (fresh = false) => openRun({ provider: { name: 'files' }, folder, fresh }),
    save: (file: string, content: string | Buffer) => writeFileSync(path(file), content),
    read: (file: string) => readFileSync(path(file), 'utf8'),
  };
}

async function awaited(reply: Promise<unknown>): Promise<AwaitingReplyError> {
  const error = await reply.catch((thrown) => thrown);
  if (error instanceof AwaitingReplyError) return error;
  throw new Error('Expected the request to await a reply.', { cause: error });
}

it('writes the whole request, lists it, and reads its reply in the next run', async () => {
  const { open, save, read, path } = project();
  const png = greyPng(28, 28);
  const request = {
    schema: { type: 'object' },
    messages: [
      { role: 'user' as const, text: 'First.' },
      { role: 'assistant' as const, text: 'Draft.' },
      { role: 'user' as const, text: 'Mend it.', images: [png] },
    ],
  };
  const error = await awaited(open().ask('', request));
  expect(read(`${NAME}.md`)).toMatch(
    /scene-0-designer\.reply\.md.*Design\..*First\..*Draft\..*\(scene-0-designer\.image-1\.png\).*Mend it\..*\{"type":"object"\}/s,
  );
  expect(readFileSync(path(`${NAME}.image-1.png`))).toEqual(png);
  expect(formatAwaiting([error, error], 'scenewright make bees')).toMatch(
    /^1 request .*designer\.md → .*designer\.reply\.md\n.*make bees$/s,
  );

  for (const empty of ['', '\uFEFF \r\n']) {
    save(`${NAME}.reply.md`, empty);
    await awaited(open().ask('', request));
  }
  save(`${NAME}.reply.md`, '<think>Hm.</think>{}');
  expect(await open().ask('', request)).toMatchObject({ text: '{}', reused: false });
  const run = open();
  expect(await run.ask('', request)).toMatchObject({ text: '{}', reused: true });
  expect(run.accounting().total).toMatchObject({ calls: 1, estimated: true, costUsd: null });

  save(`${NAME}.reply.md`, 'Edited.');
  expect((await open().ask('', request)).text).toBe('Edited.');
  rmSync(path(''), { recursive: true });
  expect((await open().ask('', request)).text).toBe('Edited.');
});

const FRENCH = 'Le café est très chaud, et la crème brûlée a été préparée à côté.';

it.each([
  ['txt', Buffer.from(`\uFEFF${FRENCH}\r\n`)],
  ['json', Buffer.from(`\uFEFF${FRENCH}`, 'utf16le')],
  ['tsx', Buffer.from(`\uFEFF${FRENCH}`, 'utf16le').swap16()],
  ['svg', Buffer.from(FRENCH, 'latin1')],
  ['md.txt', Buffer.from(FRENCH)],
])('reads a reply saved as .%s', async (ending, bytes) => {
  const { open, save } = project();
  await awaited(open().ask('a'));
  save(`${NAME}.reply.${ending}`, bytes);
  expect((await open().ask('a')).text).toBe(FRENCH);
});

it('sets aside the reply to a request that has changed, even if it was never read', async () => {
  const { open, save, read } = project();
  await awaited(open().ask('a'));
  save(`${NAME}.reply.md`, 'For a.');
  const run = open();
  await awaited(run.ask('b'));
  await awaited(open().ask('b'));
  expect(read(`old/${NAME}.1/${NAME}.reply.md`)).toBe('For a.');
  expect(run.notices).toEqual([expect.stringContaining('has changed')]);
});

it('never takes a late reply to a withdrawn request for its successor', async () => {
  const { open, save, read } = project();
  await awaited(open().ask('a'));
  await awaited(open().ask('b'));
  save(`${NAME}.reply.md`, 'For a.');
  const run = open();
  const { replyFile } = await awaited(run.ask('b'));
  run.close();
  expect(run.notices).toEqual([expect.stringContaining('was not read')]);
  save(basename(replyFile), 'For b.');
  expect((await open().ask('b')).text).toBe('For b.');
  expect(read(`${NAME}.reply.md`)).toBe('For a.');
});

it('asks afresh, and waits for the new reply in later runs too', async () => {
  const { open, save } = project();
  await awaited(open().ask('a'));
  save(`${NAME}.reply.md`, 'Old.');
  await open().ask('a');
  await awaited(open(true).ask('a'));
  await awaited(open().ask('a'));
  save(`${NAME}.reply.md`, 'New.');
  expect((await open(true).ask('a')).text).toBe('New.');
});

it('marks a request while it is not needed', async () => {
  const { open, read } = project();
  await awaited(open().ask('a'));
  open().close();
  expect(read(`${NAME}.md`)).toMatch(/^> The last run did not need/);
  const run = open();
  await awaited(run.ask('a'));
  run.close();
  expect(read(`${NAME}.md`)).toMatch(/^# Request/);
});

it('gives each request a file of its own, whatever its label', async () => {
  const { open, path } = project();
  const labels = ['asset-蜂', 'asset-花', '../out', 'same', 'same', 'Same'];
  for (const run of [open(), open()])
    for (const [index, label] of labels.entries()) await awaited(run.ask(`${index}`, { label }));
  expect(readdirSync(path(''))).toHaveLength(labels.length);
});
