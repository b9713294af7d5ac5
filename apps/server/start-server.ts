import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ScenewrightError } from '../../formats/errors.ts';
import { explainFailure } from '../../pipeline/files/explain-failure.ts';
import type { RecordVideo } from '../../pipeline/operations/shared.ts';
import { lockProject } from '../../pipeline/project/lock-project.ts';
import { ProjectFolder } from '../../pipeline/project/project-folder.ts';
import { DiskQueue } from '../../service/disk-queue.ts';
import { JobService } from '../../service/jobs/job-service.ts';
import { JobStore } from '../../service/jobs/job-store.ts';
import { type Log, messageOf } from '../../service/log.ts';
import type { Queue } from '../../service/queue.ts';
import { Deliveries } from '../../service/webhooks/deliveries.ts';
import { listen } from '../http/listen.ts';
import { createApp } from './create-app.ts';
import { logToStderr } from './log-to-stderr.ts';
import { resolveSettings, type ServerSettings } from './resolve-settings.ts';
import { JobRunner } from './runner/job-runner.ts';
import type { ServeOptions } from './serve-options.ts';

const TIDY_EVERY_MS = { least: 250, most: 30_000 };

export interface ServerParts {
  /**
   * No two servers may share a queue, since a task only names a record in the `data` folder. The server closes it.
   * Webhooks always wait on disk, so that they can tell of a Redis that has gone.
   */
  openJobQueue?(data: string): Queue;
  /** Records every video, in place of a browser on this machine. */
  record?: RecordVideo;
  log?: Log;
}

export interface Server {
  /** With the base path. */
  url: string;
  /** Jobs that are under way stop, and go on when a server next starts on the same folder. */
  close(): Promise<void>;
}

function lockData(data: string): () => void {
  const folder = new ProjectFolder(data);
  mkdirSync(data, { recursive: true });
  try {
    return lockProject(folder);
  } catch (error) {
    if (!(error instanceof ScenewrightError) || error.code !== 'project-busy') throw error;
    const message = `Another server keeps its jobs in ${folder.name()}. Stop it, or give this one another --data folder.`;
    throw new ScenewrightError('data-busy', message);
  }
}

async function keepTidy(jobs: JobService, { expireMs }: ServerSettings, log: Log, signal: AbortSignal): Promise<void> {
  const waitMs = Math.max(TIDY_EVERY_MS.least, Math.min(TIDY_EVERY_MS.most, expireMs / 4));
  while (!signal.aborted) {
    await jobs.tidy().catch((error) => signal.aborted || log('error', 'fault', { message: messageOf(error) }));
    await sleep(waitMs, undefined, { signal }).catch(() => {});
  }
}

async function serveLocked(settings: ServerSettings, parts: ServerParts, unlock: () => void): Promise<Server> {
  const { record, log = logToStderr } = parts;
  const onDisk = (name: string) => new DiskQueue(join(settings.data, 'queues', name));
  const store = new JobStore(settings);
  const runner = new JobRunner(settings.work, log, record);
  const postage = { prefix: settings.webhookPrefix, allowed: settings.allowWebhooks };
  const deliveries = new Deliveries(store, onDisk('webhooks'), postage, log);
  const queue = parts.openJobQueue?.(settings.data) ?? onDisk('jobs');
  const jobs = new JobService(store, { queue, deliveries, runJob: runner.run, log }, settings);
  const listening = await listen(createApp({ jobs, settings, log }), settings).catch(async (error) => {
    await jobs.close();
    throw error;
  });
  const url = listening.url + settings.basePath;
  log('info', 'listening', { url, root: settings.root, openJobs: jobs.open().length });
  jobs.start();
  const stop = new AbortController();
  const tidying = keepTidy(jobs, settings, log, stop.signal);
  return {
    url,
    async close() {
      stop.abort();
      await Promise.all([jobs.close(), runner.close(), listening.close(), tidying]);
      unlock();
      log('info', 'stopped', { openJobs: jobs.open().length });
    },
  };
}

/** Starts the render service. */
export async function startServer(options: ServeOptions, parts: ServerParts = {}): Promise<Server> {
  let unlock: (() => void) | undefined;
  try {
    const settings = resolveSettings(options);
    mkdirSync(settings.root, { recursive: true });
    unlock = lockData(settings.data);
    return await serveLocked(settings, parts, unlock);
  } catch (error) {
    unlock?.();
    throw explainFailure(error);
  }
}
