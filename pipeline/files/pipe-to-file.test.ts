import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { pipeToFile } from './pipe-to-file.ts';

const folder = mkdtempSync(join(tmpdir(), 'pipe-to-file-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function* bytes(failure?: Error) {
  if (failure) throw failure;
  yield Buffer.from('whole');
}

test('writes a source, and names a folder that is missing', async () => {
  await pipeToFile(bytes(), join(folder, 'a'));
  expect(readFileSync(join(folder, 'a'), 'utf8')).toBe('whole');
  await expect(pipeToFile(bytes(), join(folder, 'none', 'a'))).rejects.toThrow(/ENOENT/);
});

test('the file of a source that fails at once is there to be removed', async () => {
  await expect(pipeToFile(bytes(new Error('empty')), join(folder, 'b'))).rejects.toThrow('empty');
  expect(existsSync(join(folder, 'b'))).toBe(true);
});
