import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { passOnNiceness } from './pass-on-niceness.ts';

test("a child's own session gets the niceness, where the system groups by session", () => {
  const child = spawn(process.execPath, ['-e', 'process.stdin.resume()'], { detached: true });
  onTestFinished(() => void child.kill());
  const group = `/proc/${child.pid}/autogroup`;
  const read = () => (existsSync(group) ? readFileSync(group, 'utf8') : '');
  const before = read();
  passOnNiceness(child.pid, 7);
  expect(read()).toBe(before.replace('nice 0', 'nice 7'));
});
