import { z } from 'zod';
import { whyTooMuch } from './measure-json.ts';
import { mendValue } from './mend-value.ts';
import { didYouMean } from './nearest-name.ts';

type Issue = z.core.$ZodIssue;

export interface SchemaProblem {
  path: PropertyKey[];
  message: string;
}

const MOST_PROBLEMS = 100;

const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
  record: 'an object',
};

/** `elements[2].enter.at` */
export function formatJsonPath(path: readonly PropertyKey[]): string {
  return z.core.toDotPath(path) || 'the top level';
}

function show(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? String(value));
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

function oneOf(values: readonly unknown[]): string {
  return values.length === 1 ? show(values[0]) : `one of ${values.map(show).join(', ')}`;
}

function fieldsOf(schema: unknown): string[] {
  if (schema instanceof z.ZodObject) return Object.keys(schema.shape);
  if (schema instanceof z.ZodRecord && schema.keyType instanceof z.ZodEnum) return schema.keyType.options.map(String);
  return [];
}

function bound(origin: string, relation: string, limit: number | bigint): string {
  const plural = limit === 1 ? '' : 's';
  if (origin === 'array') return `a list of ${relation} ${limit} item${plural}`;
  if (origin === 'string') return `text of ${relation} ${limit} character${plural}`;
  return `${relation} ${limit}`;
}

/** An issue whose message says all, so that it is shown as it is. */
export function wholeIssue({ path, message }: SchemaProblem) {
  return { code: 'custom', path, message, params: { isWhole: true } } as const;
}

/** The schema is at hand only while zod parses, so whatever must be read from it goes into the message here. */
const sayExpected: z.core.$ZodErrorMap = (issue) => {
  switch (issue.code) {
    case 'invalid_type': {
      const fields = fieldsOf(issue.inst);
      const detail = fields.length > 0 ? ` with the fields ${fields.join(', ')}` : '';
      return `expected ${TYPE_NAMES[issue.expected] ?? issue.expected}${detail}`;
    }
    case 'invalid_value':
      return `expected ${oneOf(issue.values)}`;
    case 'too_small':
      return `expected ${bound(issue.origin, issue.inclusive ? 'at least' : 'more than', issue.minimum)}`;
    case 'too_big':
      return `expected ${bound(issue.origin, issue.inclusive ? 'at most' : 'less than', issue.maximum)}`;
    case 'invalid_format':
      return `expected text that matches ${issue.pattern ?? issue.format}`;
    case 'unrecognized_keys':
      return fieldsOf(issue.inst).join(', ');
    default:
      return undefined;
  }
};

function valueAt(data: unknown, path: readonly PropertyKey[]): unknown {
  return path.reduce<unknown>((value, key) => (value instanceof Object ? Reflect.get(value, key) : undefined), data);
}

function allowedValues(issue: Issue): unknown[] {
  if (issue.code === 'invalid_value') return issue.values;
  if (issue.code !== 'invalid_union') return [];
  if ('options' in issue && Array.isArray(issue.options)) return issue.options;
  return issue.errors.flat().flatMap(allowedValues);
}

function expectation(issue: Issue): string {
  if (issue.code !== 'invalid_union') return issue.message;
  if (issue.errors.length === 0) {
    return allowedValues(issue).length > 0 ? `expected ${oneOf(allowedValues(issue))}` : issue.message;
  }
  const forms = issue.errors.flatMap(([first]) => (first ? [expectation(first).replace(/^expected /, '')] : []));
  return `expected ${[...new Set(forms)].join(', or ')}`;
}

function explain(issue: Issue, parent: PropertyKey[], data: unknown): SchemaProblem[] {
  const path = [...parent, ...issue.path];
  if (issue.code === 'custom' && issue.params?.isWhole) return [{ path, message: issue.message }];
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.slice(0, MOST_PROBLEMS).map((key) => ({
      path: [...path, key],
      message: `unknown field.${didYouMean(key, issue.message.split(', '))} Allowed here: ${issue.message}.`,
    }));
  }
  if (issue.code === 'invalid_union') {
    // A form whose complaints are all about the inside of the value is the form that the author meant.
    const meant = issue.errors
      .filter((form) => form.every((inner) => inner.path.length > 0 || inner.code === 'unrecognized_keys'))
      .sort((a, b) => a.length - b.length)[0];
    if (meant) return meant.slice(0, MOST_PROBLEMS).flatMap((inner) => explain(inner, path, data));
  }
  const value = valueAt(data, path);
  if (value === undefined) {
    const siblings = Object.entries(valueAt(data, path.slice(0, -1)) ?? {});
    // Only a tag's siblings go unchecked, so only there would a misnamed field not be reported as unknown.
    const isTag = issue.code === 'invalid_union' && issue.errors.length === 0;
    const [misnamed] = (isTag && siblings.find(([, other]) => allowedValues(issue).includes(other))) || [];
    const fix = misnamed === undefined ? '' : ` Rename "${misnamed}" to "${String(path.at(-1))}".`;
    return [{ path, message: `missing; ${expectation(issue)}.${fix}` }];
  }
  const expected = expectation(issue);
  const hint =
    typeof value === 'string' ? mendValue(value, expected) || didYouMean(value, allowedValues(issue).map(String)) : '';
  return [{ path, message: `got ${show(value)}; ${expected}.${hint}` }];
}

/** Checks data against a schema, and words its first problems so that a person or a model can mend it. */
export function checkSchema<Schema extends z.ZodType>(
  schema: Schema,
  data: unknown,
): { ok: true; value: z.output<Schema> } | { ok: false; problems: SchemaProblem[]; count: number } {
  const excess = whyTooMuch(data);
  if (excess) return { ok: false, problems: [{ path: [], message: `it ${excess}` }], count: 1 };
  const result = schema.safeParse(data, { error: sayExpected });
  if (result.success) return { ok: true, value: result.data };
  const { issues } = result.error;
  const problems = issues.slice(0, MOST_PROBLEMS).flatMap((issue) => explain(issue, [], data));
  return { ok: false, problems: problems.slice(0, MOST_PROBLEMS), count: Math.max(issues.length, problems.length) };
}
