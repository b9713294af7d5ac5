import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { designSchema } from './design.ts';
import { designJsonSchema } from './design-json-schema.ts';

const read = (path: string) => JSON.parse(readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8'));

test('the shipped JSON Schema is current; if not, run `npm run schema`', () => {
  expect(read('schema/design.schema.json')).toEqual(designJsonSchema());
  expect(read('package.json').files).toContain('schema');
});

test('a design may name its schema', () => {
  const design = { $schema: 'design.schema.json', formatVersion: 1, elements: [{ type: 'text', id: 'a', text: 'Hi' }] };
  expect(designSchema.safeParse(design).success).toBe(true);
});
