import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { shellPath } from './paths.ts';

it.skipIf(process.platform === 'win32')('gives a shell each path as it is', () => {
  const names = ['outputs/a', 'two words', 'save $100', "it's `$HOME`", 'say "hi"!', 'back\\slash', 'é*'];
  const printed = execFileSync('sh', ['-c', `printf '%s\\n' ${[...names, '-o'].map(shellPath).join(' ')}`]);
  expect(printed.toString().trimEnd().split('\n')).toEqual([...names, './-o']);
});
