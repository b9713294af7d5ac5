import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { hashBytesAt, hashContent } from '../files/hash.ts';
import { temporaryName } from '../files/write-atomically.ts';
import { RunLog } from '../run-log.ts';
import { lockProject } from './lock-project.ts';
import { Project } from './project.ts';
import { ProjectFolder } from './project-folder.ts';

let folder: ProjectFolder;
beforeEach(() => {
  folder = new ProjectFolder(mkdtempSync(join(tmpdir(), 'scenewright-')));
});
afterEach(() => rmSync(folder.root, { recursive: true }));

/** One run that makes `a.txt` from `input`. */
async function produce(input: string, { force = false, maker = '1' } = {}) {
  const log = new RunLog();
  const make = vi.fn(() => ({ content: `from\n${input}\n` }));
  const { owner } = await new Project(folder, log, force).produce('a.txt', { input, maker }, make);
  const warned = log.notices.some(({ level }) => level === 'warning');
  return { owner, made: make.mock.calls.length > 0, warned, text: folder.text('a.txt') };
}

describe('a generated file', () => {
  it('is made only when it is missing or stale', async () => {
    expect(await produce('x')).toMatchObject({ made: true });
    expect(await produce('x')).toMatchObject({ made: false });
    expect(await produce('y')).toMatchObject({ made: true, text: 'from\ny\n' });
    expect(await produce('y', { maker: '2' })).toMatchObject({ made: true });
    folder.remove('a.txt');
    expect(await produce('y', { maker: '2' })).toMatchObject({ made: true });
  });

  it('stays ours when git changes its line ends', async () => {
    await produce('x');
    folder.write('a.txt', 'from\r\nx\r\n');
    expect(await produce('x')).toMatchObject({ owner: 'generated', made: false });
  });

  it.each([1, 2, 3])('stays ours when a run dies at write %i of its three', async (fatal) => {
    await produce('x');
    let writes = 0;
    const write = folder.write.bind(folder);
    const dying = vi.spyOn(folder, 'write').mockImplementation((file, content) => {
      if (++writes === fatal) throw new Error('killed');
      write(file, content);
    });
    await expect(produce('y')).rejects.toThrow('killed');
    dying.mockRestore();
    expect(await produce('z')).toMatchObject({ owner: 'generated', text: 'from\nz\n' });
  });
});

describe("the user's file", () => {
  it('is kept, with a warning from when its inputs change until it is edited again', async () => {
    await produce('x');
    folder.write('a.txt', 'mine');
    expect(await produce('x', { maker: '2' })).toEqual({ owner: 'user', made: false, warned: false, text: 'mine' });
    expect(await produce('y')).toMatchObject({ warned: true, text: 'mine' });
    expect(await produce('y')).toMatchObject({ warned: true });
    folder.write('a.txt', 'mine, updated');
    expect(await produce('y')).toMatchObject({ owner: 'user', warned: false });
  });

  it('includes one that we never wrote, which only force replaces, keeping a copy', async () => {
    folder.write('a.txt', 'mine');
    expect(await produce('x')).toMatchObject({ owner: 'user', text: 'mine' });
    expect(new Project(folder, new RunLog(), true).discard('a.txt')).toBe(false);
    expect(await produce('x', { force: true })).toMatchObject({ owner: 'generated', text: 'from\nx\n' });
    expect(folder.text('.cache/replaced/a.txt')).toBe('mine');
  });

  it('includes one saved while ours was being made', async () => {
    await new Project(folder, new RunLog()).produce('a.txt', {}, () => {
      folder.write('a.txt', 'mine');
      return { content: 'ours' };
    });
    expect(folder.text('a.txt')).toBe('mine');
  });
});

it('clears what a killed run left half written, wherever it writes', () => {
  const left = ['a.md', 'audio/a.mp3', 'calls/a.json', 'narration/takes/a.wav', 'requests/a.md'].map(temporaryName);
  for (const file of left) folder.write(file, '');
  folder.removeTemporaryFiles();
  expect(left.filter((file) => folder.has(file))).toEqual([]);
});

it('hashes a file in parts as it would whole', () => {
  const bytes = Uint8Array.from({ length: 200_000 }, (_, index) => index % 251);
  folder.write('video.mp4', bytes);
  expect(hashBytesAt(folder.path('video.mp4'))).toBe(hashContent(bytes));
});

describe('the lock', () => {
  it('admits one writer at a time, and leaves nothing behind', () => {
    const unlock = lockProject(folder);
    expect(() => lockProject(folder)).toThrow(/Another run .* is writing/);
    unlock();
    lockProject(folder)();
    expect(folder.list('')).toEqual([]);
  });

  it('is not held by a dead process', () => {
    const { pid } = spawnSync(process.execPath, ['--version']);
    folder.write('.cache/lock', JSON.stringify({ pid, host: hostname() }));
    lockProject(folder)();
    expect(folder.has('.cache/lock')).toBe(false);
  });
});
