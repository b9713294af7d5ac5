import type { Room } from './figure-types.ts';
import { around, best, clamp, most, type Rect } from './geometry.ts';
import { fitText, type Label, largestSize, lettersOf, pin, READABLE_SIZE } from './text-block.ts';

/** Lines open up from the first to the second where the box has height to spare. */
const [TIGHT_LINE_HEIGHT, LOOSE_LINE_HEIGHT] = [1.42, 1.8];
const MAX_SIZE = 68;
const TITLE_BAR_HEIGHT = 72;
const WRAP_INDENT = '  ';

/** A run of one colour, as the highlighter gives it. */
export interface CodeSpan {
  text: string;
  color: string;
}

/** A word or a sign, with the spaces after it. `x` and `y` are from its line's corner. */
export interface CodeToken extends CodeSpan {
  x: number;
  y: number;
}

export interface CodeLine extends Rect {
  tokens: CodeToken[];
}

export interface CodeLayout {
  card: Rect;
  title?: Label;
  /** Where the title bar ends, if there is one. */
  barBottom?: number;
  size: number;
  lineHeight: number;
  /** From a line's left edge to its code. The line's number stands here. */
  gutter: number;
  /** The lines of each version. */
  versions: CodeLine[][];
}

/** Code as it is shown: tabs as spaces, without blank lines at the end or indentation common to every line. */
export function tidyCode(code: string): string {
  const lines = code
    .replaceAll('\t', '    ')
    .trimEnd()
    .split(/\r\n?|\n/);
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(indent).trimEnd()).join('\n');
}

const TOKEN = /[\p{L}\p{M}\p{N}_$]+ *|[!-/:-@[-^`{-~] *| +|[^ -~\p{L}\p{N}]+ */gsu;
/** A font can join only the signs that are in one token. */
const LIGATED_TOKEN = new RegExp(`[-=!<>+*/&|:.?~]+ *|${TOKEN.source}`, TOKEN.flags);

function splitTokens(spans: CodeSpan[], pattern: RegExp): CodeSpan[] {
  return spans.flatMap(({ text, color }) =>
    (text.match(pattern) ?? []).map((piece) => ({
      text: piece,
      color,
    })),
  );
}

/** Places a line's tokens in ems. What passes `maxEm` goes on, indented, on the next row. */
function flowLine(tokens: CodeSpan[], maxEm: number, widthOf: (text: string) => number) {
  const indent = /^ */.exec(tokens.map(({ text }) => text).join(''))?.[0] ?? '';
  const restart = Math.min(widthOf(indent + WRAP_INDENT), maxEm / 3);
  const pieces = tokens.flatMap((token) =>
    widthOf(token.text.trimEnd()) > maxEm - restart
      ? lettersOf(token.text).map((text) => ({ ...token, text }))
      : [token],
  );
  const placed: CodeToken[] = [];
  let [x, y, width] = [0, 0, 0];
  pieces.forEach((token, index) => {
    // Break at a space or after an opening bracket, where what follows up to the next such place fits a row.
    const isBreak = (at: number) => /[ ([{]$/.test(pieces[at - 1]?.text ?? ' ');
    let run = token.text;
    for (let next = index + 1; isBreak(index) && next < pieces.length && !isBreak(next); next++)
      run += pieces[next]?.text;
    const fitting = widthOf((widthOf(run.trimEnd()) <= maxEm - restart ? run : token.text).trimEnd());
    // A comment after code goes to the next row as a whole, unless all of it fits on this one.
    const rest = () =>
      pieces
        .slice(index)
        .map(({ text }) => text)
        .join('');
    const isComment =
      placed.length > 0 &&
      /^[#/]/.test(token.text) &&
      pieces[index - 1]?.color !== token.color &&
      /^(#|\/\/) \p{L}/u.test(rest());
    const needed = isComment ? widthOf(rest()) : fitting;
    if (token.text.trim()) {
      if (x + needed > maxEm + 1e-6 && x > restart) [x, y] = [restart, y + (placed.length ? 1 : 0)];
      placed.push({ ...token, x, y });
      width = Math.max(width, x + widthOf(token.text.trimEnd()));
    }
    x += widthOf(token.text);
  });
  return { tokens: placed, rows: y + 1, width };
}

/** Fits every version at one size. Long lines wrap, and long listings run in columns, only to stay readable. */
export function layOutCode(
  source: CodeSpan[][][],
  title: string | undefined,
  room: Room,
  { maxSize = MAX_SIZE, ligatures = false } = {},
): CodeLayout {
  const widthOf = (text: string) => room.measure(text, 'code');
  const versions = source.map((lines) => lines.map((spans) => splitTokens(spans, ligatures ? LIGATED_TOKEN : TOKEN)));
  const lineCount = most(versions.map((lines) => lines.length));
  const bar = title ? Math.min(TITLE_BAR_HEIGHT, room.height / 4) : 0;
  const gutterEm = lineCount > 2 ? widthOf('0'.repeat(String(lineCount).length)) + 1.4 : 0.8;

  const set = (size: number, columns: number) => {
    const maxEm = Math.max(2, (room.width - 24) / columns / size - gutterEm - 0.6);
    const flowed = versions.map((lines) => {
      const all = lines.map((tokens) => flowLine(tokens, maxEm, widthOf));
      const share = Math.ceil(all.reduce((rows, line) => rows + line.rows, 0) / columns);
      let [column, row] = [0, 0];
      return all.map((line) => {
        if (row >= share && column < columns - 1) [column, row] = [column + 1, 0];
        row += line.rows;
        return { ...line, column, row: row - line.rows };
      });
    });
    const rows = most(flowed.flat().map((line) => line.row + line.rows));
    const wrapped = most(flowed.map((lines) => lines.filter((line) => line.rows > 1).length));
    return { flowed, wrapped, rows, height: (rows * TIGHT_LINE_HEIGHT + 1) * size };
  };
  // A tall box has rows to spare and is watched on a phone, so there size counts for more than whole lines.
  const wrapCost = room.height > room.width ? 0.3 : 1;
  const options = [1, 2, 3].flatMap((columns) =>
    [undefined, 48, 40, 36, 32, READABLE_SIZE].map((wrapAt) => {
      const size = largestSize(Math.min(wrapAt ?? maxSize, maxSize), (candidate) => {
        const { wrapped, height } = set(candidate, columns);
        return height <= room.height - bar - 10 && (wrapAt !== undefined || wrapped === 0);
      });
      const { wrapped } = set(size, columns);
      const cost = (wrapped ? 2 + Math.min(12, wrapped * 2.5) : 0) * wrapCost + (columns - 1) * 10;
      return { size, columns, score: Math.min(size, 42) + (size >= READABLE_SIZE ? 12 : 0) - cost };
    }),
  );
  const { size, columns } = best(options, ({ score }) => score);

  const { flowed, rows } = set(size, columns);
  const lineHeight = clamp(((room.height - bar - 10) / size - 1.8) / rows, TIGHT_LINE_HEIGHT, LOOSE_LINE_HEIGHT);
  const height = (rows * lineHeight + 1) * size;
  const contentWidth = (most(flowed.flat().map((line) => line.width)) + gutterEm + 1.6) * size;
  const width = Math.min(room.width, Math.max(contentWidth * columns + 24, Math.min(room.width, 1100)));
  const cardHeight = Math.min(room.height - 10, bar + height + size * 0.8);
  const card = around({ x: room.width / 2, y: room.height / 2 - 5 }, width, cardHeight);
  const top = card.top + bar + (cardHeight - bar - height + size) / 2;
  const [pitch, columnWidth] = [size * lineHeight, (width - 24) / columns];
  const titleBox = { width: width - 64, height: bar - 8, maxSize: 36 };
  return {
    card,
    size,
    lineHeight,
    gutter: gutterEm * size,
    barBottom: title ? card.top + bar : undefined,
    title: title
      ? pin(fitText(title, titleBox, 'code', room.measure), { x: card.left + 32, y: card.top + bar / 2 }, 0)
      : undefined,
    versions: flowed.map((lines) =>
      lines.map(({ tokens, column, row, rows }) => ({
        left: card.left + 12 + column * columnWidth,
        top: top + row * pitch,
        width: columnWidth,
        height: rows * pitch,
        tokens: tokens.map((token) => ({ ...token, x: (gutterEm + token.x) * size, y: token.y * pitch })),
      })),
    ),
  };
}
