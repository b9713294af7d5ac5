import katex from 'katex';
import { expect, test } from 'vitest';
import { formulaParts, joinFormula, markFormula } from './formula-parts.ts';
import { matchGlyphs } from './match-glyphs.ts';

/** One glyph a letter, each a part unless it is in `bare`. */
function run(letters: string, bare = '') {
  const parts = [...letters].filter((text) => !bare.includes(text));
  let count = 0;
  return { parts, glyphs: [...letters].map((text) => ({ text, parts: bare.includes(text) ? [] : [count++] })) };
}

test('parts are kept, inserted and deleted, and split or merge when their number changes', () => {
  expect(matchGlyphs(run('1+2', '+'), run('2+3+4')).sources).toEqual([2, 1, undefined, 1, undefined]);
  expect(matchGlyphs(run('x+x', '+'), run('2x'))).toEqual({
    sources: [undefined, 2],
    targets: [1, undefined, undefined],
  });
});

test('a map says which parts turn into which, by number or by name', () => {
  const mapped = matchGlyphs(run('x2+y2'), run('abcd()'), [[0], [1], [4, 5], [2], [3]]);
  expect(mapped).toEqual({ sources: [0, 1, 3, 4, 2, 2], targets: [0, 1, 4, 2, 3] });
  expect(matchGlyphs(run('xy'), run('xy'), { x: 'y', y: 'x' }).sources).toEqual([1, 0]);
  expect(() => matchGlyphs(run('xy'), run('a'), { x: 'b' })).toThrow(/part "b".*new formula are: 0 "a"/);
});

test('a list is parts, and pieces that lean on their neighbours still typeset', () => {
  const listed = joinFormula(['{{a}}^2', '+', '\\Delta', 'y', '^2', '\\frac{', '1', '}{2}']);
  expect(formulaParts(listed)).toEqual(['a', '+', '\\Delta', 'y', '^2', '1']);
  for (const tex of [listed, '{{y=}}{{\\left(}}{{a}}{{x^2}} + {{bx}}{{\\over 1}}{{\\right)}}']) {
    expect(katex.renderToString(markFormula(tex), { trust: true, strict: false })).toContain('mfrac');
  }
});
