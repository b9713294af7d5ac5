import { readdirSync, readFileSync } from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import { InputError } from '../../../formats/errors.ts';
import { formatBytes, LIMITS } from '../../../formats/limits.ts';
import { listSome } from '../../../formats/list-some.ts';
import { missingFile } from '../../files/missing-file.ts';
import { displayPath, shellPath, statIfPresent } from '../../files/paths.ts';
import { ProjectFolder } from '../../project/project-folder.ts';
import type { RunLog } from '../../run-log.ts';
import { decodeText } from '../../script/decode-text.ts';
import { nameBinary } from '../../script/name-binary.ts';
import { columnOf, unknownColumn } from './columns.ts';
import { type RawRow, trimCell } from './raw-row.ts';
import { findDelimiter, readDelimited } from './read-delimited.ts';
import { readJson, readJsonLines, readYaml } from './read-records.ts';

export const SCRIPT_ENDING = /\.(md|markdown|mdx|txt|text)$/i;
const LIST_MARK = /^([-*•]|\d+[.)])\s+/;

function readFolder(path: string, log: RunLog): RawRow[] {
  if (new ProjectFolder(path).isProject) {
    const message = `${displayPath(path)} is one project, not a folder of scripts. Run: scenewright make ${shellPath(path)}`;
    throw new InputError('not-a-batch', message);
  }
  const names = readdirSync(path)
    .filter((name) => !/^(\.|~\$)/.test(name))
    .sort(new Intl.Collator('en', { numeric: true }).compare);
  const isScript = (name: string) =>
    SCRIPT_ENDING.test(name) && !/^readme\./i.test(name) && statIfPresent(join(path, name))?.isFile();
  const others = names.filter((name) => !isScript(name));
  if (others.length > 0) {
    log.info(`Not taken as scripts: ${listSome(others)}.`);
  }
  return names.filter(isScript).map((name, index) => ({ row: index + 1, cells: [['script', `./${name}`]] }));
}

/** One prompt a line. A line that is a script's file name stands for that script. */
function readLines(text: string): RawRow[] {
  const lines = text.split('\n').map((line) => trimCell(line).replace(/^#(\s.*|#.*|)$/, ''));
  const isList = lines.every((line) => !line || LIST_MARK.test(line));
  return lines.flatMap((line, index) => {
    const value = isList ? line.replace(LIST_MARK, '') : line;
    return value ? [{ row: index + 1, cells: [[SCRIPT_ENDING.test(value) ? 'script' : 'prompt', value]] }] : [];
  });
}

/** Excel saves "Unicode Text" as .txt. A prompt such as "Prompt, context and tokens" is no header. */
function isTable(text: string): boolean {
  const delimiter = findDelimiter(text);
  if (delimiter === undefined) return false;
  const first = text.trimStart().split('\n', 1)[0] ?? '';
  const namesTwo = (line: string) => line.split(delimiter).filter(columnOf).length > 1;
  return delimiter === '\t' || first.split(delimiter).every(columnOf) || text.split('\n', 10).some(namesTwo);
}

/** A chat window's answer comes between lines of backticks. They are emptied, so that the other lines keep their numbers. */
function withoutFence(text: string): string {
  return /^\s*```/.test(text) ? text.replace(/```.*/, '').replace(/\n```\s*$/, '\n') : text;
}

async function readFile(path: string, log: RunLog): Promise<RawRow[]> {
  const file = displayPath(path);
  const extension = extname(path).toLowerCase();
  if (/^\.(md|markdown|mdx|[jt]sx)$/.test(extension)) {
    const message = `${file} is one script or scene, not a list of them. Give its folder or a file of rows, or use make or render.`;
    throw new InputError('not-a-batch', message, { file });
  }
  const bytes = readFileSync(path);
  const binary = nameBinary(bytes);
  const isWorkbook = binary && bytes.includes('xl/') && bytes.toString('latin1', 0, 2) === 'PK';
  if (isWorkbook || (extension === '.xlsx' && binary?.name === 'a ZIP archive')) {
    return (await import('./read-workbook.ts')).readWorkbook(bytes, file, log);
  }
  if (binary) {
    const message = `${file} is ${binary.name}, which batch can't read. Save the rows as .csv, or as .xlsx with no password.`;
    throw new InputError('binary-file', message, { file });
  }
  if (bytes.length < 100 && /^[\s\0\xef\xbb\xbf\xff\xfe]*$/.test(bytes.toString('latin1'))) return [];
  const { text: decoded, encoding, guessed } = decodeText(bytes, file);
  if (guessed) log.info(`${file} is not UTF-8, so it was read as ${encoding}.`);
  // DOS ends a file with this mark.
  const text = withoutFence(decoded.replaceAll('\u001a', ''));
  if (/^\.(jsonl|ndjson)$/.test(extension) && !/^\s*\[/.test(text)) return readJsonLines(text);
  if (/^\.ya?ml$/.test(extension)) return readYaml(text, file, log);
  if (extension.includes('json') || /^\s*(\[\s*)?\{\s*"/.test(text)) return readJson(text, file, log);
  return /^\.(csv|tsv|tab|xlsx?)$/.test(extension) || isTable(text) ? readDelimited(text, file) : readLines(text);
}

function warnOfColumns(rows: RawRow[], log: RunLog): void {
  const headers = [...new Set(rows.flatMap(({ cells, fault }) => (fault ? [] : cells.map(([header]) => header))))];
  const hasTemplates = headers.some((header) => columnOf(header)?.kind === 'project');
  for (const header of headers.filter((each) => !columnOf(each))) {
    log.warn(header ? unknownColumn(header, hasTemplates) : 'A column has no header, and was ignored.');
  }
}

/** Reads a file of rows in any form, or a folder of scripts. Paths in the rows are relative to `base`. */
export async function readRows(input: string, log: RunLog): Promise<{ rows: RawRow[]; base: string }> {
  const stats = statIfPresent(input);
  if (!stats) throw missingFile(input);
  const path = resolve(input);
  const file = displayPath(path);
  if (stats.size > LIMITS.batchBytes) {
    throw new InputError('batch-too-large', `${file} is over ${formatBytes(LIMITS.batchBytes)}. Split it.`, { file });
  }
  const rows = stats.isDirectory() ? readFolder(path, log) : await readFile(path, log);
  if (rows.length === 0) {
    const problem = stats.isDirectory() ? 'holds no .md or .txt script' : 'has no rows. Add one for each video';
    throw new InputError('no-rows', `${file} ${problem}.`, { file });
  }
  warnOfColumns(rows, log);
  return { rows, base: stats.isDirectory() ? path : dirname(path) };
}
