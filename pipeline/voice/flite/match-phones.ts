export interface Span {
  startMs: number;
  endMs: number;
}

export interface Phone extends Span {
  name: string;
}

/**
 * The span of each word, from the phones that each has alone and the timed phones of the whole utterance.
 * The two lists differ where a word changes with its neighbours, so they are lined up by the fewest edits.
 */
export function matchPhones(words: string[][], phones: Phone[]): Span[] {
  const expected = words.flatMap((names, word) => names.map((name) => ({ name, word })));
  const columns = phones.length + 1;
  const edits = new Uint16Array((expected.length + 1) * columns);
  const at = (row: number, column: number) => edits[row * columns + column] ?? 0;
  const ifPaired = (row: number, column: number) =>
    at(row - 1, column - 1) + (expected[row - 1]?.name === phones[column - 1]?.name ? 0 : 1);
  for (let row = 0; row <= expected.length; row++) {
    for (let column = 0; column < columns; column++) {
      edits[row * columns + column] =
        row === 0 || column === 0
          ? row + column
          : Math.min(ifPaired(row, column), at(row - 1, column) + 1, at(row, column - 1) + 1);
    }
  }

  const owned: Phone[][] = words.map(() => []);
  for (let row = expected.length, column = phones.length; column > 0; ) {
    const paired = row > 0 && at(row, column) === ifPaired(row, column);
    if (!paired && row > 0 && at(row, column) === at(row - 1, column) + 1) {
      row--;
      continue;
    }
    const phone = phones[--column];
    if (phone) owned[expected[row - 1]?.word ?? 0]?.unshift(phone);
    if (paired) row--;
  }

  let endMs = phones[0]?.startMs ?? 0;
  return owned.map((own) => {
    const startMs = own[0]?.startMs ?? endMs;
    endMs = own.at(-1)?.endMs ?? endMs;
    return { startMs, endMs };
  });
}
