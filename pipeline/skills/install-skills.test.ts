import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parse } from 'yaml';
import { runCli } from '../../apps/cli/run-cli.ts';
import { packageRoot } from '../../capture/package-root.ts';
import { installSkills } from '../operations/install-skills.ts';
import { installPack } from './install-pack.ts';
import { readPacks } from './read-packs.ts';

const NAMES = ['asset-creator', 'script-writer', 'video-coder', 'video-creator', 'video-designer', 'video-director'];
const read = (path: string) => readFileSync(path, 'utf8');

function scratch(): string {
  const dir = mkdtempSync(join(tmpdir(), 'scenewright-skills-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  return dir;
}

function linksIn(file: string): string[] {
  const prose = read(file).replace(/^```[\s\S]*?^```$|`[^`\n]*`/gm, '');
  return Array.from(prose.matchAll(/\]\((?![a-z]+:)([^)#]+)/g), ([, href = '']) => join(dirname(file), href));
}

function install(dir: string, files: Record<string, string>): Record<string, string> {
  const installed = installPack({ name: 'demo', files: new Map(Object.entries(files)) }, dir);
  return Object.fromEntries(installed.map(({ path, status }) => [relative(join(dir, 'demo'), path), status]));
}

test.each(NAMES)('%s follows the Agent Skills format, and its links resolve in the repository', (name) => {
  const file = join(packageRoot, 'skills', name, 'SKILL.md');
  const { description, compatibility = '', ...rest } = parse(/^---\n([\s\S]*?)\n---\n/.exec(read(file))?.[1] ?? '');
  expect(rest).toEqual({ name, license: 'MIT' });
  expect(description).toMatch(/^(?=.*Use when).{1,1024}$/);
  expect(compatibility.length).toBeLessThanOrEqual(500);
  expect(read(file).split('\n').length).toBeLessThan(500);
  expect(linksIn(file).filter((target) => !existsSync(target))).toEqual([]);
});

test('installed skills link only to each other and to their own references', async () => {
  const dir = scratch();
  const { skills, files } = await installSkills({ dir });
  expect(skills).toEqual(NAMES);
  const targets = files.flatMap(({ path }) => linksIn(path));
  expect(targets).toContain(join(dir, 'video-designer/references/design.md'));
  expect(targets.filter((target) => !target.startsWith(dir) || !existsSync(target))).toEqual([]);
  expect(read(join(dir, 'video-designer/SKILL.md'))).not.toContain('<!--');
  // What only looks like a link, in code, is as it was.
  expect(read(join(dir, 'script-writer/references/scripts.md'))).toContain('`![caption](photo.jpg)`');
});

test('the package ships every page that a skill borrows', () => {
  expect(JSON.parse(read(join(packageRoot, 'package.json'))).files).toEqual(expect.arrayContaining(['skills', 'docs']));
  for (const file of readPacks(packageRoot).flatMap(({ files }) => [...files.keys()])) {
    expect(file).toMatch(/\.md$/);
  }
});

test('an update replaces and removes only what the user left alone', () => {
  const dir = scratch();
  const at = (file: string) => join(dir, 'demo', file);
  install(dir, { old: '1', edited: '1', same: '1\n', deleted: '1', dropped: '1', loved: '1' });
  for (const file of ['edited', 'loved', 'extra']) writeFileSync(at(file), 'mine');
  writeFileSync(at('same'), '1\r\n');
  rmSync(at('deleted'));
  const next = { old: '2', edited: '2', same: '1\n', deleted: '2', extra: '2' };
  expect(install(dir, next)).toEqual({
    ...{ old: 'updated', same: 'unchanged', deleted: 'added', dropped: 'removed' },
    ...{ edited: 'kept', loved: 'kept', extra: 'kept' },
  });
  expect(['old', 'edited', 'loved', 'extra'].map((file) => read(at(file)))).toEqual(['2', 'mine', 'mine', 'mine']);
  expect(existsSync(at('dropped'))).toBe(false);
  expect(install(dir, next).edited).toBe('kept');
  writeFileSync(at('edited'), '1');
  expect(install(dir, next).edited).toBe('updated');
});

test('a damaged record loses nothing, and reaches nothing outside the skill', () => {
  const dir = scratch();
  const record = join(dir, 'demo/.scenewright.json');
  install(dir, { a: '1' });
  writeFileSync(join(dir, 'outside'), '1');
  for (const text of [read(record).replace('"a"', '"../outside"'), '{', '[]']) {
    writeFileSync(record, text);
    expect(install(dir, { a: '2' })).toEqual({ a: 'kept' });
  }
  expect(read(join(dir, 'outside'))).toBe('1');
});

test('the command installs for both kinds of agent, names what it kept, and refuses bad input', async () => {
  const dir = scratch();
  let printed = '';
  onTestFinished(() => void vi.restoreAllMocks());
  vi.spyOn(process, 'cwd').mockReturnValue(dir);
  for (const stream of [process.stdout, process.stderr]) {
    vi.spyOn(stream, 'write').mockImplementation((text) => {
      printed += text;
      return true;
    });
  }
  const run = async (...args: string[]) => {
    printed = '';
    return `${await runCli(['skills', ...args], new AbortController().signal)} ${printed.replaceAll('\\', '/')}`;
  };
  expect(await run('install')).toMatch(/^0 6 skills are in .claude\/skills and .agents\/skills. Files: \d+ added.\n$/);
  writeFileSync(join(dir, '.agents/skills/video-coder/SKILL.md'), 'mine');
  expect(await run('install')).toMatch(/^0 .*Kept .agents\/skills\/video-coder\/SKILL.md.*1 kept/s);
  writeFileSync(join(dir, 'file'), '');
  expect(await run('install', '--dir', 'file')).toMatch(/^2 .*a file stands where a folder is needed/);
  expect(await run('install', '--dir', join(packageRoot, 'skills'))).toMatch(/^2 .*copied from/);
  expect(await run('instal')).toMatch(/^2 .*Run: scenewright skills install/);
});
