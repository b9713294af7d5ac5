import { type ErrorPlace, ScenewrightError } from '../../formats/errors.ts';
import type { CommandHost } from './command.ts';
import { parseArguments } from './parse-arguments.ts';
import { printable, printableJson } from './printable.ts';
import { ProgressDisplay } from './progress-display.ts';

/** These end a run that can go on, so they are not called errors. */
const STOPS = ['aborted', 'awaiting-reply', 'budget-reached'];

/** What `--json` prints when a command fails. */
export interface JsonFailure {
  ok: false;
  error: { code: string; message: string } & ErrorPlace;
}

function asFailure(error: unknown, signal: AbortSignal): ScenewrightError {
  if (signal.aborted) return new ScenewrightError('aborted', 'Stopped. Run the same command to go on.');
  if (error instanceof ScenewrightError) return error;
  const cause =
    error instanceof Error ? (process.env.SCENEWRIGHT_DEBUG && error.stack) || error.message : String(error);
  const advice = 'This is a fault in Scenewright. Set SCENEWRIGHT_DEBUG=1 for details to report.';
  return new ScenewrightError('internal-error', `${cause}\n${advice}`);
}

/** Runs one command line, and returns its exit status. The result goes to stdout, and all else to stderr. */
export async function runCli(
  args: string[],
  signal: AbortSignal,
  host: CommandHost = { drainOnSigterm: () => signal },
): Promise<number> {
  // Known before parsing, since bad usage must be answered in JSON too.
  const wantsJson = args.includes('--json');
  const display = new ProgressDisplay(process.stderr);
  const print = (text: string, data: object) =>
    process.stdout.write(`${wantsJson ? printableJson(data) : printable(text)}\n`);
  try {
    const request = parseArguments(args);
    if ('text' in request) {
      print(request.text, { ok: true, text: request.text });
      return 0;
    }
    const { command, input, options } = request;
    const {
      result,
      text,
      ok = true,
    } = await command.run({ ...options, input, signal, onProgress: (event) => display.show(event) }, host);
    display.clear();
    print(text, { ok, ...result });
    return ok ? 0 : 1;
  } catch (error) {
    const { code, message, place, exitCode } = asFailure(error, signal);
    display.clear();
    process.stderr.write(`${STOPS.includes(code) ? '' : 'Error: '}${printable(message)}\n`);
    if (wantsJson) print('', { ok: false, error: { code, message, ...place } } satisfies JsonFailure);
    return exitCode;
  }
}
