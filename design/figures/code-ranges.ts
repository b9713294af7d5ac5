import { type CodeRange, carryRange, type Splice } from './code-edits.ts';
import type { CodeLayout, CodeToken } from './code-layout.ts';
import type { Measure } from './figure-types.ts';
import { type Rect, union } from './geometry.ts';

/** A token in the figure's box, with its line from 0 and its place in the code, less the spaces after it. */
export interface PlacedToken extends CodeToken, CodeRange {
  row: number;
}

/** The share of the font size that a range's box is tall. */
const BOX_HEIGHT = 1.36;

export function placeTokens(lines: CodeLayout['versions'][number], code: string): PlacedToken[] {
  let end = 0;
  return lines.flatMap((line, row) =>
    line.tokens.map((token) => {
      const start = code.indexOf(token.text.trimEnd(), end);
      end = start + token.text.trimEnd().length;
      return { ...token, row, x: line.left + token.x, y: line.top + token.y, start, end };
    }),
  );
}

/** Which old token each new one continues, where the edits say exactly. */
export function carryTokens(before: PlacedToken[], after: PlacedToken[], splices: Splice[]): (number | undefined)[] {
  const carried = new Map(
    before.map((token, index) => [`${carryRange(token, splices)} ${token.text.trimEnd()}`, index]),
  );
  return after.map((token) => carried.get(`${token.start} ${token.text.trimEnd()}`));
}

/** A box for each row that a range shows on. A range with nothing to see gets one of no width. */
export function rangeRects(
  tokens: PlacedToken[],
  { start, end }: CodeRange,
  { size, lineHeight }: Pick<CodeLayout, 'size' | 'lineHeight'>,
  measure: Measure,
): Rect[] {
  const rectIn = (token: PlacedToken, from: number, to: number): Rect => {
    const [left = 0, right = 0] = [from, to].map(
      (at) => measure(token.text.slice(0, Math.max(0, at - token.start)), 'code') * size,
    );
    const top = token.y + (size * (lineHeight - BOX_HEIGHT)) / 2;
    return { left: token.x + left, top, width: right - left, height: size * BOX_HEIGHT };
  };
  const rows: Rect[][] = [];
  tokens.forEach((token, index) => {
    if (token.end <= start || token.start >= end) return;
    const isOnward = rows.length > 0 && tokens[index - 1]?.y === token.y && tokens[index - 1]?.row === token.row;
    const rect = rectIn(token, start, Math.min(end, token.end));
    if (isOnward) rows.at(-1)?.push(rect);
    else rows.push([rect]);
  });
  const nearest = tokens.findLast((token) => token.start <= start) ?? tokens[0];
  return rows.length > 0 || !nearest ? rows.map(union) : [rectIn(nearest, start, start)];
}
