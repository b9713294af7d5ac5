import { DEFAULT_MODELS } from '../../agents/models/default-models.ts';
import { InputError } from '../../formats/errors.ts';
import type { AgentSettings } from '../../formats/ledger.ts';
import { suiteRunSchema } from '../../formats/suite-results.ts';
import { checkFolder } from '../../pipeline/files/check-output.ts';
import type { SuiteFlags } from '../../pipeline/options/suite-options.ts';
import type { ProjectFolder } from '../../pipeline/project/project-folder.ts';
import { settleProvider } from '../../pipeline/providers.ts';
import type { RunLog } from '../../pipeline/run-log.ts';

/** Where things are in a run's folder. */
export const runFiles = {
  run: 'run.json',
  results: 'results.json',
  page: 'index.html',
  previous: 'previous.json',
  project: (name: string) => `cases/${name}`,
  retired: (name: string, count: number) => `old/${name}-${count}`,
  state: (name: string) => `state/${name}.json`,
  media: (name: string) => `.cache/media/${name}`,
} as const;

export function checkRunFolder(out: ProjectFolder): void {
  checkFolder(out.root);
  const clashes = [runFiles.results, runFiles.page, runFiles.previous, 'cases'].filter((file) => out.has(file));
  if (out.has(runFiles.run) || (clashes.length === 0 && !out.isProject)) return;
  const holds = out.isProject ? 'is a project' : `is not a run of a suite, and already has ${clashes.join(', ')}`;
  throw new InputError('folder-in-use', `${out.name()} ${holds}. Give --out a new or empty folder.`);
}

function describe({ provider, model, agentModels = {}, quality }: AgentSettings): string {
  const models = Object.entries(agentModels).map(([agent, name]) => `--agent-model ${agent}=${name}`);
  const flags = [
    `--provider ${provider}`,
    model && `--model ${model}`,
    ...models.sort(),
    quality && `--quality ${quality}`,
  ];
  return flags.filter(Boolean).join(' ');
}

/**
 * Who makes the videos. A project keeps what a model made through a change of model, so a run's folder holds to its
 * first choice: otherwise one model's work would be scored under another's name.
 */
export function settleAgents(
  out: ProjectFolder,
  flags: SuiteFlags,
  suitesChoice: SuiteFlags['provider'],
  log: RunLog,
): AgentSettings {
  const known = out.read(runFiles.run, suiteRunSchema)?.agents;
  const provider = flags.provider ?? known?.provider ?? suitesChoice ?? settleProvider(flags, undefined, log).name;
  const quality = flags.quality ?? known?.quality ?? 'standard';
  let agents: AgentSettings = provider === 'builtin' ? { provider } : { provider, quality };
  if (provider === 'anthropic' || provider === 'openai') {
    const same = known?.provider === provider ? known : undefined;
    const model = flags.model ?? same?.model ?? DEFAULT_MODELS[provider];
    agents = { provider, model, agentModels: flags.agentModels ?? same?.agentModels, quality };
  }
  const hasWork = out.list('cases').some((project) => out.has(`${project}/script.md`));
  if (known && hasWork && describe(known) !== describe(agents)) {
    const message = `${out.name()} holds videos made with ${describe(known)}. For a run with ${describe(agents)}, give another --out.`;
    throw new InputError('other-run', message);
  }
  const ignored = flags.agentModels || (flags.model && !flags.judge) || (provider === 'builtin' && flags.quality);
  if (ignored && !agents.model)
    log.warn(`The flags that choose models have no effect, since the provider is ${provider}.`);
  return agents;
}
