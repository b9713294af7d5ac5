import type { Run } from '../../formats/progress.ts';
import type { OptionSet } from '../../pipeline/options/option.ts';

/** A command's result, for `--json` and for people. */
export interface Outcome<Result> {
  result: Result;
  text: string;
  ok?: boolean;
}

/** What a command may ask of the process that runs it. */
export interface CommandHost {
  /** From now on SIGTERM aborts only the signal that this returns, and the command may take its time to end. */
  drainOnSigterm(): AbortSignal;
}

export interface CommandDefinition<Name = string, Result = object> {
  name: Name;
  description: string;
  /** What the one argument is, if the command takes one. */
  input?: string;
  /** The argument may be left out, and is then empty. */
  isInputOptional?: boolean;
  /** The argument is a phrase, which needs no quotes. */
  takesWords?: boolean;
  /** An optional second argument, which the call gets under its name. */
  second?: { name: string; description: string };
  example: string;
  options: OptionSet;
  /** Operations are imported here and not above, so that `--help` loads none of them. */
  run(call: Run & { input: string }, host: CommandHost): Promise<Outcome<Result>>;
}

/** Keeps a command's name and result in its type, from which the snapshot of `--json` is listed. */
export function command<const Name extends string, Result extends object>(definition: CommandDefinition<Name, Result>) {
  return definition;
}
