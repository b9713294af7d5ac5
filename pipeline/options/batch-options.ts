import { FARM_CONCURRENCY } from './farm-options.ts';
import type { OptionValues } from './option.ts';
import { countOption, switchOption, textOption } from './option-kinds.ts';
import { makeOptions, renderOptions } from './options.ts';

export const DEFAULT_CONCURRENCY = 2;

const concurrency = countOption(
  '--concurrency <number>',
  `rows to work on at once (default: ${DEFAULT_CONCURRENCY}, or ${FARM_CONCURRENCY} with --redis)`,
  64,
);

const { project, ...ofMake } = makeOptions;

/** What a row may set. The command line gives the defaults. */
export const rowOptions = {
  ...ofMake,
  output: { ...makeOptions.output, description: "also write each video under this name in its row's folder" },
  props: { ...renderOptions.props, description: "for templates: a JSON object of props, under each row's own" },
};

export const batchOptions = {
  out: textOption('--out <folder>', 'where the projects and the summary go (default: outputs/<name>)', 'a folder'),
  dryRun: switchOption('--dry-run', 'check every row, and make nothing'),
  concurrency,
  ...rowOptions,
  budgetUsd: {
    ...makeOptions.budgetUsd,
    description: 'stop before all rows together spend more on models, in US dollars',
  },
};

export type RowOptions = OptionValues<typeof rowOptions>;
export type RowOptionName = keyof RowOptions;

/** `--agent-model`, of `agentModels`. */
export function flagOf(name: RowOptionName): string {
  return rowOptions[name].flag.match(/--[\w-]+/)?.[0] ?? name;
}

export function namesOf(options: RowOptions): RowOptionName[] {
  return (Object.keys(options) as RowOptionName[]).filter((name) => options[name] !== undefined);
}
