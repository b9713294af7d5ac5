import { Connection, type Timing } from '../../agents/models/connection.ts';
import { DEFAULT_MODELS } from '../../agents/models/default-models.ts';
import type { Model } from '../../agents/models/model.ts';
import { type AwaitingReplyError, ModelFatalError } from '../../agents/models/model-errors.ts';
import { type Endpoint, type VendorName, variablesOf } from '../../agents/models/vendor.ts';
import { InputError } from '../../formats/errors.ts';
import { type Accounting, AGENT_NAMES, type AgentName } from '../../formats/model-call.ts';
import type { Run } from '../../formats/progress.ts';
import { ProjectFolder } from '../project/project-folder.ts';
import { account } from './account.ts';
import { Budget } from './budget.ts';
import { CallLog } from './call-log.ts';
import type { ModelProvider } from './choose-provider.ts';
import { FilesModel } from './files-model.ts';
import { paidModel } from './paid-model.ts';
import { priceOf, readPrices } from './prices.ts';
import type { RateLimit } from './rate-limit.ts';

export interface ModelOptions extends Timing {
  /** From `chooseProvider`. */
  provider: ModelProvider;
  model?: string;
  agentModels?: Partial<Record<AgentName, string>>;
  /** The project, whose lock the caller holds. */
  folder: string | ProjectFolder;
  /** The most that this run may spend. */
  budgetUsd?: number;
  /** A budget that this run has in common with others. */
  budget?: Budget;
  rateLimit?: RateLimit;
  pricesFile?: string;
  /** Ignore the replies of earlier runs, for `--force`. */
  fresh?: boolean;
}

export interface Models {
  agents: Record<AgentName, Model>;
  /** The requests that this run wrote to files, and that have no reply yet. */
  awaiting: readonly AwaitingReplyError[];
  /** For the report. Give the video's length once it has one. */
  accounting(videoMs?: number): Accounting;
  /** Call when the run has finished or stopped for replies, to mark the requests that it no longer needs. */
  close(): void;
}

function byAgent(modelOf: (agent: AgentName) => Model): Models['agents'] {
  return Object.fromEntries(AGENT_NAMES.map((agent) => [agent, modelOf(agent)])) as Models['agents'];
}

function paidModels(endpoint: Endpoint, options: ModelOptions, log: CallLog): Models['agents'] {
  const { agentModels = {}, budgetUsd, fresh = false } = options;
  const prices = readPrices(options.pricesFile);
  const budget = new Budget(budgetUsd, options.budget);
  const lane = options.rateLimit?.laneTo(endpoint.baseUrl);
  const connection = new Connection(endpoint, options);
  return byAgent((agent) => {
    const model = agentModels[agent] || options.model || DEFAULT_MODELS[endpoint.name];
    const price = priceOf(prices, model);
    if (budget.isLimited && !price) {
      const row = JSON.stringify({ [model]: { input: 1, output: 5 } });
      const message = `--budget can't be kept, since ${model} has no known price. Leave it out, or give --prices a JSON file such as ${row}, in US dollars per million tokens.`;
      throw new InputError('unknown-price', message);
    }
    return paidModel({ id: `${endpoint.name}/${model}`, model, connection, log, price, budget, lane, fresh });
  });
}

function keylessModel(vendor: VendorName, { model }: ModelOptions): Model {
  return {
    id: `${vendor}/${model}`,
    async ask({ label }) {
      throw new ModelFatalError(
        'missing-key',
        `This project was made with ${vendor}, and ${label} now needs a model. Set ${variablesOf(vendor).key}, ` +
          'or add --provider files, or --provider builtin to have what changed made by rules.',
      );
    },
  };
}

/** A model for each agent, for one run. Nothing is written, loaded or sent until one of them is asked. */
export function openModels(options: ModelOptions, run: Run = {}): Models {
  const { provider, fresh = false } = options;
  const folder = typeof options.folder === 'string' ? new ProjectFolder(options.folder) : options.folder;
  const log = new CallLog(folder, run);
  const accounting = (videoMs?: number) => account(log, videoMs);
  if (provider.name !== 'files') {
    const agents =
      'keyless' in provider ? byAgent(() => keylessModel(provider.name, options)) : paidModels(provider, options, log);
    return { agents, awaiting: [], accounting, close() {} };
  }

  if (options.budgetUsd !== undefined || options.model || Object.keys(options.agentModels ?? {}).length) {
    const message = 'The files provider calls no model itself, so --model and --budget have no effect.';
    run.onProgress?.({ type: 'notice', level: 'info', message });
  }
  const files = new FilesModel(folder, log, fresh);
  return { agents: byAgent(() => files), awaiting: files.awaiting, accounting, close: () => files.close(run) };
}
