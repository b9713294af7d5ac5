import { setTimeout as sleep } from 'node:timers/promises';
import { SharedBrowser } from '../../../capture/browser/shared-browser.ts';
import { RateLimit } from '../../../pipeline/models/rate-limit.ts';
import type { RecordVideo } from '../../../pipeline/operations/shared.ts';
import { jobsDoneHere } from '../../../service/jobs/do-work.ts';
import { Calls, type Message } from './calls.ts';
import type { ProcessSettings } from './job-runner.ts';

/** How long jobs get to end their browsers and encoders. */
const GRACE_MS = 2000;

const { work, recordsElsewhere }: ProcessSettings = JSON.parse(process.argv[2] ?? '');
const browser = new SharedBrowser();
const underWay = new Set<Promise<void>>();
let isLeaving = false;

const record: RecordVideo | undefined = recordsElsewhere ? (job, run) => calls.call(job, run) : undefined;
const calls: Calls = new Calls(
  // A job that is cut short by leaving has not failed, so nothing more is said about it.
  (message) => isLeaving || process.send?.(message, undefined, undefined, () => {}),
  jobsDoneHere(work, { browser, rateLimit: new RateLimit(), record }),
);

async function leave(): Promise<void> {
  isLeaving = true;
  calls.hangUp(new Error('The server has gone.'));
  await Promise.race([Promise.allSettled([...underWay, browser.close()]), sleep(GRACE_MS)]);
  process.exit();
}

process.on('message', (message: Message) => {
  if (isLeaving) return;
  const handling = calls.receive(message).finally(() => underWay.delete(handling));
  underWay.add(handling);
});
// The channel closes however the server ends, even by kill -9.
for (const event of ['disconnect', 'SIGINT', 'SIGTERM', 'SIGHUP']) process.on(event, leave);
if (!process.connected) await leave();
