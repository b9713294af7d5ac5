import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, ScenewrightError } from '../../formats/errors.ts';
import { type Order, orderSchema, partNoteSchema } from '../../formats/farm.ts';
import type { ProgressEvent } from '../../formats/progress.ts';
import type { Notice } from '../../formats/report.ts';
import { FORMAT_VERSION } from '../../formats/version.ts';
import { explainFailure } from '../../pipeline/files/explain-failure.ts';
import { withScratch } from '../../pipeline/files/with-scratch.ts';
import { withoutRoot } from '../../pipeline/parts/part-files.ts';
import { type Part, PartRecorder } from '../../pipeline/parts/part-recorder.ts';
import { messageOf } from '../log.ts';
import { type Patience, patiently } from '../outage.ts';
import { FinalFailure } from '../queue.ts';
import { Board, type FarmJob } from './board.ts';
import type { FarmLinks } from './connect-farm.ts';
import { notOnShelf, ProjectCopy } from './project-copy.ts';
import { Shelf, shelfFiles } from './shelf.ts';

const FRAMES_EVERY_MS = 250;
/** Faults of the project, which every worker would meet. */
const FINAL_CODES = ['build-error', 'runtime-error', 'bad-props', 'bad-audio', 'outside-project'];

/** What one job works with. */
interface Desk {
  order: Order;
  folder: string;
  project: ProjectCopy;
  shelf: Shelf;
  board: Board;
  patience: Patience;
}

/** Does the farm's jobs on this machine. */
export class FarmJobRunner {
  private readonly recorder = new PartRecorder();

  constructor(
    private readonly links: FarmLinks,
    private readonly worker: { name: string; pool: string },
    private readonly warn: (message: string) => void,
  ) {}

  run(job: FarmJob, signal: AbortSignal): Promise<void> {
    const { redis, storage, patienceMs } = this.links;
    const patience = { waitMs: patienceMs, signal, onWait: this.warn };
    const from = { shelf: new Shelf(storage, job.shelf, patience), board: new Board(redis, job), patience };
    return withScratch(async (folder) => {
      const root = join(folder, 'project');
      try {
        await mkdir(root);
        const order = await from.shelf.read(shelfFiles.order, orderSchema);
        if (!order) throw notOnShelf('The video', from.shelf);
        const desk = { ...from, order, folder, project: new ProjectCopy(root, order, from) };
        await (job.part === undefined ? this.join(desk) : this.record(desk, job.part));
      } catch (thrown) {
        const error = explainFailure(thrown);
        if (!(error instanceof ScenewrightError && FINAL_CODES.includes(error.code))) throw error;
        const Kind = error instanceof InputError ? InputError : ScenewrightError;
        throw new FinalFailure(error.message, {
          cause: new Kind(error.code, withoutRoot(error.message, root), error.place),
        });
      }
    });
  }

  /** Tells the submitter why a job has failed for good. A project's own fault reads as it would on their machine. */
  async reportFailure(job: FarmJob, failure: unknown): Promise<void> {
    const { redis, storage, patienceMs } = this.links;
    let error = failure instanceof FinalFailure ? failure.cause : undefined;
    if (!(error instanceof ScenewrightError)) {
      const order = await new Shelf(storage, job.shelf, { waitMs: 0 })
        .read(shelfFiles.order, orderSchema)
        .catch(() => {});
      const scene = order?.parts[job.part ?? -1]?.scenes.at(-1);
      const file = order?.composition.scenes[scene ?? -1]?.file;
      const what = file
        ? `Scene ${scene} (${file})`
        : `The video's ${job.part === undefined ? 'joining' : 'recording'}`;
      const why = messageOf(failure);
      const code = failure instanceof ScenewrightError ? failure.code : 'worker-failed';
      error = new ScenewrightError(code, `${what} failed, last on the worker ${this.worker.name}: ${why}`, {
        scene,
        file,
      });
    }
    const { code, message, place, exitCode } = error as ScenewrightError;
    const board = new Board(redis, job);
    await patiently(() => board.finish({ error: { code, message, place, exitCode } }), { waitMs: patienceMs });
  }

  close(): Promise<void> {
    return this.recorder.close();
  }

  private async record({ order, folder, project, shelf, board, patience }: Desk, index: number): Promise<void> {
    const { pool } = this.worker;
    const segment = order.parts[index];
    if (!segment) throw notOnShelf(`Part ${index}`, shelf);
    const showFrames = (frames: number) => board.setFrames(index, frames).catch(() => {});
    // After Redis has lost its jobs, the parts that were finished are still here.
    if (!(await shelf.read(shelfFiles.partNote(pool, index), partNoteSchema))) {
      let shownMs = -Infinity;
      const onProgress = (event: ProgressEvent) => {
        if (event.type === 'notice') return this.warn(event.message);
        if (!event.done || event.done === event.total || performance.now() - shownMs < FRAMES_EVERY_MS) return;
        shownMs = performance.now();
        void showFrames(event.done);
      };
      const path = join(folder, 'part.h264');
      const run = { signal: patience.signal, onProgress };
      const facts = await project.unhindered(() => this.recorder.record(order, project, { segment, path }, run));
      if (!(await this.isStillWanted(board, patience))) return;
      await shelf.upload(shelfFiles.part(pool, index), path);
      await shelf.write(shelfFiles.partNote(pool, index), { formatVersion: FORMAT_VERSION, facts });
    }
    await showFrames(segment.toFrame - segment.fromFrame);
  }

  private async join({ order, folder, project, shelf, board, patience }: Desk): Promise<void> {
    const { pool } = this.worker;
    const parts: Part[] = [];
    for (const [index, segment] of order.parts.entries()) {
      const path = join(folder, `${index}.h264`);
      const [note, isThere] = await Promise.all([
        shelf.read(shelfFiles.partNote(pool, index), partNoteSchema),
        shelf.download(shelfFiles.part(pool, index), path),
      ]);
      if (!note || !isThere) throw notOnShelf(`Part ${index}`, shelf);
      parts.push({ segment, path, facts: note.facts as Part['facts'] });
    }
    const notices: Notice[] = [];
    const onProgress = (event: ProgressEvent) =>
      event.type === 'notice' &&
      notices.push({ level: event.level, message: withoutRoot(event.message, project.root) });
    const output = join(folder, 'video.mp4');
    const recording = await this.recorder.join(order, project, parts, output, { signal: patience.signal, onProgress });
    if (!(await this.isStillWanted(board, patience))) return;
    await shelf.upload(shelfFiles.video, output);
    await patiently(() => board.finish({ recording, notices }), patience);
  }

  /** Nothing is put on a shelf that its submitter has cleared. While Redis is away, the work is kept. */
  private async isStillWanted(board: Board, { signal }: Patience): Promise<boolean> {
    signal?.throwIfAborted();
    return board.isOpen().catch(() => true);
  }
}
