import { expect, test } from 'vitest';
import { builtInStyles } from '../../design/styles/built-in-styles.ts';
import { assetManifestSchema } from '../../formats/asset-manifest.ts';
import { designSchema } from '../../formats/design/design.ts';
import { directionSchema, type SceneDirection } from '../../formats/direction.ts';
import type { Style } from '../../formats/style.ts';
import { describeLook } from '../describe-style.ts';
import type { ModelMessage, ModelRequest } from '../models/model.ts';
import { applyEdits } from './apply-edits.ts';
import { pictureElement } from './describe-picture.ts';
import { designWithModel } from './designer.ts';
import { directionFaults } from './direction-faults.ts';
import { type DrawingMeasures, measureDrawing } from './measure-drawing.ts';

const styleOf = (name: string) => builtInStyles.get(name) as Style;
const assets = assetManifestSchema.parse({
  assets: [
    { name: 'person', path: 'assets/person.svg', source: 'library', icon: 'lucide:user' },
    { name: 'gate', path: 'assets/gate.svg', source: 'model', parts: [{ name: 'bar', pivot: { x: 100, y: 50 } }] },
  ],
});

function brief(scene: object) {
  const direction = directionSchema.parse({
    title: 'Gates',
    cast: [{ id: 'you', label: 'You', asset: 'person' }],
    stages: [{ id: 'road', setting: 'Sky #88ccff.', places: [{ id: 'you', x: 25, y: 50, width: 10, height: 40 }] }],
    scenes: [{ narration: 'Stop.', idea: 'i', visual: 'v', cast: ['you'], ...scene }],
  });
  const setting = { size: { width: 1000, height: 500 }, style: styleOf('neon'), words: [], durationMs: 1000 };
  return { ...setting, direction, scene: direction.scenes[0] as SceneDirection, index: 0, assets, carried: [] };
}

test('a library picture counts as shown in the form in which it is offered', () => {
  const faults = (element: object) =>
    directionFaults(designSchema.parse({ elements: [{ id: 'you', ...element }] }), brief({}), []);
  expect(assets.assets.slice(0, 1).flatMap((asset) => faults(pictureElement(asset)))).toEqual([]);
  expect(faults({ type: 'icon', icon: 'lucide:user-x' })).toMatchObject([
    { message: expect.stringContaining('"person"') },
  ]);
});

test('a picture is not shown by another whose name is part of its path', () => {
  const design = designSchema.parse({ elements: [{ type: 'asset', id: 'set' }] });
  expect(directionFaults(design, brief({ cast: [], assets: ['gate'] }), [])).toHaveLength(1);
});

test('the designer sees each drawing, and is told its parts, the stage and the style', async () => {
  const svg = '<svg viewBox="0 0 400 200"><g id="bar"><rect x="100" y="40" width="200" height="20"/></g></svg>';
  const png = new Uint8Array([1]);
  const drawings = [{ name: 'gate', ...(measureDrawing(svg) as DrawingMeasures), png, id: 'gate' }];
  const sent: ModelMessage[] = [];
  const ask = async ({ messages }: ModelRequest) => {
    sent.push(...messages);
    return { text: '{}' };
  };
  const task = { ...brief({ stage: 'road', assets: ['gate'] }), drawings, check: async () => ({ faults: [] }) };
  await designWithModel({ id: 'test', ask }, task, {});
  expect(sent[0]?.images).toEqual([png]);
  for (const fact of [
    'part "bar": centre (0, -0.25); u -0.25 to 0.25, v -0.3 to -0.2; pivot (-0.25, -0.25)',
    'Sky #88ccff.',
    '{"id":"you","x":250,"y":250,"width":100,"height":200}',
    'tinted with only 24%',
  ]) {
    expect(sent[0]?.text).toContain(fact);
  }
});

test('parts are measured through transforms, curves and copies', () => {
  const { parts } = measureDrawing(`<svg viewBox="0 0 100 100">
    <defs><circle id="dot" r="5"/></defs>
    <g transform="translate(10 20) scale(2)"><path id="arch" d="M0 10q10-20 20 0"/></g>
    <polygon id="flag" points="0,0 20,0 20,10" transform="rotate(90 0 0)"/>
    <use id="copy" href="#dot" x="50" y="60"/>
  </svg>`) as DrawingMeasures;
  const boxes = [...parts].map(([id, { x, y, width, height }]) => [id, ...[x, y, width, height].map(Math.round)]);
  expect(boxes).toEqual([
    ['arch', 30, 30, 40, 20],
    ['flag', -5, 10, 10, 20],
    ['copy', 50, 60, 10, 10],
  ]);
  expect(measureDrawing('<svg')).toBeUndefined();
});

test('roles that a style makes alike are named', () => {
  expect(describeLook(styleOf('minimal')).join()).toMatch(/text and accent; muted and secondary/);
});

test('edits are made in order and literally, and one that is unclear makes none', () => {
  const edit = (search: string, replacement: string) =>
    `<<<<<<< SEARCH\n${search}\n=======\n${replacement}\n>>>>>>> REPLACE\n`;
  const source = 'a(1);\n  b(2);\n  b(3);\n';
  expect(applyEdits(source, edit('a(1);\nb(2);', 'c("$&");') + edit('c(', 'd('))).toBe('d("$&");\n  b(3);\n');
  expect(applyEdits(source, 'KEEP')).toBeUndefined();
  expect(() => applyEdits(source, edit('b(', 'x') + edit('z', 'x'))).toThrow(/edit 1.*2 times.*edit 2.*not in/);
  expect(() => applyEdits(source, '<<<<<<< SEARCH\na(1);\n')).toThrow(/lacks/);
});
