import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { make } from '../operations/make.ts';
import { findIcons } from './find-icons.ts';

const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==',
  'base64',
);
const MILL = '<svg viewBox="0 0 9 9"><defs><linearGradient id="sky"/></defs><g id="sails"/></svg>';
const BEES = 'A honey bee visits many flowers on every trip, and carries their pollen home.\n\n';
let root: string;

function write(file: string, content: string | Buffer | object): void {
  mkdirSync(dirname(join(root, file)), { recursive: true });
  writeFileSync(
    join(root, file),
    typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
  );
}
const read = (file: string) => readFileSync(join(root, 'out', file), 'utf8');

async function run(input = 'lesson.md'): Promise<string[]> {
  const { report } = await make({
    input: join(root, input),
    ...(input !== 'out' && { project: join(root, 'out') }),
    until: 'scenes',
    voice: 'none',
  });
  return report.notices.flatMap(({ level, message }) => (level === 'warning' ? [message] : []));
}

beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'scenewright-'));
  write('lesson.md', BEES);
});
afterEach(() => rmSync(root, { recursive: true }));

test('a script’s images are copied and shown, follow their originals, and outlive them', async () => {
  write(
    'lesson.md',
    `${BEES}![The hive](my%20pics/Hive.png)\n\n${BEES}![alt text][b]\n\n![](gone.png) ![](lesson.md)\n\n[b]: b/hive.png`,
  );
  write('my pics/Hive.png', PNG);
  write('b/hive.png', PNG);
  expect(await run()).toEqual([
    expect.stringMatching(/"gone.png" is left out: there is no file/),
    expect.stringMatching(/"lesson.md" is left out/),
  ]);
  expect(JSON.parse(read('assets/manifest.json')).assets).toMatchObject([
    { name: 'hive', path: 'assets/hive.png' },
    { name: 'hive-2', path: 'assets/hive-2.png' },
  ]);
  expect(read('scenes/Scene0.tsx')).toMatch(/<Picture[^>]*caption="The hive"[^>]*src="assets\/hive.png"/);
  expect(read('direction.json')).not.toContain('alt text');

  const changed = Buffer.concat([PNG, Buffer.from([0xff])]);
  write('my pics/Hive.png', changed);
  await run();
  rmSync(join(root, 'my pics'), { recursive: true });
  expect(await run('out')).toHaveLength(2);
  expect(readFileSync(join(root, 'out/assets/hive.png'))).toEqual(changed);
});

test('icons are listed with their licences, and that makes nothing stale and loses no entry', async () => {
  await run();
  const { icons } = JSON.parse(read('assets/manifest.json'));
  expect(icons).toContainEqual(expect.objectContaining({ name: 'fluent-emoji-flat:honeybee', licence: 'MIT' }));
  const times = () => ['ledger.json', 'assets/manifest.json'].map((file) => statSync(join(root, 'out', file)).mtimeMs);
  const before = times();
  await run();
  expect(times()).toEqual(before);

  write('out/assets/manifest.json', { assets: [{ name: 'mine', path: 'assets/mine.svg' }], icons });
  write('out/design/scene-0.json', { elements: [{ type: 'icon', id: 'map', icon: 'lucide:map' }] });
  await run();
  expect(JSON.parse(read('assets/manifest.json'))).toMatchObject({
    assets: [{ name: 'mine' }],
    icons: [{ name: 'lucide:map', licence: 'ISC' }],
  });
});

test('the manifest gives a pivot and an orientation, which is no rotation; a dropped file needs no entry', async () => {
  await run();
  write('out/assets/a.svg', MILL);
  write('out/assets/dropped.svg', Buffer.from(`\ufeff${MILL}`, 'utf16le'));
  write('out/assets/manifest.json', {
    assets: [
      { name: 'mill', path: 'assets/a.svg', orientation: 90, parts: [{ name: 'sails', pivot: { x: 4, y: 3 } }] },
    ],
  });
  write('out/design/scene-0.json', {
    elements: ['mill', 'dropped'].map((id) => ({ type: 'asset', id, parts: [{ name: 'sails' }] })),
  });
  await run();
  const code = read('scenes/Scene0.tsx');
  expect(code).toMatch(/<Actor[^>]*id="mill"[^>]*orientation=\{90\}/);
  expect(code).toContain('pivot: { x: 4, y: 3 }');
  expect(code).toContain('src="assets/dropped.svg"');
  expect(code).not.toContain('rotation');
});

test('unknown, missing and corrupt assets and parts are named at once, with the nearest name', async () => {
  await run();
  write('out/assets/mill.svg', MILL);
  write('out/assets/torn.svg', '<svg><g></svg>');
  write('out/assets/photo.png', 'not a picture');
  write('out/assets/manifest.json', { assets: [{ name: 'moved', path: 'assets/mil.svg' }] });
  write('out/design/scene-0.json', {
    elements: [
      ...['mll', 'torn', 'moved'].map((id) => ({ type: 'asset', id })),
      { type: 'asset', id: 'mill', parts: [{ name: 'sail' }] },
      { type: 'image', id: 'photo' },
      { type: 'connector', id: 'line', from: 'photo', to: 'mill.sky' },
    ],
  });
  const message = await run().then(String, (error: Error) => error.message);
  expect(message).toContain('elements[0].id: There is no asset "mll". Did you mean "mill"?');
  expect(message).toContain('elements[1].id: assets/torn.svg is not well-formed SVG');
  expect(message).toContain('elements[2].id: assets/mil.svg does not exist. Did you mean "assets/mill.svg"?');
  expect(message).toContain('elements[3].parts[0].name: assets/mill.svg has no part "sail". Did you mean "sails"?');
  expect(message).toContain('elements[4].id: assets/photo.png is not a PNG');
  expect(message).toContain('elements[5].to: assets/mill.svg has no part "sky"');
});

test('the library is searched by words', async () => {
  expect((await findIcons('rockets')).icons).toContainEqual({ name: 'lucide:rocket', kind: 'line', licence: 'ISC' });
  await expect(findIcons(' ')).rejects.toThrow('Give a word');
});
