import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packageRoot } from '../../capture/package-root.ts';
import { elementSchema } from '../../formats/design/design.ts';
import { actionSchema } from '../../formats/design/motion.ts';
import { pathSpecSchema } from '../../formats/design/path.ts';
import { compileExamples, readExamples } from './examples.ts';
import { galleryPage, pictureOf, TRANSITIONS } from './gallery-page.ts';

const docs = join(packageRoot, 'docs');
const examples = readExamples();
const elements = examples.flatMap(({ design }) => design.elements);

test('the page and its pictures are in step with the examples; if not, run `npm run gallery`', () => {
  expect(readFileSync(join(docs, 'gallery.md'), 'utf8').replaceAll('\r\n', '\n')).toBe(galleryPage(examples));
  const pictures = readdirSync(join(docs, 'images/gallery')).map((file) => `images/gallery/${file}`);
  expect(pictures.sort()).toEqual([...examples.map(({ name }) => name), ...TRANSITIONS].map(pictureOf).sort());
  expect(pictures.reduce((bytes, file) => bytes + statSync(join(docs, file)).size, 0)).toBeLessThan(1e6);
});

test('the examples hold every element, action and kind of path', () => {
  expect(new Set(elements.map(({ type }) => type))).toEqual(
    new Set(elementSchema.options.map(({ shape }) => shape.type.value)),
  );
  expect(new Set(elements.flatMap(({ actions = [] }) => actions.map((action) => action.do)))).toEqual(
    new Set(actionSchema.options.map(({ shape }) => shape.do.value)),
  );
  const [simple, composite] = pathSpecSchema.options;
  expect(new Set(elements.flatMap((element) => (element.type === 'path' ? [element.path.kind] : [])))).toEqual(
    new Set([...simple.options, composite].map(({ shape }) => shape.kind.value)),
  );
});

test('every example compiles with no problem', async () => {
  expect(await compileExamples(examples)).toHaveLength(examples.length);
});
