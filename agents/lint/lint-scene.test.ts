import { expect, test } from 'vitest';
import { lintScene } from './lint-scene.ts';

/** A scene with this at module level, and this in its body. */
const scene = (top: string, body = '') => `import React from 'react';
${top}
const Scene0 = React.memo(function Scene0({ currentTime }: { currentTime: number }) {
  ${body}
  return <div />;
});
export default Scene0;`;
const inBody = (body: string) => scene('', body);
const tag = (jsx: string) => inBody(`const part = ${jsx};`);

const CASES: [rule: string, breaches: string[], nearMisses: string[]][] = [
  ['syntax', [scene('const = 1;')], []],
  [
    'imports',
    [
      scene("import * as d3 from 'd3';"),
      scene("export * from './other.ts';"),
      scene("type Secret = import('/other').Secret;"),
      scene('/// <reference path="/other.ts" />'),
      inBody('import(name);'),
      inBody("require('fs');"),
    ],
    [scene("import { motion } from 'motion/react';"), scene("const link = { source: 'd3', text: \"import 'd3'\" };")],
  ],
  [
    'forbidden-call',
    [inBody("fetch('a');"), inBody('window.setTimeout(go, 5);'), inBody("new Function('a');")],
    [inBody('cache.fetch(1);'), scene('const fetch = (line) => line;', 'fetch(1);'), tag('<p>setTimeout(go)</p>')],
  ],
  ['ts-comment', [scene('// @ts-nocheck')], [scene("const shown = '// @ts-ignore';")]],
  [
    'default-export',
    ['export const size = 1;'],
    ['const Scene = React.memo(() => <div />); export { Scene as default };'],
  ],
  [
    'nested-component',
    [inBody('const Dot = () => <i />;'), inBody('const Dot = React.memo(function Dot() { return <i />; });')],
    [
      inBody('const dot = () => <i />;'),
      inBody('const X = (t) => t * 2;'),
      inBody('const Dot = useMemo(() => () => <i />, []);'),
    ],
  ],
  [
    'memo',
    [scene('function Dot() { return <i />; }'), scene('const Dot = () => <i />;')],
    [
      scene('const Dot = memo(() => <i />);'),
      scene('function Plain() { return <i />; } const Dot = React.memo(Plain);'),
    ],
  ],
  [
    'static-variants',
    [tag('<motion.g variants={{ on: { opacity: 1 } }} />'), inBody('const dotVariants = { on: { x: -1 } };')],
    [tag('<motion.g variants={{ on: { x: left } }} />'), scene('const dotVariants = { on: { x: 1 } };')],
  ],
  [
    'random-in-render',
    [inBody('const x = Math.random();'), inBody('const xs = dots.map(() => Math.random());')],
    [scene('const x = Math.random();'), inBody('const xs = React.useMemo(() => dots.map(() => Math.random()), []);')],
  ],
  [
    'absolute-time',
    [inBody('const on = currentTime > 5;'), inBody('const on = props.currentTime;'), tag('<Dot now={currentTime} />')],
    [inBody('const clock = { currentTime: 1 }; clock.currentTime;')],
  ],
  [
    'positioned-motion',
    [
      tag('<motion.div className="absolute left-4" />'),
      tag("<motion.div style={{ position: 'absolute', left: 4 }} />"),
    ],
    [
      tag('<motion.div className="absolute inset-0" />'),
      tag('<motion.div className="bg-fixed" />'),
      tag('<div className="absolute" />'),
    ],
  ],
  [
    'orientation-as-rotation',
    [
      tag('<Actor rotation={ship.orientation} />'),
      inBody(`const style = { transform: \`rotate($\{orientation}deg)\` };`),
    ],
    [
      tag('<Actor orientation={45} rotation={heading - orientation} />'),
      inBody('({ rotate: getPathPoint(d, 1, orientation).rotation });'),
    ],
  ],
  ['own-font', [tag('<text fontFamily="Arial" />')], [tag('<text fontFamily="var(--sw-font-code)" />')]],
];

test.each(CASES)('%s is found, and its near misses are not', (rule, breaches, nearMisses) => {
  for (const source of breaches) expect(lintScene(source), source).toMatchObject([{ rule }]);
  for (const source of nearMisses) expect(lintScene(source), source).toEqual([]);
});

test('a breach has its line, whatever letters come before it', () => {
  expect(lintScene(scene(`// ${'蜂🐝'.repeat(80)}`, 'Math.random();'))).toMatchObject([{ line: 4 }]);
});
