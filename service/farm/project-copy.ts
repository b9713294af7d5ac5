import { mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import PQueue from 'p-queue';
import { ScenewrightError } from '../../formats/errors.ts';
import type { Order } from '../../formats/farm.ts';
import { projectPathSchema } from '../../formats/video.ts';
import type { PartialProject } from '../../pipeline/parts/part-recorder.ts';
import { type Patience, patiently } from '../outage.ts';
import type { Board } from './board.ts';
import { type Shelf, shelfFiles } from './shelf.ts';

const ASK_EVERY_MS = 25;
const FETCHES_AT_ONCE = 8;
/** A scene that has waited longer for a file may have given up on it. */
const SLOW_MS = 5000;

export function notOnShelf(what: string, { storage }: Shelf): ScenewrightError {
  const message = `${what} is not in ${storage.name}. Give every machine the same --storage, and let nothing else delete from it.`;
  return new ScenewrightError('storage-lost', message);
}

/**
 * A worker's copy of a project. Which files a scene loads is known only as it plays, so the submitter is asked for each
 * one then, and nothing else in the project ever leaves its machine.
 */
export class ProjectCopy implements PartialProject {
  private readonly fetches = new Map<string, Promise<void>>();
  private readonly line = new PQueue({ concurrency: FETCHES_AT_ONCE });
  private readonly sentAhead: Set<string>;
  private hasBeenSlow = false;

  constructor(
    readonly root: string,
    order: Order,
    private readonly from: { shelf: Shelf; board: Board; patience: Patience },
  ) {
    this.sentAhead = new Set([...order.sources.flat(), ...order.tracks]);
  }

  readonly fetchFile = (file: string): Promise<void> => {
    const fetching = this.fetches.get(file) ?? this.fetch(file);
    this.fetches.set(file, fetching);
    return fetching;
  };

  /** Runs `play`, and again if a scene was kept waiting for a file, so that the network never shows in a video. */
  async unhindered<Result>(play: () => Promise<Result>): Promise<Result> {
    for (let plays = 1; ; plays++) {
      this.hasBeenSlow = false;
      const playing = play();
      await Promise.allSettled([playing]);
      await Promise.allSettled(this.fetches.values());
      await Promise.all(this.fetches.values());
      if (!this.hasBeenSlow) return playing;
      if (plays === 5) throw new ScenewrightError('storage-slow', 'Its files kept taking too long to arrive.');
    }
  }

  private async fetch(file: string): Promise<void> {
    if (!projectPathSchema.safeParse(file).success) return;
    const isSentAhead = this.sentAhead.has(file);
    const startMs = performance.now();
    await this.line.add(async () => {
      if (!isSentAhead && !(await this.ask(file))) return;
      const { shelf } = this.from;
      const path = join(this.root, file);
      await mkdir(dirname(path), { recursive: true });
      if (!(await shelf.download(shelfFiles.project(file), path))) throw notOnShelf(file, shelf);
    });
    if (!isSentAhead && performance.now() - startMs > SLOW_MS) this.hasBeenSlow = true;
  }

  /** If the submitter has gone, so will its board, and that aborts the job. */
  private async ask(file: string): Promise<boolean> {
    const { board, patience } = this.from;
    for (;;) {
      const isSent = await patiently(() => board.askFor(file), patience);
      if (isSent !== undefined) return isSent;
      await sleep(ASK_EVERY_MS, undefined, { signal: patience.signal });
    }
  }
}
