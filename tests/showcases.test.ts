import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packageRoot } from '../capture/package-root.ts';
import { check } from '../pipeline/operations/check.ts';
import { make } from '../pipeline/operations/make.ts';
import { folderWith } from './support/scenes.ts';

const SOURCES = ['script.md', 'direction.json', 'style.json', 'design', 'assets'];

function sourcesIn(project: string): string[] {
  return readdirSync(project, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.includes('.') && SOURCES.some((source) => file.startsWith(source)))
    .sort();
}

test.each([
  ['binary-search', 'pencil'],
  ['rocket-orbit', 'style.json'],
  ['network-request', 'infographic'],
])('%s is made with no warning, and its files stay as they are', async (name, style) => {
  const original = join(packageRoot, 'examples', name);
  const input = folderWith({});
  for (const file of sourcesIn(original)) cpSync(join(original, file), join(input, file));
  await expect(check({ input })).rejects.toThrow('has not been made yet. Run: scenewright make');

  const { report } = await make({ input, provider: 'builtin', voice: 'none', until: 'scenes' });

  expect(report.notices.filter(({ level }) => level === 'warning')).toEqual([]);
  expect(report.scenes.flatMap(({ findings }) => findings)).toEqual([]);
  expect(JSON.parse(readFileSync(join(input, 'video.json'), 'utf8')).style).toBe(style);
  const contents = (project: string) => sourcesIn(project).map((file) => readFileSync(join(project, file), 'utf8'));
  expect(contents(input)).toEqual(contents(original));
});

test('the video that models made plays again with no key, as they wrote it and with no error', async () => {
  const original = join(packageRoot, 'examples/seasons');
  const input = folderWith({});
  for (const part of ['brief.json', 'script.md', 'direction.json', 'design', 'assets', 'scenes']) {
    cpSync(join(original, part), join(input, part), { recursive: true });
  }
  await make({ input, until: 'scenes', fps: 4 });

  const code = (project: string) =>
    readdirSync(join(project, 'scenes')).map((file) => readFileSync(join(project, 'scenes', file), 'utf8'));
  expect(code(input)).toEqual(code(original));
  expect((await check({ input })).findings.filter(({ severity }) => severity === 'error')).toEqual([]);
});
