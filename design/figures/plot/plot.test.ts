import { expect, test } from 'vitest';
import { expectApartAndInside, SQUARE, TALL, WIDE } from '../fixtures/rooms.ts';
import { around, within } from '../geometry.ts';
import { layOutGraph } from './graph-layout.ts';
import { parseExpression } from './parse-expression.ts';

test.each([
  ['2x^2 - 3', 15],
  ['-x^2', -9],
  ['2^-x', 0.125],
  ['2^x^2', 512],
  ['y = (x + 1)(x − 1)', 8],
  ['f(x) = x² + 2**x', 17],
  ['12 / x / 2', 2],
  ['2cos(πx)', -2],
  ['log2(x + 5) + ln(e)', 4],
  ['max(x, 1e1) + xexp(0)', 13],
  ['2e-x', 2 * Math.E - 3],
])('%s is %d at x = 3', (source, value) => {
  const parsed = parseExpression(source);
  expect(parsed.fault ?? parsed.curve(3)).toBeCloseTo(value);
});

test.each([
  ['sqrtt(x)', 'Did you mean "sqrt"?'],
  ['2t', 'The only variable is x'],
  ['(x + 1', 'Expected ")", but it ends'],
  ['x 2', 'Expected an operator'],
  ['x.constructor', '"constructor" is not known'],
  ['('.repeat(9000), 'more than 400 symbols'],
])('refuses bad expression %#', (source, message) => expect(parseExpression(source).fault).toContain(message));

test.each([
  ['x^3', 1],
  ['cbrt(x)', 1],
  ['abs(x)', 1],
  ['7', 1],
  ['sqrt(x)', 1],
  ['ln(x)', 1],
  ['1/x', 2],
  ['1/(x - 0.123)^2', 2],
  ['sign(x - 0.31)', 2],
  ['tan(x)', 5],
])('%s is drawn in %d pieces, inside its box', (y, pieces) => {
  for (const room of [WIDE, TALL, SQUARE]) {
    const { curves, numbers, titles, warnings } = layOutGraph({ curves: [{ y, label: 'curve' }] }, room);
    expect(curves[0]?.runs).toHaveLength(pieces);
    expect(curves[0]?.runs.flat().filter((point) => !within(around(point, 0), room))).toEqual([]);
    expectApartAndInside([...numbers, ...titles, ...curves.flatMap(({ label }) => label ?? [])], room);
    expect(warnings).toEqual([]);
  }
});

test('the axes cross at zero, a point lies on the first curve, and what is out of view is reported', () => {
  const { points, origin, warnings } = layOutGraph(
    { curves: [{ y: 'x^2 - 4' }, { y: 'sqrt(-9 - x)' }], points: [{ x: 2 }, { x: 0 }, { x: 9 }], xAxis: { max: 4 } },
    WIDE,
  );
  expect(points[0]?.point.y).toBeCloseTo(origin.y);
  expect(points[1]?.point.x).toBeCloseTo(origin.x);
  expect(warnings).toEqual([expect.stringContaining('sqrt(-9 - x)'), expect.stringContaining('x = 9')]);
});
