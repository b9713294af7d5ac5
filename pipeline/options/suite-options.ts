import { modelOptions } from './agent-options.ts';
import type { OptionDefinition, OptionValues } from './option.ts';
import { choiceOption, switchOption, textOption } from './option-kinds.ts';

export const DEFAULT_TOLERANCE = 2;

const cases: OptionDefinition<string[]> = {
  flag: '--case <name|tag>',
  description: 'for a suite: run only these cases; may be repeated, or list several with commas',
  expected: 'a list of names or tags',
  expectedText: "a case's name or tag",
  repeats: true,
  fromText: (text) => text.split(',').map((name) => name.trim()),
  accepts: (value): value is string[] =>
    Array.isArray(value) && value.length > 0 && value.every((name) => typeof name === 'string' && name !== ''),
};

const tolerance: OptionDefinition<number> = {
  flag: '--tolerance <points>',
  description: `how far a case may fall below its baseline (default: ${DEFAULT_TOLERANCE})`,
  expected: 'a number of points from 0 to 100',
  fromText: (text) => (text.trim() ? Number(text) : undefined),
  accepts: (value): value is number => typeof value === 'number' && value >= 0 && value <= 100,
};

const { provider, model, budgetUsd, prices, agentModels, quality } = modelOptions;

/** For a project and for a suite. */
export const judgeOptions = {
  judge: switchOption('--judge', "add a model's rubric and quiz, which stay out of the score"),
  judgeProvider: choiceOption('--judge-provider <name>', 'who judges (default: as --provider)', [
    'anthropic',
    'openai',
    'files',
  ]),
  judgeModel: textOption('--judge-model <name>', 'the model that judges (default: as --model)', 'a model name'),
  provider,
  model,
  budgetUsd,
  prices,
};

/** For a suite alone. */
export const suiteOptions = {
  out: textOption('--out <folder>', "for a suite: the run's folder (default: outputs/eval-<suite>)", 'a folder'),
  cases,
  baseline: textOption(
    '--baseline <file>',
    'for a suite: an earlier run; exit 1 if a case is worse',
    'a file or folder',
  ),
  tolerance,
  saveBaseline: textOption(
    '--save-baseline <file>',
    'for a suite: write the scores as a small baseline',
    'a file name',
  ),
  agentModels,
  quality,
};

export type JudgeFlags = OptionValues<typeof judgeOptions>;
export type SuiteFlags = JudgeFlags & OptionValues<typeof suiteOptions>;
