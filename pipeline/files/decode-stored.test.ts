import { expect, test } from 'vitest';
import { styleFileSchema } from '../../formats/style.ts';
import { readFlag } from '../options/option.ts';
import { renderOptions } from '../options/options.ts';
import { parseStoredBytes } from './decode-stored.ts';

const STYLE = '{\r\n"name": "Café"\r\n}';
const read = (content: string | Buffer) => parseStoredBytes(styleFileSchema, Buffer.from(content), 'a.json');

test('JSON is read in UTF-8 and UTF-16, with a mark or without', () => {
  for (const text of [STYLE, `\ufeff${STYLE}`]) {
    for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()]) {
      expect(read(bytes).name).toBe('Café');
    }
  }
});

test.each([
  [Buffer.from(STYLE, 'latin1'), 'is not UTF-8 text (see line 2)'],
  ['{\\rtf1\\ansi', 'Rich Text (RTF) document, not JSON'],
  ['{“name”: “A”}', 'curly quotes'],
  ['{"name": "A”,\n"logo": "b"}', 'curly quotes'],
  ['{\n\u00a0"name": "A"}', 'line 2, column 1: there is a no-break space'],
  ['```json\n{}\n```', 'backticks'],
  ['{\r# mine\r"name": "A"}', 'line 2, column 1: JSON has no comments'],
  ['{"name": None}', 'true, false and null'],
  ['{"icon": {"wash": .5}}', 'a digit before the point'],
  ['{"icon": {"wash": 0,5}}', 'a decimal point'],
  ['{"stroke": {"width": 4px}}', 'without its unit'],
  ['{"logo": "C:\\users\\a.png"}', 'backslash'],
  ['{"name": "A",\n"name": "B"}', 'line 2, column 1: the field "name" is given twice'],
  ['{"stroke": {"width": "4px"}}', 'Write 4, without quotes or a unit.'],
  ['{"motion": {"enterMs": 1e999}}', 'got Infinity'],
  ...['#F00', 'FF0000', ' #FF0000;', '#FF0000ff'].map((color) => [
    `{"palette": {"text": "${color}"}}`,
    'mean "#FF0000"?',
  ]),
  ['{"palette": {"text": "rgb(225, 29, 72)"}}', 'mean "#e11d48"?'],
] as [string | Buffer, string][])('names the cause in %j', (content, cause) => {
  expect(() => read(content)).toThrow(cause);
});

test.each([
  ['props.json', 'not a file'],
  ['{name:Ada}', 'the shell took them'],
  ['{“name”: “Ada”}', 'curly quotes'],
  ['{"name": "Ada",}', 'no comma after the last field'],
  [`{"a":${'['.repeat(9000)}${']'.repeat(9000)}}`, 'nested over 100 levels'],
])('--props names the cause, case %#', (text, cause) => {
  expect(() => readFlag(renderOptions.props, text)).toThrow(cause);
});
