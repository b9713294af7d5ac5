import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { packageRoot } from '../../capture/package-root.ts';
import { expandRepeats } from '../../design/compile/expand-repeats.ts';
import { elementTree } from '../../design/layout/element-tree.ts';
import { layoutDesign } from '../../design/layout/layout-design.ts';
import { builtInStyles } from '../../design/styles/built-in-styles.ts';
import { designSchema } from '../../formats/design/design.ts';
import { RunLog } from '../run-log.ts';
import { changeText } from './change-text.ts';
import { moveElement } from './move-element.ts';
import { patchJson } from './patch-json.ts';
import { rehangCues } from './rehang-cues.ts';
import { rewordScript } from './reword-script.ts';

const frame = { size: { width: 1920, height: 1080 }, style: builtInStyles.get('infographic') };
const designOf = (...elements) => designSchema.parse({ formatVersion: 1, elements });
const boxesOf = (design) => layoutDesign(elementTree(expandRepeats(design)), frame.size, frame.style);
const move = (design, element) => moveElement(design, { element, dx: 70, dy: -30 }, frame, new RunLog());

it('changes only the values that differ in a JSON file, and adds fields as the others are set', () => {
  const text = '\uFEFF{\r\n\t"a": [ {"n":1.50,  "s":"x"} ],\r\n\t"b": {\r\n\t\t"k": 1\r\n\t}\r\n}';
  const after = { a: [{ n: 1.5, s: 'a "b"', x: 2 }], b: { k: 1, y: [{ z: 1 }, 2] } };
  expect(patchJson(text, JSON.parse(text.slice(1)), after)).toBe(
    '\uFEFF{\r\n\t"a": [ {"n":1.50,  "s":"a \\"b\\"",  "x": 2} ],\r\n\t"b": {\r\n\t\t"k": 1,\r\n\t\t"y": [{ "z": 1 }, 2]\r\n\t}\r\n}',
  );
});

it('moves any element of the gallery by just what was asked, and nothing else', () => {
  const gallery = join(packageRoot, 'examples/gallery');
  const designs = readdirSync(gallery, { recursive: true })
    .filter((file) => /^(elements|motion)[\\/].*\.json$/.test(file))
    .flatMap((file) => designSchema.safeParse(JSON.parse(readFileSync(join(gallery, file), 'utf8'))).data ?? []);
  const astray = [];
  let moves = 0;
  for (const design of designs) {
    const { elements } = expandRepeats(design);
    const inside = (id) => [id, ...(elements.find((each) => each.id === id).children ?? []).flatMap(inside)];
    const before = boxesOf(design);
    for (const { id, x, actions } of design.elements.filter(({ id }) => before.has(id))) {
      if (x === undefined && actions?.some((action) => action.do === 'follow')) continue;
      const moved = structuredClone(design);
      move(moved, id);
      moves++;
      for (const [other, box] of boxesOf(designSchema.parse(moved))) {
        if (other !== id && inside(other).includes(id)) continue;
        const old = before.get(other);
        const [dx, dy] = inside(id).includes(other) ? [70, -30] : [0, 0];
        const errors = [box.x - old.x - dx, box.y - old.y - dy, box.width - old.width, box.height - old.height];
        if (errors.some((error) => Math.abs(error) > 2)) astray.push(`${id} → ${other}: ${errors.map(Math.round)}`);
      }
    }
  }
  expect(astray).toEqual([]);
  expect(moves).toBeGreaterThan(50);
});

it('takes paths and destinations along, and says what to move instead of a connector', () => {
  const design = designOf(
    { type: 'path', id: 'road', path: { kind: 'linear', from: { x: 0, y: 100 }, to: { x: 10, y: 100 } } },
    { type: 'text', id: 'a', text: 'A', x: 900, y: 500, actions: [{ do: 'move', at: 0, to: { x: 30, y: 50 } }] },
    { type: 'connector', id: 'link', from: 'a', to: 'road' },
  );
  move(design, 'road');
  move(design, 'a');
  expect(design.elements).toMatchObject([
    { path: { from: { x: 70, y: 70 }, to: { x: 80, y: 70 } } },
    { x: 970, y: 470, actions: [{ to: { x: 100, y: 20 } }] },
    {},
  ]);
  expect(() => move(design, 'link')).toThrow('goes where its targets are');
  expect(() => move(design, 'nobody')).toThrow("not in the scene's design");
});

it('finds the text that was shown, and refuses to guess', () => {
  const design = designOf(
    { type: 'text', id: 'title', text: 'Two\nlines', accents: [{ text: 'Two' }, { text: 'lines' }] },
    { type: 'table', id: 'table', header: ['Name'], rows: [{ cells: ['yes'] }, { cells: ['yes'] }] },
    { type: 'shape', id: 'box', shape: 'pill', label: 'Same', repeat: { count: 3 } },
    { type: 'array', id: 'list', values: [4, 5] },
  );
  const change = (element, was, text) => changeText(design, { element, was, text });
  change('title', 'TWO LINES', 'Three lines');
  change('table', 'Name', 'Title');
  change('box-2', 'Same', 'Odd');
  change('list', '5', '6');
  expect(design.elements).toMatchObject([
    { text: 'Three lines', accents: [{ text: 'lines' }] },
    { header: ['Title'] },
    { repeat: { labels: ['Same', 'Odd', 'Same'] } },
    { values: [4, 6] },
  ]);
  expect(() => change('table', 'yes', 'no')).toThrow('2 times');
  expect(() => change('title', 'Three lines', ' ')).toThrow('must have some text');
});

it('hangs a cue on the word that took the place of its own', () => {
  const words = (text) => text.split(' ').map((word) => ({ text: word }));
  const cues = [{ at: 'stone' }, { at: 'wheat', until: { word: 'the', nth: 2 } }, { at: 500 }];
  const lost = rehangCues(cues, words('The stone grinds the wheat.'), words('Now the stone grinds fresh barley.'));
  expect(cues).toEqual([{ at: 'stone' }, { at: 'barley', until: { word: 'fresh', nth: 1 } }, { at: 500 }]);
  expect(lost).toEqual(['wheat', 'the']);
});

it('rewords the right place in a script, and keeps its markup', () => {
  const script = '# Mills\n\nIt grinds wheat.\n\n## Again\n\nIt **grinds**\nwheat.\n';
  const reword = (now) =>
    rewordScript(script, 'It grinds wheat.', now, [{ narration: 'It grinds wheat.' }, { narration: now }]);
  expect(reword('It grinds rye for $1.')).toBe(
    '# Mills\n\nIt grinds wheat.\n\n## Again\n\nIt **grinds**\nrye for $1.\n',
  );
  expect(reword('It grinds wheat. Slowly.')).toBe(script.replace(/\n$/, ' Slowly.\n'));
  expect(reword('It grinds **wheat**.')).toBeUndefined();
});
