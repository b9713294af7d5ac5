import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { gistOf } from './format-batch.ts';
import { likelyAddress } from './publish-command.ts';

it.each([
  ['public/videos/lesson', '/videos/lesson/'],
  ['../web/static/a b', '/a%20b/'],
  ['public', '/'],
  ['outputs/lesson-site', '/lesson-site/'],
])('a folder published to %s is embedded as %s', (out, address) => {
  expect(likelyAddress(resolve(out))).toBe(address);
});

it("a row's progress line announces no list that it leaves out", () => {
  expect(gistOf('It needs a model. There are two ways on:\n1. A.\n2. B.')).toBe('It needs a model.');
  expect(gistOf('No file a.md. Check its name.')).toBe('No file a.md. Check its name.');
});
