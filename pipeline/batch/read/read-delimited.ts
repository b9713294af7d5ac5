import { CsvError, type Options, parse } from 'csv-parse/sync';
import { InputError } from '../../../formats/errors.ts';
import type { RawRow } from './raw-row.ts';
import { findHeader, MOST_ROWS_ABOVE, noHeader, readGrid } from './read-grid.ts';

const DELIMITERS = [',', ';', '\t', '|'];
/** A file of one column has no delimiter, and its commas are prose. Decoded text never holds this one. */
const NO_DELIMITER = '\u0001';
const LENIENT = { relax_column_count: true, relax_quotes: true, ltrim: true, record_delimiter: '\n' } satisfies Options;

/** The delimiter that makes the best header. Each line is tried alone, so that a fault further down hides nothing. */
export function findDelimiter(text: string): string | undefined {
  const lines = text.split('\n', MOST_ROWS_ABOVE);
  const [best] = DELIMITERS.flatMap((delimiter) => {
    const grid = lines.map((line) => line.split(delimiter));
    const header = findHeader(grid);
    return header ? [{ delimiter, score: header.score, width: grid[header.index]?.length ?? 0 }] : [];
  }).sort((a, b) => b.score - a.score || b.width - a.width);
  return best && (best.width > 1 ? best.delimiter : NO_DELIMITER);
}

function parseRecords(text: string, delimiter: string, file: string): string[][] {
  const source = text.split('\n');
  let line = 1;
  try {
    return parse(text, {
      ...LENIENT,
      delimiter,
      on_record(record: string[], { lines }) {
        // A quote that is never closed would take the rows after it for its own text, up to the next quote.
        if (lines > line) parse(source.slice(line - 1, lines).join('\n'), { delimiter, trim: true });
        line = lines + 1;
        return record;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const message = `${file}, line ${line}: a double quote is not closed where its cell ends. Close it, and write a quote inside a cell as "".`;
    throw new InputError('invalid-csv', message, { file, line });
  }
}

/** CSV or TSV, with any of the usual delimiters. */
export function readDelimited(whole: string, file: string): RawRow[] {
  // Excel takes this line as an instruction, and does not count it as a row.
  const text = whole.replace(/^"?sep=."?[,;\t]*\n/i, '');
  const delimiter = findDelimiter(text);
  if (delimiter === undefined) throw noHeader(file, text.split(/[,;\t|\n]/, 200));
  return readGrid(parseRecords(text, delimiter, file), file, delimiter);
}
