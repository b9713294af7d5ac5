import { DEFAULT_MODELS } from '../agents/models/default-models.ts';
import type { Agent, Designer, Director } from '../agents/stages.ts';
import type { AgentSettings } from '../formats/ledger.ts';
import type { Quality } from '../formats/model-call.ts';
import { hashCode } from './files/hash-code.ts';
import { chooseProvider, type ProviderChoice } from './models/choose-provider.ts';
import type { Models } from './models/open-models.ts';
import type { modelOptions } from './options/agent-options.ts';
import type { OptionValues } from './options/option.ts';
import type { Project } from './project/project.ts';
import type { RunLog } from './run-log.ts';

/** The agents that do a run's thinking. */
export interface Provider {
  name: string;
  /** A model for each agent. Absent for `builtin`. */
  models?: Models;
  quality: Quality;
  /** The rule-based agents, which also stand in when a model's work fails. */
  director: Director;
  designer: Designer;
}

type ModelFlags = OptionValues<typeof modelOptions>;

/** A rule-based agent is known by its code, so it need not be loaded to tell that its results still stand. */
function lazyAgent<Input, Output>(id: string, load: () => Promise<Agent<Input, Output>>): Agent<Input, Output> {
  return { id, run: async (input, run) => (await load()).run(input, run) };
}

export function builtinProvider(): Provider {
  const id = hashCode('agents/builtin');
  return {
    name: 'builtin',
    quality: 'standard',
    director: lazyAgent(id, async () => (await import('../agents/builtin/director.ts')).builtinDirector),
    designer: {
      ...lazyAgent(id, async () => (await import('../agents/builtin/designer.ts')).builtinDesigner),
      looksBack: true,
    },
  };
}

/** A flag outranks what the project remembers, which outranks the keys that are set. */
export function settleProvider(flags: ModelFlags, known: AgentSettings | undefined, log: RunLog): ProviderChoice {
  const { provider, model } = flags;
  const { env } = process;
  if (provider || !known || (model && known.provider === 'builtin')) {
    return chooseProvider({ provider, model, env }, log.run);
  }
  if (known.provider === 'builtin' || known.provider === 'files') return { name: known.provider };
  const choice = chooseProvider({ preferred: known.provider, model, env }, log.run);
  // What is made already needs no key, so the lack of one matters only when a model is asked.
  if (choice.name === 'builtin') return { name: known.provider, keyless: true };
  if (choice.name !== known.provider) log.info(`The project was made with ${known.provider}; ${choice.name} goes on.`);
  return choice;
}

/** Opens the models for a run, and notes in the ledger which they are. */
export async function openProvider(
  project: Project,
  choice: ProviderChoice,
  flags: ModelFlags,
  log: RunLog,
): Promise<Provider> {
  const { ledger, folder, force } = project;
  const known = ledger.agents;
  if (choice.name === 'builtin') {
    const { model, agentModels, quality, budgetUsd, prices } = flags;
    if ([model, agentModels, quality, budgetUsd, prices].some((value) => value !== undefined)) {
      log.warn('--model, --agent-model, --quality, --budget and --prices have no effect, since no model is in use.');
    }
    ledger.agents = { provider: 'builtin' };
    return builtinProvider();
  }

  const same = known?.provider === choice.name ? known : undefined;
  const quality = flags.quality ?? known?.quality ?? 'standard';
  const model = flags.model ?? same?.model ?? (choice.name === 'files' ? undefined : DEFAULT_MODELS[choice.name]);
  const agentModels = { ...(flags.model ? {} : same?.agentModels), ...flags.agentModels };
  const { openModels } = await import('./models/open-models.ts');
  const { budgetUsd, prices: pricesFile } = flags;
  const { budget, rateLimit } = log.shared;
  const models = openModels(
    { provider: choice, model, agentModels, folder, budgetUsd, budget, rateLimit, pricesFile, fresh: force },
    log.run,
  );
  const named = choice.name === 'files' ? {} : { model, ...(Object.keys(agentModels).length > 0 && { agentModels }) };
  ledger.agents = { provider: choice.name, ...named, quality };
  return { ...builtinProvider(), name: choice.name, models, quality };
}
