import { dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import PQueue from 'p-queue';
import { InputError, ScenewrightError } from '../../formats/errors.ts';
import type { FarmOutcome, Order } from '../../formats/farm.ts';
import type { Run } from '../../formats/progress.ts';
import type { RecordJob, RecordVideo } from '../../pipeline/operations/shared.ts';
import { clearPartialFiles, isSceneFile, withRoot } from '../../pipeline/parts/part-files.ts';
import { type Patience, patiently } from '../outage.ts';
import { MAX_TAKEOVERS } from '../queue.ts';
import { Board, type FarmJob, LEASE_MS } from './board.ts';
import type { FarmLinks } from './connect-farm.ts';
import type { FarmFlows } from './farm-flows.ts';
import { newShelfName, Shelf, shelfFiles } from './shelf.ts';

const POLL_MS = 250;
/** A scene that asks for one file often asks for the next at once. */
const QUICK_POLL_MS = 20;
const UPLOADS_AT_ONCE = 4;

export interface SubmissionContext {
  links: FarmLinks;
  flows: FarmFlows;
  /** The pool to record on, which is `current` while that has workers. It waits for one. */
  findPool(run: Run, current?: string): Promise<string>;
}

/** How a submitter waits out an outage, and tells the user. */
export function patienceOf({ patienceMs }: FarmLinks, { signal, onProgress }: Run): Patience {
  return { waitMs: patienceMs, signal, onWait: (message) => onProgress?.({ type: 'notice', level: 'info', message }) };
}

/** One video's way through the workers, as the machine that has its project sees it. */
export class Submission {
  private readonly shelf: Shelf;
  private readonly patience: Patience;
  private readonly uploads = new PQueue({ concurrency: UPLOADS_AT_ONCE });
  private readonly sent = new Set<string>();
  private framesShown = -1;

  constructor(
    private readonly context: SubmissionContext,
    private readonly job: RecordJob,
    private readonly order: Order,
    private readonly run: Parameters<RecordVideo>[1],
  ) {
    this.patience = patienceOf(context.links, run);
    this.shelf = new Shelf(context.links.storage, newShelfName(), this.patience);
  }

  /** However it ends, the video's files and jobs are cleared. */
  async record(): ReturnType<RecordVideo> {
    const { order, shelf } = this;
    try {
      let pool = await this.context.findPool(this.run);
      await this.send([...order.sources.flat(), ...order.tracks]);
      await shelf.write(shelfFiles.order, order);
      for (let round = 1; round <= MAX_TAKEOVERS; round++) {
        const recording = await this.playRound(pool, { shelf: shelf.name, round });
        if (recording) return recording;
        this.tell('info', 'This video is queued again, since Redis lost its jobs or their workers have all gone.');
        pool = await this.context.findPool(this.run, pool);
      }
      const message = `The jobs of this video were lost ${MAX_TAKEOVERS} times. Check that Redis stays up, and has maxmemory-policy noeviction.`;
      throw new ScenewrightError('jobs-lost', message);
    } finally {
      this.uploads.clear();
      await this.uploads.onIdle();
      await shelf.storage
        .removeFolder(shelf.name)
        .catch(() => this.tell('info', `${shelf.name} is still in the storage. A worker will clear it later.`));
    }
  }

  /** Undefined if Redis lost the jobs, or their pool gave way to another. */
  private async playRound(pool: string, video: FarmJob) {
    const { links, flows, findPool } = this.context;
    const board = new Board(links.redis, video);
    const renewing = setInterval(() => board.renew().catch(() => {}), LEASE_MS / 10);
    try {
      await patiently(async () => {
        await board.open();
        await flows.add(pool, video, this.order.parts.length);
      }, this.patience);
      for (let quickPolls = 0; ; quickPolls--) {
        // In this order, since the last job posts the outcome before it goes.
        const read = async () => [await flows.has(pool, video), await board.read()] as const;
        const [isQueued, state] = await patiently(read, this.patience);
        if (state?.outcome) return await this.collect(state.outcome);
        if (!state || !isQueued || (await findPool(this.run, pool)) !== pool) return undefined;
        this.showProgress(state.frames);
        if (state.wanted.length > 0) quickPolls = POLL_MS / QUICK_POLL_MS;
        await this.answer(board, state.wanted);
        await sleep(quickPolls > 0 ? QUICK_POLL_MS : POLL_MS, undefined, { signal: this.run.signal });
      }
    } finally {
      clearInterval(renewing);
      // If Redis is away, the board's lease does this.
      await Promise.allSettled([board.close(), flows.remove(pool, video)]);
    }
  }

  private async send(files: string[]): Promise<void> {
    const upload = (file: string) => async () => {
      await this.shelf.upload(shelfFiles.project(file), join(this.job.folder, file));
      this.sent.add(file);
    };
    await this.uploads.addAll([...new Set(files)].filter((file) => !this.sent.has(file)).map(upload));
  }

  /** Sends the files that scenes are asking for, if a scene would be given them on this machine. */
  private async answer(board: Board, wanted: string[]): Promise<void> {
    await this.send(wanted.filter((file) => isSceneFile(this.job.folder, file)));
    await patiently(() => Promise.all(wanted.map((file) => board.answer(file, this.sent.has(file)))), this.patience);
  }

  private async collect(outcome: FarmOutcome) {
    const { folder, target } = this.job;
    if ('error' in outcome) {
      const { code, place, exitCode } = outcome.error;
      const message = withRoot(outcome.error.message, folder);
      throw exitCode === 2 ? new InputError(code, message, place) : new ScenewrightError(code, message, place);
    }
    this.showProgress(outcome.recording.frames);
    for (const { level, message } of outcome.notices) this.tell(level, withRoot(message, folder));
    const output = resolve(target.output);
    await clearPartialFiles(dirname(output));
    if (await this.shelf.download(shelfFiles.video, output)) return outcome.recording;
    const message = `The finished video has gone from ${this.shelf.storage.name}. Check that nothing else deletes files there.`;
    throw new ScenewrightError('storage-lost', message);
  }

  /** It never goes back, although a part that is taken over starts again. */
  private showProgress(done: number): void {
    if (done <= this.framesShown) return;
    this.framesShown = done;
    const total = this.order.parts.reduce((sum, { fromFrame, toFrame }) => sum + toFrame - fromFrame, 0);
    this.run.onProgress?.({ type: 'stage', stage: 'record', done, total, unit: 'frames' });
    if (done !== total) return;
    this.run.onProgress?.({ type: 'stage', stage: 'join' });
    this.run.onRecorded?.();
  }

  private tell(level: 'info' | 'warning', message: string): void {
    this.run.onProgress?.({ type: 'notice', level, message });
  }
}
