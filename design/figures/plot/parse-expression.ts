import { closestName } from '../../../formats/nearest-name.ts';

export type Curve = (x: number) => number;

const { abs, acos, asin, atan, cbrt, ceil, cos, cosh, exp, floor, log2, log10, max, min, round } = Math;
const { sign, sin, sinh, sqrt, tan, tanh } = Math;

const FUNCTIONS = new Map<string, (...values: number[]) => number>(
  Object.entries({
    ...{ abs, acos, asin, atan, cbrt, ceil, cos, cosh, exp, floor, log2, log10, max, min, round },
    ...{ sign, sin, sinh, sqrt, tan, tanh, ln: Math.log, log: Math.log, pow: Math.pow },
  }),
);
const OF_TWO = ['max', 'min', 'pow'];
const VALUES = new Map<string, Curve>([
  ['x', (x) => x],
  ['pi', () => Math.PI],
  ['e', () => Math.E],
]);
const NAMES = [...FUNCTIONS.keys(), ...VALUES.keys()].sort((a, b) => b.length - a.length);
const NAME = new RegExp(NAMES.join('|'), 'g');
const SPELLINGS = Object.entries({
  '**': '^',
  '−': '-',
  '×': '*',
  '·': '*',
  '÷': '/',
  π: ' pi ',
  '√': ' sqrt ',
  '²': '^2 ',
  '³': '^3 ',
});
/** Parsing and evaluating both recurse, so length bounds the depth. */
const MOST_TOKENS = 400;

class ExpressionFault extends Error {}

function tokensOf(source: string): string[] {
  const text = SPELLINGS.reduce((text, [from, to]) => text.replaceAll(from, to), source.toLowerCase());
  const words = text.replace(/^\s*(y|[a-z]\(x\))\s*=/, '').match(/(\d+\.?\d*|\.\d+)(e-?\d+)?|[a-z]+\d*|\S/gu) ?? [];
  return words.flatMap((word) => {
    if (!/^[a-z]/.test(word)) return word;
    const names = word.match(NAME) ?? [];
    if (names.join('') === word) return names;
    const hint = word.length > 2 ? `Did you mean "${closestName(word, NAMES)}"?` : 'The only variable is x.';
    throw new ExpressionFault(`"${word}" is not known. ${hint}`);
  });
}

function parse(tokens: string[]): Curve {
  let next = 0;
  const take = (token: string) => tokens[next] === token && ++next > 0;
  const expected = (what: string) =>
    new ExpressionFault(`Expected ${what}, but ${next < tokens.length ? `found "${tokens[next]}"` : 'it ends'}.`);
  const join =
    (a: Curve, b: Curve, by: (a: number, b: number) => number): Curve =>
    (x) =>
      by(a(x), b(x));

  function terms(): Curve {
    let left = factors();
    for (;;) {
      if (take('+')) left = join(left, factors(), (a, b) => a + b);
      else if (take('-')) left = join(left, factors(), (a, b) => a - b);
      else return left;
    }
  }
  function factors(): Curve {
    let left = signed();
    for (;;) {
      if (take('/')) left = join(left, signed(), (a, b) => a / b);
      else if (take('*') || /^[a-z(]/.test(tokens[next] ?? '')) left = join(left, signed(), (a, b) => a * b);
      else return left;
    }
  }
  function signed(): Curve {
    if (take('-'))
      return join(
        () => -1,
        signed(),
        (a, b) => a * b,
      );
    if (take('+')) return signed();
    const base = atom();
    return take('^') ? join(base, signed(), Math.pow) : base;
  }
  function bracketed(count: number): Curve[] {
    const inside = Array.from({ length: count }, (_, index) => {
      if (!take(index ? ',' : '(')) throw expected(index ? '","' : '"("');
      return terms();
    });
    if (!take(')')) throw expected('")"');
    return inside;
  }
  function atom(): Curve {
    const token = tokens[next] ?? '';
    if (token === '(') return bracketed(1)[0] as Curve;
    const apply = FUNCTIONS.get(token);
    if (apply && take(token)) {
      const inside = bracketed(OF_TWO.includes(token) ? 2 : 1);
      return (x) => apply(...inside.map((curve) => curve(x)));
    }
    const value = /\d/.test(token) ? () => Number(token) : VALUES.get(token);
    if (!value) throw expected('a number, x, a function or "("');
    next++;
    return value;
  }

  if (tokens.length > MOST_TOKENS) throw new ExpressionFault(`It has more than ${MOST_TOKENS} symbols.`);
  const curve = terms();
  if (next < tokens.length) throw expected('an operator');
  return curve;
}

/** Reads arithmetic in x as it is written on paper: `2x^2 - sin(pi x)`. Nothing in it is ever run as code. */
export function parseExpression(source: string): { curve: Curve; fault?: undefined } | { fault: string } {
  try {
    return { curve: parse(tokensOf(source)) };
  } catch (error) {
    if (!(error instanceof ExpressionFault)) throw error;
    return { fault: `"${source}" can't be plotted. ${error.message}` };
  }
}
