import { readdirSync } from 'node:fs';
import { dirname, extname, join, parse, resolve } from 'node:path';
import { packageRoot } from '../../capture/package-root.ts';
import { InputError } from '../../formats/errors.ts';
import { didYouMean } from '../../formats/nearest-name.ts';
import { type Suite, type SuiteCase, suiteSchema } from '../../formats/suite.ts';
import { parseStoredBytes } from '../../pipeline/files/decode-stored.ts';
import { missingFile } from '../../pipeline/files/missing-file.ts';
import { displayPath, statIfPresent } from '../../pipeline/files/paths.ts';
import { readLimited } from '../../pipeline/files/read-limited.ts';

const SHIPPED = 'suite:';
const SHIPPED_FOLDER = join(packageRoot, 'evals/suites');

export interface OpenSuite extends Pick<Suite, 'provider'> {
  path: string;
  /** What the cases' files are relative to. */
  folder: string;
  name: string;
  title: string;
  /** With the defaults filled in. */
  cases: SuiteCase[];
}

function shippedPath(name: string): string {
  const names = readdirSync(SHIPPED_FOLDER).flatMap((file) => (extname(file) === '.json' ? parse(file).name : []));
  const suites = names.filter((other) => !other.endsWith('.baseline'));
  if (suites.includes(name)) return join(SHIPPED_FOLDER, `${name}.json`);
  const list = suites.map((other) => SHIPPED + other).join(', ');
  throw new InputError('unknown-suite', `There is no suite "${name}".${didYouMean(name, suites)} These ship: ${list}.`);
}

function withDefaults(
  one: SuiteCase,
  { aspect, size, duration, audience, language, personality, ...rest }: Suite['defaults'],
) {
  // A case that sets its own shape must not inherit the other way of setting it.
  const shape = one.aspect || one.size ? {} : { aspect, size };
  const writing = one.prompt === undefined ? {} : { duration, audience, language, personality };
  return { ...rest, ...shape, ...writing, ...one };
}

/** Reads a suite file, or `suite:NAME` from the package. */
export function readSuite(input: string): OpenSuite {
  const path = input.startsWith(SHIPPED) ? shippedPath(input.slice(SHIPPED.length)) : resolve(input);
  const file = displayPath(path);
  if (!statIfPresent(path)) throw missingFile(input);
  if (!statIfPresent(path)?.isFile() || extname(path).toLowerCase() !== '.json') {
    const message = `${file} is neither a project folder nor a suite. A suite is a .json file such as {"cases": [{"name": "tides", "script": "tides.md"}]}.`;
    throw new InputError('not-a-suite', message, { file });
  }
  const { title, provider, defaults, cases } = parseStoredBytes(suiteSchema, readLimited(path), file);
  const { name } = parse(path);
  return {
    path,
    folder: dirname(path),
    name,
    title: title ?? name,
    provider,
    cases: cases.map((one) => withDefaults(one, defaults)),
  };
}

/** The cases that have any of these names or tags, in the suite's order. */
export function pickCases(cases: SuiteCase[], picks: string[] | undefined): SuiteCase[] {
  if (!picks) return cases;
  const names = cases.map(({ name }) => name);
  const tags = [...new Set(cases.flatMap((one) => one.tags))];
  const unknown = picks.find((pick) => !names.includes(pick) && !tags.includes(pick));
  if (unknown !== undefined) {
    const known = `Names: ${names.join(', ')}.${tags.length > 0 ? ` Tags: ${tags.join(', ')}.` : ''}`;
    const hint = didYouMean(unknown, [...names, ...tags]);
    throw new InputError('unknown-case', `--case: no case has the name or tag "${unknown}".${hint} ${known}`);
  }
  return cases.filter((one) => picks.some((pick) => pick === one.name || one.tags.includes(pick)));
}
