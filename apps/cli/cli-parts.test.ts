import { afterEach, describe, expect, it, vi } from 'vitest';
import { explainFailure } from '../../pipeline/files/explain-failure.ts';
import { parseArguments } from './parse-arguments.ts';
import { printable, printableJson } from './printable.ts';
import { ProgressDisplay } from './progress-display.ts';

describe('arguments', () => {
  it('become library options', () => {
    const line =
      'render A.tsx --from 1.5 --to 1:02 --size 640x360 --no-cache --allow-host a.test --allow-host b.test:81';
    expect(parseArguments(line.split(' '))).toMatchObject({
      input: 'A.tsx',
      options: {
        fromMs: 1500,
        toMs: 62_000,
        size: { width: 640, height: 360 },
        cache: false,
        allowHosts: ['a.test', 'b.test:81'],
      },
    });
  });

  it.each([
    ['mkae a.md', /Unknown command 'mkae'\. Did you mean make\?/],
    ['make a.md --voise none', /Unknown option '--voise'\. Did you mean --voice\? See: scenewright make --help/],
    ['make', /make needs a prompt in quotes, a script file/],
    ['make my lesson.md', /Put quotes around/],
    ['make a.md --until desing', /--until: got "desing".*Did you mean "design"\?/],
    ['make a.md --project --force', /--project needs a value/],
    ['make a.md --style -o a.mp4', /--style needs a value, but -o follows it/],
    ['icons make --lmit 3', /See: scenewright icons --help/],
    ['render A.tsx --size 641x360', /--size: .*odd size/],
    ['render A.tsx --duration 0', /--duration: got "0"; expected seconds/],
    ['render A.tsx --fps fast', /--fps: got "fast"/],
    ['render A.tsx --props [1]', /--props: .*JSON object/],
  ])('are refused in "%s"', (line, message) => {
    expect(() => parseArguments(line.split(' '))).toThrow(message);
  });
});

describe('progress', () => {
  afterEach(() => vi.unstubAllEnvs());

  /** What is written for 100 frames that take 20 s. */
  function record(isTTY: boolean): string[] {
    vi.stubEnv('TERM', 'xterm');
    const written: string[] = [];
    let done = 0;
    const display = new ProgressDisplay({ isTTY, write: (text) => written.push(text) }, () => done * 200);
    for (; done <= 100; done++) display.show({ type: 'stage', stage: 'record', done, total: 100, unit: 'frames' });
    return written;
  }

  it('is one live line on a terminal', () => {
    expect(record(true)[75]).toMatch(/Recording █+░+ 75\/100 frames, 5 s left$/);
  });

  it('is a few plain lines elsewhere', () => {
    expect(record(false)).toEqual([
      'Recording: 0/100 frames\n',
      'Recording: 50/100 frames, 10 s left\n',
      'Recording: 100/100 frames\n',
    ]);
  });
});

it('prints no control character', () => {
  const text = 'a\u001b[2J\u009b\r\u202e\tb\n';
  expect(printable(text)).toBe('a\uFFFD[2J\uFFFD\uFFFD\uFFFD\tb\n');
  expect(printableJson(text)).toMatch(/^[ -~]+$/);
  expect(JSON.parse(printableJson(text))).toBe(text);
});

it.each([
  ['ENOSPC', 'the disk is full', 1],
  ['EACCES', 'permission was denied', 2],
  ['EISDIR', 'it is a folder', 2],
])('says %s in plain words', (code, cause, exitCode) => {
  const error = Object.assign(new Error(code), { code, syscall: 'open', path: 'a.mp4' });
  expect(explainFailure(error)).toMatchObject({ exitCode, message: expect.stringContaining(`a.mp4: ${cause}`) });
});
