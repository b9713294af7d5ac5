import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { packageRoot } from '../capture/package-root.ts';
import { runCommand } from './support/run-command.ts';
import { folderWith } from './support/scenes.ts';
import { smallProject } from './support/small-project.ts';

const cwd = folderWith({ 'theirs/index.html': 'mine', 'theirs/show.json': '{}', 'notes.txt': 'mine' });
const out = join(cwd, 'site');
let project: string;
let first: object;

const publish = (...args) => runCommand(['publish', project, ...args], { cwd });
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .sort();

beforeAll(async () => {
  project = await smallProject();
  first = await publish('--out', 'site', '--include', 'assets/spare');
});

test('the folder holds what the video needs, and nothing private', () => {
  expect(first).toMatchObject({ status: 0, stdout: expect.stringContaining('<Player src="/site/" />') });
  const files = filesIn(out);
  expect(files.filter((file) => !file.startsWith('stage/')).map((file) => file.replace(/\w{32}/, 'ID'))).toEqual([
    'captions.vtt',
    'export.html',
    'files/assets/late.svg',
    'files/assets/spare/red.svg',
    'index.html',
    'live.html',
    'player.css',
    'player.html',
    'player.js',
    'poster.jpg',
    ...['scenes/ID.js', 'scenes/ID.json', 'scenes/ID.js', 'scenes/ID.json'],
    'show.json',
    'sound/ID.mp3',
  ]);
  expect(files.filter((file) => /three|lottie|katex|recorder|shantell|\.map$/i.test(file))).toEqual([]);
  const secrets = ['PRIVATE', 'scenewright test', encodeURI('scenewright test'), packageRoot];
  expect(files.filter((file) => secrets.some((secret) => readFileSync(join(out, file)).includes(secret)))).toEqual([]);
});

test.each([
  [['--out', 'theirs'], /it holds index.html, show.json, which publish did not write/],
  [['--out', 'notes.txt'], /it is a file/],
  [['--out', '.'], /it is the current folder/],
  [['--out', 'new', '--include', '.env'], /hidden or outside the project/],
  [['--out', 'new', '--include', 'assets/none.png'], /it is missing/],
  [['--out', 'new', '--include', '.'], /the whole project/],
  [['--out', 'site', '--poster', '9'], /past the end of the video/],
])('%j is refused, and nothing changes', async (args, reason) => {
  const before = filesIn(cwd);
  expect(await publish(...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(reason) });
  expect(filesIn(cwd)).toEqual(before);
});

test('publishing again replaces the folder, unless a scene is broken or the user has added to it', async () => {
  expect(await publish('--out', 'site', '--title', 'Second')).toMatchObject({ status: 0 });
  expect(existsSync(join(out, 'files/assets/spare'))).toBe(false);
  expect(readdirSync(cwd).sort()).toEqual(['notes.txt', 'site', 'theirs']);

  writeFileSync(join(project, 'scenes/Scene1.tsx'), 'export default () => <div>;');
  expect(await publish('--out', 'site')).toMatchObject({ status: 1, stderr: expect.stringContaining('Scene1.tsx') });
  writeFileSync(join(out, 'stage/mine.txt'), 'mine');
  expect(await publish('--out', 'site')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('stage/mine.txt'),
  });
  expect(readFileSync(join(out, 'index.html'), 'utf8')).toContain('<title>Second</title>');
});
