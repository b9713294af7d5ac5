import { basename, dirname } from 'node:path';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { BatchDisplay } from '../../apps/cli/batch-display.ts';
import { temporaryFolder } from '../../tests/support/model-servers-fixture.ts';
import { ProjectFolder } from '../project/project-folder.ts';
import { RunLog } from '../run-log.ts';
import { applyDefaults } from './apply-defaults.ts';
import { writeRowState } from './batch-folder.ts';
import { nameRows } from './name-rows.ts';
import { summaryCsv } from './summary/summary-csv.ts';
import { summarize } from './summary/write-summary.ts';

const rowsOf = (rows: object[]) => rows.map((row, index) => ({ row: index + 1, options: {}, faults: [], ...row }));
const namesOf = (rows: object[], out: ProjectFolder) =>
  nameRows(rowsOf(rows), out).map(({ folder }) => basename(folder.root));

describe('names', () => {
  it('keeps safe ones, mends the others, and says which', () => {
    const out = new ProjectFolder(temporaryFolder());
    out.write('mine/notes.txt', 'Not a row.');
    const expected = [
      ['Lesson 1 é', 'Lesson 1 é'],
      ['intro', 'intro'],
      ['INTRO', 'INTRO-3'],
      ['intro-2', 'intro-2'],
      ['../x', 'x'],
      ['/etc/x', 'etc-x'],
      ['C:\\a\\b.', 'C-a-b'],
      ['..', 'why'],
      ['.cache', 'cache'],
      ['nul', 'nul-video'],
      ['index.html', 'index.html-2'],
      ['mine', 'mine-2'],
      ['語'.repeat(200), '語'.repeat(60)],
    ];
    const named = nameRows(rowsOf(expected.map(([name]) => ({ name, prompt: 'Why?' }))), out);
    expect(named.map(({ name, folder }) => [name, basename(folder.root)])).toEqual(expected);
    expect(named.map(({ renaming }) => Boolean(renaming))).toEqual(expected.map(([given, used]) => given !== used));
  });

  it('gives any names a folder each, directly in the batch', () => {
    const out = new ProjectFolder(temporaryFolder());
    const name = fc.oneof(fc.string({ unit: fc.constantFrom(...'./\\aA-2 \0~') }), fc.string({ unit: 'binary' }));
    fc.assert(
      fc.property(fc.array(name), (names) => {
        const roots = nameRows(rowsOf(names.map((one) => ({ name: one }))), out).map(({ folder }) => folder.root);
        expect(roots.filter((root) => dirname(root) !== out.root || basename(root).startsWith('.'))).toEqual([]);
        expect(new Set(roots.map((root) => root.toLowerCase())).size).toBe(names.length);
      }),
    );
  });

  it('names a row by what it holds, and keeps its folder when rows of the same name come and go', () => {
    const out = new ProjectFolder(temporaryFolder());
    const unnamed = [
      { script: 'week/Bees.md' },
      { script: '# The tides\n\nA.' },
      { project: 'Card.tsx', options: { props: { to: 'Ada' } } },
    ];
    expect(namesOf(unnamed, out)).toEqual(['Bees', 'the-tides', 'card-ada']);
    const [one, two, three] = ['One?', 'Two?', 'Three?'].map((prompt) => ({ name: 'a', prompt }));
    for (const { folder, identity } of nameRows(rowsOf([one, two]), out))
      writeRowState(folder, { identity, given: [] });
    expect(namesOf([three, two, one], out)).toEqual(['a-3', 'a-2', 'a']);
    expect(namesOf([two], out)).toEqual(['a-2']);
  });
});

it("lets a row's options outrank the defaults that would contradict them", () => {
  const defaults = { size: { width: 1280, height: 720 }, voice: 'slt', durationMs: 9000, props: { a: 1, b: 1 } };
  expect(applyDefaults('script', { aspect: '9:16', voiceover: 'me.wav' }, defaults)).toEqual({
    aspect: '9:16',
    size: { width: 720, height: 1280 },
    voiceover: 'me.wav',
  });
  expect(applyDefaults('template', { props: { b: 2 } }, defaults)).toEqual({
    ...defaults,
    voice: undefined,
    props: { a: 1, b: 2 },
  });
});

it('writes a CSV in which no cell starts a formula, wherever a spreadsheet splits it', () => {
  const texts = ['=1+1', '+A1', '-2', '@SUM(A1)', ' =1', '\t=1', 'a;=1', 'a\n=1', 'a,"=1"', '＝1', 'Plain, é'];
  const rows = texts.map((text, index) => ({
    ...{ row: index + 1, status: 'failed' as const, reused: false, warnings: [text] },
    ...{ name: text, title: text, renamedFrom: text, output: text, error: { code: 'x', message: text } },
  }));
  const csv = summaryCsv(summarize('a.csv', rows, new RunLog()));
  expect(csv.split(/[,;\t\n]/).filter((cell) => /^["\s]*[=+\-@＝]/.test(cell))).toEqual([]);
  const read: Record<string, string>[] = parse(csv, { columns: true, bom: true });
  expect(read.map(({ error }) => error.replaceAll("'", ''))).toEqual(texts);
  expect(read.at(-1)).toMatchObject({ row: '11', status: 'failed', name: 'Plain, é' });
});

describe('progress', () => {
  function play(isTTY: boolean): string[] {
    const written: string[] = [];
    let nowMs = 0;
    const display = new BatchDisplay({ isTTY, write: (text) => written.push(text) }, () => (nowMs += 200));
    const [bees, tides] = ['bees', 'ti\u001b[2Jdes'].map((name, index) => ({
      ...{ row: index + 2, name, status: 'pending' as const, reused: false, warnings: [] },
    }));
    for (const row of [bees, tides]) display.showRow(row);
    display.show({ type: 'stage', stage: 'rows', done: 2, total: 2 });
    for (const row of [bees, tides]) display.showRow(row, { type: 'stage', stage: 'start' });
    display.showRow(tides, { type: 'stage', stage: 'record', done: 5, total: 10 });
    display.showRow({ ...bees, status: 'done', durationMs: 4000 });
    display.clear();
    return written;
  }

  it('is plain lines in a log', () => {
    expect(play(false).join('').split('\n')).toEqual([
      'Checked 2 rows: 2 to make.',
      'Row 2 (bees): Starting',
      'Row 3 (ti\ufffd[2Jdes): Starting',
      '[1/2] Row 2 (bees) is done, 4 s long',
      '',
    ]);
  });

  it('has a live line for each row at work in a terminal, and erases them', () => {
    vi.stubEnv('TERM', 'xterm');
    const [last, cleared] = play(true).slice(-2);
    expect(last).toMatch(
      /is done, 4 s long\n.*Row 3 +ti\ufffd\[2Jdes +Recording +█{6}░{6} 5\/10 frames\n█{10}░{10} 1\/2 rows\n/,
    );
    expect(cleared).toBe('\r\u001b[2A\u001b[J');
  });
});
