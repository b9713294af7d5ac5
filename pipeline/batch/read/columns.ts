import { closestName, nearestName } from '../../../formats/nearest-name.ts';
import { flagOf, type RowOptionName, rowOptions } from '../../options/batch-options.ts';

const SUBJECTS = ['script', 'prompt', 'project'] as const;

export type Column =
  | { kind: 'name' | (typeof SUBJECTS)[number] }
  | { kind: 'prop'; prop: string }
  /** `isNegated` is for `no-cache`, and `isMs` for the library's `durationMs`. */
  | { kind: 'option'; option: RowOptionName; isNegated?: boolean; isMs?: boolean };

const REMARK = /[([]\s*(s|secs?|seconds|px|usd|\$|optional|required)\s*[)\]]/g;

function keyOf(header: string): string {
  return header
    .normalize('NFKC')
    .toLowerCase()
    .replace(REMARK, '')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

const OPTION_NAMES = Object.keys(rowOptions) as RowOptionName[];
const SHOWN_NAMES = ['name', ...SUBJECTS, ...OPTION_NAMES.map((option) => flagOf(option).replace(/^--(no-)?/, ''))];

/** Each option goes by its flag and by its name in the library. */
const COLUMNS = new Map<string, Column>([
  ...(['name', ...SUBJECTS] as const).map((kind) => [kind, { kind }] as const),
  ...OPTION_NAMES.flatMap((option) => {
    const { opposite } = rowOptions[option];
    const flags = [flagOf(option), ...(opposite ? [opposite.flag] : [])];
    return [
      [keyOf(option), { kind: 'option', option, isMs: option.endsWith('Ms') }] as const,
      ...flags.map((flag) => [keyOf(flag), { kind: 'option', option, isNegated: flag.startsWith('--no-') }] as const),
    ];
  }),
]);

/** What a header means, in any letter case and spacing. */
export function columnOf(header: string): Column | undefined {
  const prop = /^\s*props?\s*[.:]\s*(\S.*?)\s*$/i.exec(header)?.[1];
  return prop ? { kind: 'prop', prop } : COLUMNS.get(keyOf(header));
}

/** How many columns a row names, if one of them says what to make. */
export function headerScore(cells: string[]): number {
  const columns = cells.flatMap((cell) => (cell.length < 80 && columnOf(cell)) || []);
  return columns.some(({ kind }) => SUBJECTS.some((subject) => subject === kind)) ? columns.length : 0;
}

/** Words that people head a column with, which are spelled nothing like the column they mean. */
const MEANT: [RegExp, string][] = [
  [/^(title|id|slug|lesson)$|name$/, 'name'],
  [/^(text|narration|content|file|path)$/, 'script'],
  [/^(topic|subject|question)$/, 'prompt'],
  [/^template$/, 'project'],
  [/^(length|seconds)$/, 'duration'],
  [/^(resolution|width|height)$/, 'size'],
  [/^framerate$/, 'fps'],
  [/^subtitles$/, 'captions'],
];

/** The column that a header is probably a slip or another word for. */
export function meantColumn(header: string): string | undefined {
  const key = keyOf(header);
  return MEANT.find(([pattern]) => pattern.test(key))?.[1] ?? nearestName(key, SHOWN_NAMES);
}

export function unknownColumn(header: string, hasTemplates: boolean): string {
  const meant = meantColumn(header);
  const hint = meant ? `Did you mean "${meant}"?` : `The nearest known one is "${closestName(header, SHOWN_NAMES)}".`;
  const asProp = hasTemplates ? ` To give it to a template, call it "props.${header}".` : '';
  return `The column "${header}" is unknown, and was ignored. ${hint}${asProp}`;
}
