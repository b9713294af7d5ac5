import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOutCode, tidyCode } from './code-layout.ts';
import { anyRoom, expectApartAndInside, measure, TALL, WIDE } from './fixtures/rooms.ts';
import { matchTokens } from './match-items.ts';

const plain = (code: string) => code.split('\n').map((text) => [{ text, color: 'text' }]);

test('every character is placed once, inside the card and clear of the others', () => {
  const piece = fc.constantFrom('total', ' ', '    ', '(', ');', '变量', '"👩‍🚀"', 'é', '_', '\\', 'x'.repeat(70));
  const anyCode = fc.array(
    fc.array(piece, { maxLength: 9 }).map((pieces) => pieces.join('')),
    { minLength: 1, maxLength: 14 },
  );
  fc.assert(
    fc.property(anyCode, anyRoom, (source, room) => {
      const {
        versions: [lines = []],
        size,
        card,
      } = layOutCode([plain(source.join('\n'))], 'file.ts', room);
      expect(
        lines.map(({ tokens }) =>
          tokens
            .map(({ text }) => text)
            .join('')
            .replaceAll(' ', ''),
        ),
      ).toEqual(source.map((line) => line.replaceAll(' ', '')));
      const boxes = lines.flatMap((line) =>
        line.tokens.map(({ x, y, text }) => ({
          left: line.left + x - card.left,
          top: line.top + y - card.top,
          width: measure(text.trimEnd(), 'code') * size,
          height: size,
        })),
      );
      expectApartAndInside(boxes, { ...room, ...card });
      expectApartAndInside([card], room);
    }),
    { seed: 3, numRuns: 30, endOnFailure: true },
  );
});

test('a long line wraps, and a long listing runs in columns, rather than shrink', () => {
  expect(layOutCode([plain('call(first, second) '.repeat(6))], undefined, TALL).size).toBeGreaterThanOrEqual(28);
  expect(layOutCode([plain('let a = 1;\n'.repeat(26))], undefined, WIDE).size).toBeGreaterThanOrEqual(28);
});

test('tidying keeps line numbers and relative indentation', () => {
  expect(tidyCode('\tif a:\r\n\r\n\t\tb\n\n')).toBe('if a:\n\n    b');
});

test('a morph follows kept tokens and moved lines', () => {
  expect(matchTokens([['let', 'a', '=', '1']], [['const', 'a', '=', '2']])).toEqual([undefined, 1, 2, undefined]);
  expect(
    matchTokens(
      [
        ['open', ';'],
        ['close', ';'],
      ],
      [
        ['close', ';'],
        ['open', ';'],
      ],
    ),
  ).toEqual([2, 3, 0, 1]);
});

test('a tall box wraps several long lines to keep the code large', () => {
  const code = 'total = first_value + second_value + third\n'.repeat(6).trim();
  expect(layOutCode([plain(code)], undefined, TALL).size).toBeGreaterThanOrEqual(40);
});
