import { expect, test } from 'vitest';
import { type CodeEdit, carryRange, editCode } from './code-edits.ts';

const CODE = 'func(a)\nfunc()\n👩‍🔬 = a';

test.each<[CodeEdit[], string]>([
  [[{ insert: 'param', before: ['func(', ')'] }], 'func(a)\nfunc(param)\n👩‍🔬 = a'],
  [[{ replace: ['(', 'a', ')'], with: '$&' }], 'func($&)\nfunc()\n👩‍🔬 = a'],
  [[{ replace: /func/g, with: 'f' }, { remove: { text: 'a', nth: 2 } }], 'f(a)\nf()\n👩‍🔬 = '],
  [[{ replace: { line: 3, column: 1, length: 1 }, with: 'b' }], 'func(a)\nfunc()\nb = a'],
  [[{ remove: { line: 2, toLine: 3 } }, { prepend: '// ' }], '// func(a)'],
  [[{ remove: { line: 1 } }, { append: ';' }], 'func()\n👩‍🔬 = a;'],
])('%j', (edits, wanted) => {
  expect(editCode(CODE, edits).code).toBe(wanted);
});

test('a match that is ambiguous, missing or changed twice is refused', () => {
  expect(() => editCode(CODE, [{ remove: 'func' }])).toThrow(/"func" is ambiguous.*2 times, on lines 1, 2/);
  expect(() => editCode(CODE, [{ remove: 'param' }])).toThrow(/has no "param"/);
  expect(() => editCode(CODE, [{ remove: { line: 4 } }])).toThrow(/lines are 1 to 3/);
  expect(() => editCode(CODE, [{ remove: '(a' }, { remove: 'a)' }])).toThrow(/both change "a"/);
});

test('an edit says exactly where the rest goes, even among equal lines', () => {
  const { splices } = editCode('go\ngo', [{ remove: { line: 1 } }]);
  expect([0, 3].map((start) => carryRange({ start, end: start + 2 }, splices))).toEqual([undefined, 0]);
});
