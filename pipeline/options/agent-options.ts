import { PERSONALITIES } from '../../formats/brief.ts';
import { AGENT_NAMES, type AgentName, PROVIDER_NAMES, QUALITIES } from '../../formats/model-call.ts';
import type { OptionDefinition } from './option.ts';
import { choiceOption, switchOption, textOption, timeOption } from './option-kinds.ts';

const isText = (value: unknown) => typeof value === 'string' && value.trim() !== '';

const agentModels: OptionDefinition<Partial<Record<AgentName, string>>> = {
  flag: '--agent-model <agent=model>',
  description: 'the model for one agent; may be repeated',
  expected: `an object such as { writer: 'MODEL' }, with keys from ${AGENT_NAMES.join(', ')}`,
  expectedText: `AGENT=MODEL, where AGENT is one of ${AGENT_NAMES.join(', ')}`,
  repeats: true,
  fromText(text) {
    const [, agent, model] = /^\s*([\w-]+)\s*=(.*)$/.exec(text) ?? [];
    return agent && { [agent]: model?.trim() };
  },
  accepts: (value): value is Partial<Record<AgentName, string>> =>
    value instanceof Object &&
    Object.entries(value).every(([agent, model]) => AGENT_NAMES.some((name) => name === agent) && isText(model)),
};

const budgetUsd: OptionDefinition<number> = {
  flag: '--budget <dollars>',
  description: 'stop before this run spends more on models, in US dollars',
  expected: 'a number of US dollars, such as 2.50',
  fromText: (text) => (/^\$?(\d+(?:\.\d*)?|\.\d+)$/.test(text.trim()) ? Number(text.replace('$', '')) : undefined),
  accepts: (value): value is number => typeof value === 'number' && value >= 0 && Number.isFinite(value),
};

const sources: OptionDefinition<string[]> = {
  flag: '--source <file>',
  description: 'for a prompt: a text file to take the facts from; may be repeated',
  expected: 'a list of file names',
  expectedText: 'a file name',
  repeats: true,
  fromText: (text) => [text],
  accepts: (value): value is string[] => Array.isArray(value) && value.every(isText),
};

/** Which models work on a project. It remembers the first four. */
export const modelOptions = {
  provider: choiceOption('--provider <name>', "who does the agents' work (default: by the keys set)", PROVIDER_NAMES),
  model: textOption('--model <name>', "the model for every agent (default: the provider's)", 'a model name'),
  agentModels,
  quality: choiceOption('--quality <level>', 'designer alone, with the coder (default), or the critic too', QUALITIES),
  strict: switchOption('--strict', "exit 1 if anything stands in for a model's failed work"),
  budgetUsd,
  prices: textOption('--prices <file>', 'a JSON price table, over the built-in one', 'a file name'),
};

/** What the writer is told besides the prompt. */
export const writerOptions = {
  sources,
  durationMs: timeOption('--duration <seconds>', 'for a prompt: the length to write for (default: 60)', 1),
  audience: textOption('--audience <who>', 'for a prompt: who will watch', 'a few words'),
  language: textOption('--language <language>', 'for a prompt: the language to write in', 'a language, such as fr'),
  personality: choiceOption('--personality <name>', "for a prompt: the narrator's manner", PERSONALITIES),
};
