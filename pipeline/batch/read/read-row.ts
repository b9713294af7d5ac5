import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../../formats/errors.ts';
import { statIfPresent } from '../../files/paths.ts';
import type { RowOptions } from '../../options/batch-options.ts';
import { columnOf } from './columns.ts';
import type { RawRow } from './raw-row.ts';
import { readCell, readProp } from './read-cell.ts';

const SHEET_ERROR = /^#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|SPILL!|ERROR!)$/;
const LEFT_BLANK = /^([-–—]+|n\/a)$/i;

/** What a row says, before the defaults. The paths among its options are absolute. */
export interface Row {
  row: number;
  name?: string;
  script?: string;
  prompt?: string;
  project?: string;
  options: RowOptions;
  /** All that is wrong with its cells. */
  faults: string[];
}

/** A file written on Windows has backslashes. */
export function pathBeside(base: string, path: string): string {
  return statIfPresent(resolve(base, path)) ? resolve(base, path) : resolve(base, path.replaceAll('\\', '/'));
}

function placePaths(options: RowOptions, base: string): RowOptions {
  const placed = { ...options };
  for (const name of ['music', 'voiceover', 'prices'] as const) {
    const path = options[name];
    if (path !== undefined && !/^none$/i.test(path)) placed[name] = pathBeside(base, path);
  }
  if (options.style && /\.json$|[\\/]/i.test(options.style)) placed.style = pathBeside(base, options.style);
  if (options.sources) placed.sources = options.sources.map((path) => pathBeside(base, path));
  return placed;
}

function subjectFault({ script, prompt, project }: Partial<Row>): string | undefined {
  const given = Object.entries({ script, prompt, project }).flatMap(([kind, value]) => (value ? `a ${kind}` : []));
  if (given.length === 1) return undefined;
  if (given.length === 0) return 'It has no script, prompt or project. Fill in one of them.';
  const hint = project ? ' A project is a template to render; `name` names the folder.' : '';
  return `It has ${given.join(' and ')}. Keep one of them.${hint}`;
}

export function readRow({ row, cells, fault }: RawRow, base: string): Row {
  const faults: string[] = [];
  const values = new Map<string, unknown>();
  const props = new Map<string, unknown>();
  const put = (into: Map<string, unknown>, key: string, value: unknown, header: string) => {
    if (!into.has(key) || isDeepStrictEqual(into.get(key), value)) into.set(key, value);
    else faults.push(`${header}: two columns give it, and they differ. Keep one.`);
  };
  for (const [header, cell] of cells) {
    const column = columnOf(header);
    if (!column || (column.kind !== 'prop' && typeof cell === 'string' && LEFT_BLANK.test(cell))) continue;
    try {
      if (typeof cell === 'string' && SHEET_ERROR.test(cell)) faults.push(`${header}: its formula gave ${cell}.`);
      else if (column.kind === 'option') put(values, column.option, readCell(cell, header, column), header);
      else if (column.kind === 'prop') put(props, column.prop, readProp(cell), header);
      else if (typeof cell === 'string') put(values, column.kind, cell, header);
      else faults.push(`${header}: expected text, not a list or an object.`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error.message);
    }
  }
  const { name, script, prompt, project, ...options } = Object.fromEntries(values) as Partial<Row> & RowOptions;
  if (props.size > 0) options.props = { ...options.props, ...Object.fromEntries(props) };
  const subject = { script, prompt, project };
  const whole = fault ?? (faults.length > 0 ? undefined : subjectFault(subject));
  return { row, name, ...subject, options: placePaths(options, base), faults: whole ? [whole] : faults };
}
