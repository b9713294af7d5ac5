import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

const FIXTURES = join(import.meta.dirname, 'fixtures/format-1');

/** The bytes of each fixture of format 1, by its path. */
export const stored: Record<string, Buffer> = Object.fromEntries(
  readdirSync(FIXTURES, { recursive: true })
    .filter((file) => statSync(join(FIXTURES, file)).isFile() && !file.endsWith('.DS_Store'))
    .map((file) => [file.replaceAll('\\', '/'), readFileSync(join(FIXTURES, file))]),
);
