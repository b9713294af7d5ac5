import type { commands } from '../../apps/cli/commands.ts';
import type { JsonFailure } from '../../apps/cli/run-cli.ts';

/** What `--json` prints, by command. `*` is any command that fails. */
export type JsonResults = {
  [Command in (typeof commands)[number] as Command['name']]: { ok: boolean } & Awaited<
    ReturnType<Command['run']>
  >['result'];
} & { '*': JsonFailure };
