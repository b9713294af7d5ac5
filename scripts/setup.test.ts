import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { packageRoot } from '../capture/package-root.ts';
import { hashSources } from './build.js';
import { install, isInstalled } from './install.js';
import { withLock } from './with-lock.js';

let root: string;
beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'set up '));
});
afterEach(() => rmSync(root, { recursive: true }));

function write(path: string, content: unknown = {}) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), JSON.stringify(content));
}

describe('installing', () => {
  const a = { 'node_modules/a': { version: '1.0.0' } };
  const lock = (more = {}) => write('package-lock.json', { packages: { '': {}, ...a, ...more } });

  it('is needed only when node_modules is unfinished or differs from the lock file', () => {
    lock({ 'node_modules/other-platform': { version: '1.0.0', optional: true } });
    write('node_modules/a/package.json');
    expect(isInstalled(root)).toBe(false);
    write('node_modules/.package-lock.json', { packages: a });
    expect(isInstalled(root)).toBe(true);

    lock({ 'node_modules/a': { version: '1.0.1' } });
    expect(isInstalled(root)).toBe(false);
    lock({ 'node_modules/tool': { version: '1.0.0', dev: true } });
    expect(isInstalled(root)).toBe(false);
    lock();
    rmSync(join(root, 'node_modules/a'), { recursive: true });
    expect(isInstalled(root)).toBe(false);
  });

  it('never goes through a linked node_modules', () => {
    write('shared/a/package.json');
    symlinkSync(join(root, 'shared'), join(root, 'node_modules'), 'junction');
    expect(() => install(root)).toThrow('node_modules is a link');
    expect(existsSync(join(root, 'shared/a/package.json'))).toBe(true);
  });
});

it('builds again when a source changes, and not for a test or a video', () => {
  write('tsconfig.json', { include: ['design', 'not-there'] });
  write('design/a.ts', 1);
  const first = hashSources(root);
  write('design/a.test.ts');
  write('outputs/lesson/video.json');
  expect(hashSources(root)).toBe(first);

  const hashes = ['design/a.ts', 'design/styles/b.json', 'package-lock.json'].map((path) => {
    write(path, 2);
    return hashSources(root);
  });
  expect(new Set([first, ...hashes]).size).toBe(4);
});

describe('the set-up lock', () => {
  it('waits for a living holder', async () => {
    const order: string[] = [];
    write('lock', process.ppid);
    const waiting = withLock(join(root, 'lock'), () => void order.push('work'));
    await setTimeout(50);
    order.push('release');
    rmSync(join(root, 'lock'));
    await waiting;
    expect(order).toEqual(['release', 'work']);
  });

  it('takes over from a dead one, and lets go after a failure', async () => {
    write('lock', spawnSync(process.execPath, ['-e', '']).pid);
    await expect(withLock(join(root, 'lock'), () => Promise.reject(new Error('no')))).rejects.toThrow('no');
    expect(existsSync(join(root, 'lock'))).toBe(false);
  });
});

describe('the lock file', () => {
  type Entry = { resolved?: string; optionalDependencies?: Record<string, string> };
  const { packages } = JSON.parse(readFileSync(join(packageRoot, 'package-lock.json'), 'utf8')) as {
    packages: Record<string, Entry>;
  };

  it('names no registry', () => {
    expect(Object.values(packages).filter((entry) => entry.resolved)).toEqual([]);
  });

  it("holds every platform's optional packages", () => {
    const locked = new Set(Object.keys(packages).map((folder) => folder.split('node_modules/').at(-1)));
    const optional = Object.values(packages).flatMap((entry) => Object.keys(entry.optionalDependencies ?? {}));
    expect(optional).toContain('@ffmpeg-installer/win32-x64');
    expect(optional.filter((name) => !locked.has(name))).toEqual([]);
  });
});
