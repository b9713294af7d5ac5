import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { make } from '../operations/make.ts';

const SCRIPT = '## Bees\n\nA honey bee visits many flowers.\n\n## Hives\n\nIt carries their pollen home.\n';
const dot = { type: 'shape', shape: 'circle', id: 'dot' };

function lesson() {
  const root = mkdtempSync(join(tmpdir(), 'scenewright-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const [input, project] = [join(root, 'lesson.md'), join(root, 'project')];
  writeFileSync(input, SCRIPT);
  const options = { input, project, voice: 'none', style: 'editorial' } as const;
  return {
    read: (file: string) => readFileSync(join(project, file), 'utf8'),
    async makeWith(...designs: unknown[][]) {
      await make({ ...options, until: 'voice' });
      mkdirSync(join(project, 'design'), { recursive: true });
      for (const [index, elements] of designs.entries()) {
        writeFileSync(join(project, `design/scene-${index}.json`), JSON.stringify({ elements }, null, 2));
      }
      return make({ ...options, until: 'scenes' });
    },
  };
}

test('a scene that carries over fades in, and is compiled again when the one before ends differently', async () => {
  const { makeWith, read } = lesson();
  const transition = () => JSON.parse(read('video.json')).scenes[1].transition.kind;
  await makeWith([dot], [dot]);
  expect(transition()).not.toBe('fade');
  for (const x of [300, 700]) {
    await makeWith([{ ...dot, actions: [{ do: 'move', at: 'bee', to: { x, y: 200 } }] }], [{ ...dot, carry: true }]);
    expect(read('scenes/Scene1.tsx')).toContain(`x: ${x}, y: 200`);
  }
  expect(transition()).toBe('fade');
  const { report } = await makeWith([{ ...dot, exit: { at: 'bee' } }], [{ ...dot, carry: true }]);
  expect(report.scenes[1]?.findings).toMatchObject([{ message: expect.stringContaining('"dot" is not on screen') }]);
});

test('one run names the problems of the schema and of the meaning together, and invents none', async () => {
  const elements = [
    { ...dot, colour: 'primary', enter: { at: 'flours' } },
    { type: 'connector', id: 'link', from: 'dott', to: 'bars.May' },
    { type: 'group', id: 'loop', children: ['loop'] },
    { type: 'chart', id: 'bars', kind: 'bar', series: [{ data: [] }] },
    { type: 'math', id: 'sum', tex: '\\frac{a', actions: [{ do: 'jump' }, { do: 'follow', at: 0, path: 'lnk' }] },
  ];
  const failure = await lesson()
    .makeWith(elements)
    .then(
      () => expect.fail('The design was accepted.'),
      (error: Error) => error.message,
    );
  expect(failure.split('\n').filter((line) => line.startsWith('  '))).toEqual(
    [
      /elements\[0\]\.colour: unknown field\. Did you mean "color"/,
      /elements\[3\]\.series\[0\]\.data: got \[\]; expected a list of at least 1/,
      /elements\[4\]\.actions\[0\]\.do: got "jump"/,
      /elements\[2\]\.children\[0\]: A cycle of groups/,
      /elements\[1\]\.from: No element has the id "dott"\. Did you mean "dot"/,
      /elements\[4\]\.actions\[1\]\.path: No path or connector.*Did you mean "link"/,
      /elements\[0\]\.enter\.at: "flours" is never spoken.*"flowers"/,
      /elements\[4\]\.tex: Broken LaTeX/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});
