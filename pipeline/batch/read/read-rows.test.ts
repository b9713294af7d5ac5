import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { temporaryFolder } from '../../../tests/support/model-servers-fixture.ts';
import { workbook } from '../../../tests/support/workbook.ts';
import { RunLog } from '../../run-log.ts';
import { readRow } from './read-row.ts';
import { readRows } from './read-rows.ts';

async function read(name: string, content: string | Uint8Array) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, name), content);
  const log = new RunLog();
  const { rows, base } = await readRows(join(folder, name), log);
  const warnings = log.notices.filter(({ level }) => level === 'warning').map(({ message }) => message);
  return { rows: rows.map((row) => readRow(row, base)), warnings, folder };
}

const SPEECH = 'The café’s "best" cup, at last;\nit is hot.';
const QUOTED = `"${SPEECH.replaceAll('"', '""')}"`;
const ROWS = [
  { name: '007', script: SPEECH, options: { aspect: '16:9', fps: 12.5, captions: true }, faults: [] },
  {
    name: '2024',
    prompt: 'Why is it blue?',
    options: { aspect: '9:16', captions: false, durationMs: 90_000 },
    faults: [],
  },
];
const CSV = `name,script,prompt,aspect,fps,captions,duration\n007,${QUOTED},,16:9,12.5,true,\n2024,,Why is it blue?,9:16,,false,90\n`;
const TSV = `name\tscript\tprompt\taspect\tfps\tcaptions\tduration\n007\t${QUOTED}\t\t16:9\t12.5\tyes\n2024\t\tWhy is it blue?\t9:16\t\tno\t1:30`;
const GERMAN = `Kurs, Herbst;;;;;;\n;;;;;;\n NAME ;Script;PROMPT;Aspect;F P S;Captions;Duration (s)\n007;${QUOTED};;16:09;12,5;WAHR;\n;;;;;;\n2024;;Why is it blue?;09:16:00;-;FALSCH;01:30:00\n`;
const OBJECTS = [
  { name: '007', script: SPEECH, aspect: '16:9', fps: 12.5, captions: true },
  { Name: 2024, prompt: 'Why is it blue?', aspect: '9:16', fps: null, captions: false, durationMs: 90_000 },
];
const YAML = `- name: 007\n  script: |\n    ${SPEECH.replace('\n', '\n    ')}\n  aspect: 16:9\n  fps: 12.5\n  captions: yes\n- {name: 2024, prompt: "Why is it blue?", aspect: 9:16, no-captions: true, duration: 90}\n`;
const crlf = (text: string) => text.replaceAll('\n', '\r\n');
const time = (hours: number, minutes: number) => ({ time: (hours * 60 + minutes) / 1440 });
const XLSX = workbook({
  Notes: [['For the autumn term']],
  Lessons: [
    ['Project'],
    [],
    ['Name', 'Script', 'Prompt', 'Aspect', 'FPS', 'Captions', 'Duration'],
    ['007', SPEECH, null, time(16, 9), 12.5, true],
    [],
    [2024, null, 'Why is it blue? ', time(9, 16), null, false, time(1, 30)],
  ],
});

describe('every form of file gives the same rows', () => {
  it.each([
    ['clean.csv', CSV, [2, 3]],
    ['bom.csv', `\ufeff${crlf(CSV)}`, [2, 3]],
    ['old-mac.csv', CSV.replaceAll('\n', '\r'), [2, 3]],
    ['sep.csv', `sep=,\n${CSV}`, [2, 3]],
    ['windows-1252.csv', Buffer.from(crlf(GERMAN).replace('’', '\x92'), 'latin1'), [4, 6]],
    ['rows.tsv', TSV, [2, 3]],
    ['unicode-text.txt', Buffer.from(`\ufeff${crlf(TSV)}`, 'utf16le'), [2, 3]],
    ['big-endian.csv', Buffer.from(`\ufeff${CSV}`, 'utf16le').swap16(), [2, 3]],
    ['rows.xlsx', XLSX, [4, 6]],
    ['misnamed.csv', XLSX, [4, 6]],
    ['rows.json', JSON.stringify(OBJECTS, null, 2), [1, 2]],
    ['wrapped.json', `\`\`\`json\n// Autumn\n{"videos": ${JSON.stringify(OBJECTS)},}\n\`\`\`\n`, [1, 2]],
    ['rows.jsonl', OBJECTS.map((row) => JSON.stringify(row)).join('\n\n'), [1, 3]],
    ['lines.json', OBJECTS.map((row) => JSON.stringify(row)).join('\n'), [1, 2]],
    ['rows.yaml', YAML, [1, 2]],
  ])('%s', async (name, content, numbers) => {
    const { rows, warnings } = await read(name, content);
    expect(rows).toEqual(ROWS.map((row, index) => ({ ...row, row: numbers[index] })));
    expect(warnings).toEqual([]);
  });

  it('takes commas for prose in a list of prompts and in a file of one column', async () => {
    const prompts = ['Prompt, context and tokens', '"Dark matter", simply', 'TCP/IP'];
    for (const [name, text] of [
      ['plain.txt', `${prompts.join('\n\n')}\n# Later\n`],
      ['list.txt', prompts.map((prompt, index) => `${index + 1}. ${prompt}`).join('\n')],
      ['column.csv', `Prompt\n${prompts.join('\n')}`],
    ]) {
      expect((await read(name, text)).rows.map(({ prompt }) => prompt)).toEqual(prompts);
    }
  });

  it('takes the scripts of a folder in their natural order', async () => {
    const folder = temporaryFolder();
    for (const name of ['10.md', '2.txt', 'README.md', '.hidden.md', 'map.png'])
      writeFileSync(join(folder, name), 'A.');
    const log = new RunLog();
    const { rows } = await readRows(folder, log);
    expect(rows.map((row) => readRow(row, folder).script)).toEqual(['./2.txt', './10.md']);
    expect(log.notices[0].message).toBe('Not taken as scripts: map.png, README.md.');
  });
});

describe('cells', () => {
  const cell = async (header: string, value: string) =>
    (await read('a.tsv', `prompt\t${header}\nWhy?\t${value}`)).rows[0];

  it.each([
    ['aspect', '4:09:00 PM', { aspect: '16:9' }],
    ['aspect', '0,386111', { aspect: '9:16' }],
    ['aspect', '1:01 AM', { aspect: '1:1' }],
    ['fps', '23,976', { fps: 23.976 }],
    ['fps', '２４', { fps: 24 }],
    ['duration', '1,5', { durationMs: 1500 }],
    ['duration', '0:01:30', { durationMs: 90_000 }],
    ['duration', '2 min', { durationMs: 120_000 }],
    ['Budget ($)', '$ 2,50', { budgetUsd: 2.5 }],
    ['size', '1280 × 720', { size: { width: 1280, height: 720 } }],
    ['--no-cache', 'TRUE', { cache: false }],
    ['Quality', 'Draft', { quality: 'draft' }],
    ['allow_hosts', 'a.example, b.example', { allowHosts: ['a.example', 'b.example'] }],
    ['Agent model', 'writer=a; coder=b', { agentModels: { writer: 'a', coder: 'b' } }],
    [
      'props\tprops.Zip\tprops.n\tprops.on',
      '{"a":[1]}\t007\t3\tTRUE',
      { props: { a: [1], Zip: '007', n: 3, on: true } },
    ],
  ])('%s: %s', async (header, value, options) => {
    expect(await cell(header, value)).toEqual({ row: 2, prompt: 'Why?', options, faults: [] });
  });

  it.each([
    ['duration', '00:20:00', 'duration: "00:20:00" may mean 20 or 1200 seconds. Write the one you mean.'],
    ['budget', '1,500', 'budget: "1,500" may mean 1.5 or 1500. Write the one you mean.'],
    ['captions', 'maybe', 'captions: got "maybe"; expected true or false.'],
    ['name', '#REF!', 'name: its formula gave #REF!.'],
    ['fps\tFPS', '24\t30', 'FPS: two columns give it, and they differ. Keep one.'],
    ['script', 'Words.', 'It has a script and a prompt. Keep one of them.'],
    ['fps', '24\tmore', 'It has 3 cells, and the header has 2. Put double quotes around a cell that holds a tab.'],
  ])('%s: %s is refused', async (header, value, fault) => {
    expect((await cell(header, value)).faults).toEqual([fault]);
  });

  it('finds files beside the rows, and reads a date as a name', async () => {
    const sheet = [
      ['name', 'prompt', 'music', 'style'],
      [{ date: 46_023 }, 'Why?', 'sound\\bed.mp3', 'neon'],
    ];
    const { rows, folder, warnings } = await read('a.xlsx', workbook({ One: sheet, Two: sheet }));
    expect(rows).toMatchObject([
      { name: '2026-01-01', options: { music: join(folder, 'sound/bed.mp3'), style: 'neon' } },
    ]);
    expect(warnings).toEqual([expect.stringContaining('Only the sheet "One" was read, and not "Two"')]);
  });
});

describe('faults', () => {
  it('names the nearest column', async () => {
    expect((await read('a.csv', 'prompt,Stlye,Title,Remarks,\nWhy?,a,b,c,d')).warnings).toEqual([
      'The column "Stlye" is unknown, and was ignored. Did you mean "style"?',
      'The column "Title" is unknown, and was ignored. Did you mean "name"?',
      expect.stringMatching(/^The column "Remarks" .* The nearest known one is "\w+"\.$/),
      'A column has no header, and was ignored.',
    ]);
  });

  it('keeps a broken line of JSON Lines to itself', async () => {
    const { rows } = await read('a.jsonl', '{"prompt": "A?"}\n{"prompt": \n7\n{"prompt": "B?"}');
    expect(rows.map(({ faults }) => faults.length)).toEqual([0, 1, 1, 0]);
  });

  it.each([
    ['a.csv', 'name,Scirpt\na,b', 'Rename "Scirpt" to "script".'],
    ['a.csv', 'name,script\n', 'has no rows'],
    ['a.csv', '', 'has no rows'],
    ['a.csv', 'name,script\na,One.\nb,"Two.\nc,Three.\nd,"Four."\n', 'line 3: a double quote is not closed'],
    ['a.csv', 'name,script\na,"One.\nb,Two.', 'line 2: a double quote is not closed'],
    ['a.json', '[{"prompt": "A?"}\n{"prompt": "B?"}]', 'line 2, column 1: a comma is missing'],
    ['a.yaml', '- prompt: A\n- prompt: Caches: a primer', 'not valid YAML at line 2'],
    ['a.xlsx', XLSX.slice(0, 200), "can't be read as an Excel workbook"],
    ['a.xls', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'Save the rows as .csv'],
    ['a.md', '# Bees', 'is one script or scene'],
  ])('%s is refused: %#', async (name, content, message) => {
    await expect(read(name, content)).rejects.toMatchObject({ exitCode: 2, message: expect.stringContaining(message) });
  });
});
