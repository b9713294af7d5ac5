#!/usr/bin/env node
import { runCli } from './run-cli.ts';

/** How long a stopped run gets to close its browser and encoder. */
const GRACE_MS = 4000;

const stop = new AbortController();
let drain: AbortController | undefined;
let stoppedStatus: number | undefined;
for (const [signal, status] of [
  ['SIGINT', 130],
  ['SIGTERM', 143],
  ['SIGHUP', 129],
] as const) {
  // npm passes a terminal's Ctrl-C on, so one key press may arrive twice; a repeat must not cut the clean-up short.
  process.on(signal, () => {
    if (drain && signal === 'SIGTERM') return drain.abort();
    stoppedStatus ??= status;
    stop.abort();
    setTimeout(() => process.exit(stoppedStatus), GRACE_MS).unref();
  });
}
// A reader that has gone, as after `| head`, is no reason to lose the video.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

const status = await runCli(process.argv.slice(2), stop.signal, {
  drainOnSigterm() {
    drain ??= new AbortController();
    return drain.signal;
  },
});
process.exitCode = status === 0 ? 0 : (stoppedStatus ?? status);
