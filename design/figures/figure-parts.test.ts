import { expect, test } from 'vitest';
import type { DesignElement } from '../../formats/design/design.ts';
import { checkReferences } from '../validate/check-references.ts';

const problems = (figure: DesignElement, part: string) => {
  const elements: DesignElement[] = [
    figure,
    { type: 'counter', id: 'n', value: 1 },
    { type: 'connector', id: 'c', from: 'n.value', to: `f.${part}` },
  ];
  return [...checkReferences({ formatVersion: 1, elements })].map(({ message }) => message);
};

test.each<[DesignElement, string, string]>([
  [{ type: 'chart', id: 'f', kind: 'bar', series: [{ data: [{ x: 2.5, y: 1 }] }] }, '2.5', '2.6'],
  [{ type: 'table', id: 'f', rows: [{ cells: ['a'] }] }, 'row-1', 'row-2'],
  [{ type: 'code', id: 'f', code: 'a', steps: [{ at: 1, code: 'a\nb' }] }, 'line-2', 'line-3'],
  [{ type: 'math', id: 'f', tex: '{{a + b}} = c' }, 'a+b', 'c'],
])('a target may name only a part that its figure has (%#)', (figure, known, unknown) => {
  expect(problems(figure, known)).toEqual([]);
  expect(problems(figure, unknown)).toEqual([expect.stringContaining(`no part "${unknown}"`)]);
});
