import { type ParseError, parse } from 'jsonc-parser';
import { isMap, isScalar, parseAllDocuments, visit } from 'yaml';
import { z } from 'zod';
import { InputError } from '../../../formats/errors.ts';
import { parseStored } from '../../../formats/parse-stored.ts';
import type { RunLog } from '../../run-log.ts';
import { columnOf, headerScore } from './columns.ts';
import { type RawRow, trimCell } from './raw-row.ts';
import { readGrid } from './read-grid.ts';

const isRecord = (value: unknown): value is Record<string, unknown> => value instanceof Object && !Array.isArray(value);
const isRow = (value: unknown) => isRecord(value) && headerScore(Object.keys(value)) > 0;

function rowOf(item: unknown, row: number): RawRow[] {
  const record = typeof item === 'string' ? { prompt: item } : (item ?? {});
  if (!isRecord(record)) return [{ row, cells: [], fault: 'Expected an object such as {"prompt": "…"}.' }];
  const cells: RawRow['cells'] = Object.entries(record).flatMap(([header, value]) => {
    const cell = value instanceof Object ? value : trimCell(String(value ?? '').replace(/\r\n?/g, '\n'));
    return cell === '' ? [] : [[trimCell(header), cell]];
  });
  return cells.length > 0 ? [{ row, cells }] : [];
}

/** A list of rows, one row, an object that holds the list, or an object of rows by their names. */
function rowsOf(data: unknown, file: string, log: RunLog): RawRow[] {
  if (Array.isArray(data)) {
    if (data.length === 0 || !data.every(Array.isArray)) return data.flatMap((item, index) => rowOf(item, index + 1));
    const textOf = (cell: unknown) => (cell instanceof Object ? JSON.stringify(cell) : String(cell ?? ''));
    return readGrid(
      data.map((cells) => cells.map(textOf)),
      file,
    );
  }
  const entries = isRecord(data) ? Object.entries(data) : [];
  const lists = entries.filter(([key, value]) => Array.isArray(value) && (!columnOf(key) || value.some(isRow)));
  const [key, list] = lists[0] ?? [];
  if (lists.length === 1 && (!isRow(data) || [list].flat().some(isRow))) {
    const others = entries.flatMap(([other]) => (other === key ? [] : `"${other}"`)).join(', ');
    if (others) log.warn(`Only "${key}" in ${file} was read, and not ${others}. Give defaults as options.`);
    return rowsOf(list, file, log);
  }
  if (entries.length > 0 && entries.every(([, value]) => isRow(value))) {
    return entries.flatMap(([name, value], index) => rowOf({ name, ...Object(value) }, index + 1));
  }
  if (isRow(data)) return rowOf(data, 1);
  const message = `${file} must hold one list of rows, each with a script, a prompt or a project, such as [{"prompt": "…"}].`;
  throw new InputError('no-rows', message, { file });
}

/** Comments and trailing commas leave no doubt. Undefined if the text has any other fault. */
function parseLoosely(text: string): unknown {
  const errors: ParseError[] = [];
  try {
    const data: unknown = parse(text, errors, { allowTrailingComma: true });
    return errors.length === 0 ? data : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** JSON Lines. A broken line is one bad row. */
export function readJsonLines(text: string): RawRow[] {
  return text.split('\n').flatMap((line, index) => {
    if (/^\s*(\/\/|#|$)/.test(line)) return [];
    const item = parseLoosely(line.trim().replace(/,$/, ''));
    if (item !== undefined) return rowOf(item, index + 1);
    return [{ row: index + 1, cells: [], fault: 'It is not valid JSON. Write one whole object on each line.' }];
  });
}

/** JSON, or JSON Lines under the other's name. */
export function readJson(text: string, file: string, log: RunLog): RawRow[] {
  if (/^\s*\{.*\}[ \t]*\n\s*\{/.test(text)) return readJsonLines(text);
  return rowsOf(parseLoosely(text) ?? parseStored(z.unknown(), text, file), file, log);
}

export function readYaml(text: string, file: string, log: RunLog): RawRow[] {
  const fail = (problem: string, offset = 0) => {
    const line = text.slice(0, offset).split('\n').length;
    const message = `${file} is not valid YAML at line ${line}: ${problem}. Check the indentation, and put quotes around text that holds ": ".`;
    return new InputError('invalid-yaml', message, { file, line });
  };
  const documents = [...parseAllDocuments(text, { merge: true, prettyErrors: false, logLevel: 'error' })];
  const values = documents.flatMap((document) => {
    const [error] = document.errors;
    if (error) throw fail(error.message, error.pos[0]);
    // `name: 007` and `name: 1.10` are not numbers. Only props keep YAML's types.
    visit(document, {
      Pair(_, { key, value }) {
        const column = isScalar(key) ? columnOf(String(key.value)) : undefined;
        if (column?.kind === 'option' && column.option === 'props' && isMap(value)) return visit.SKIP;
        if (isScalar(value) && typeof value.value === 'number') value.value = value.source;
        return undefined;
      },
    });
    try {
      const value: unknown = document.toJS({ maxAliasCount: 100_000 });
      // An alias that holds itself can't be written out.
      return value === null ? [] : [JSON.parse(JSON.stringify(value))];
    } catch (cause) {
      throw fail(cause instanceof Error ? (cause.message.split('\n')[0] ?? '') : String(cause), document.range[0]);
    }
  });
  return rowsOf(values.length === 1 ? values[0] : values, file, log);
}
