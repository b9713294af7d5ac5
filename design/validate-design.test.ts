import { expect, test } from 'vitest';
import type { DesignElement } from '../formats/design/design.ts';
import { context, designOf, spoken } from './fixtures/designs.ts';
import { validateDesign } from './validate-design.ts';

const words = spoken('The resolver asks the root server, twice.');
const validate = (...elements: DesignElement[]) => validateDesign(designOf(...elements), { ...context, words });
const dot = (id: string) => ({ type: 'shape', id, shape: 'circle' }) as const;

test('a sound design has no problems', async () => {
  const problems = await validate(
    { ...dot('a'), enter: { at: 'Root server' }, exit: { at: { word: 'the', nth: 2 } } },
    { type: 'icon', id: 'b', icon: 'lucide:server', actions: [{ do: 'move', at: 900, to: 'net.root' }] },
    { type: 'diagram', id: 'net', nodes: [{ id: 'root', label: 'Root', at: 'root' }] },
    { type: 'connector', id: 'link', from: 'a', to: 'net.root' },
    { type: 'group', id: 'pair', children: ['a', 'b'] },
    { type: 'math', id: 'sum', tex: '{{\\frac{a}{b}}} = {{c}}' },
  );
  expect(problems).toEqual([]);
});

test('every problem is named at once, by its path, with the nearest name', async () => {
  const problems = await validate(
    { ...dot('cache'), enter: { at: 'resolvers' }, exit: { at: { word: 'twice', nth: 2 } } },
    dot('cache'),
    { type: 'connector', id: 'link', from: 'cahce', to: 'net.rot' },
    { type: 'group', id: 'outer', children: ['inner', 'nobody', 'cache'] },
    { type: 'group', id: 'inner', children: ['outer', 'cache'] },
    { type: 'icon', id: 'pic', icon: 'lucide:servr', actions: [{ do: 'move', at: 0, to: 'link' }] },
    {
      type: 'diagram',
      id: 'net',
      nodes: [{ id: 'root', label: 'Root', icon: 'mdi:home', at: 'route server' }],
      edges: [{ from: 'root', to: 'leaf' }],
    },
    { type: 'math', id: 'sum', tex: 'x', steps: [{ at: 0, tex: '\\frak{a}{b' }] },
  );
  const has = (text: string) => expect.stringContaining(text);
  expect(Object.fromEntries(problems.map(({ path, severity, message }) => [path, `${severity}: ${message}`]))).toEqual({
    'elements[0].enter.at': has(
      'warning: "resolvers" is never spoken in this scene. The nearest that is spoken is "resolver"',
    ),
    'elements[0].exit.at': has('spoken once, but nth is 2'),
    'elements[1].id': has('error: "cache" is already the id of elements[0]'),
    'elements[2].from': has('Did you mean "cache"?'),
    'elements[2].to': has('no node "rot". Did you mean "root"?'),
    'elements[3].children[1]': has('No element has the id "nobody"'),
    'elements[4].children[0]': has('outer > inner > outer'),
    'elements[4].children[1]': has('already in the group "outer"'),
    'elements[5].icon': has('Did you mean "lucide:server"?'),
    'elements[5].actions[0].to': has('is a connector'),
    'elements[6].nodes[0].icon': has('no icon set "mdi"'),
    'elements[6].nodes[0].at': has('"root server"'),
    'elements[6].edges[0].to': has('no node "leaf"'),
    'elements[7].steps[0].tex': has('error: Broken LaTeX'),
  });
});
