import { join } from 'node:path';
import type { Run } from '../../formats/progress.ts';
import type { BrowserHost, OpenPage } from '../browser/browser-host.ts';
import { NeedsScreenshots, PageLost } from '../browser/stage-page.ts';
import type { Site } from '../browser/stage-server.ts';
import type { CacheStore } from '../cache/cache-store.ts';
import { whyTooLarge } from '../files/refuse-large-image.ts';
import { mediaConverter } from '../media/convert-media.ts';
import { Camera } from './camera.ts';
import { explainPageFailure } from './explain-page-failure.ts';
import type { Machine } from './page-count.ts';
import type { Playback } from './playback.ts';
import { probeFastPath } from './probe-fast-path.ts';

/** What a session gives each of its shoots. */
export interface Equipment {
  host: BrowserHost;
  capture: 'auto' | 'screenshot';
  store: CacheStore;
  machine: Machine;
}

/** One playback's time in the browser. The page is opened when first needed, and again if the browser crashes. */
export class Shoot {
  readonly run: Run;
  private readonly cancellation = new AbortController();
  private opened?: OpenPage & { camera: Camera; stops: number };

  constructor(
    private readonly equipment: Equipment,
    readonly playback: Playback,
    run: Run,
  ) {
    this.run = { ...run, signal: AbortSignal.any([this.cancellation.signal, ...(run.signal ? [run.signal] : [])]) };
  }

  get machine(): Machine {
    return this.equipment.machine;
  }

  /** Stops whatever runs under this shoot's signal. */
  cancel(reason: unknown): void {
    this.cancellation.abort(reason);
  }

  /** Runs `work`, once more if the browser crashes, and turns the page's failures into the user's terms. */
  async withCamera<Result>(work: (camera: Camera) => Promise<Result>): Promise<Result> {
    const { host } = this.equipment;
    for (let crashes = 0; ; ) {
      const stops = this.opened?.stops ?? host.stops;
      try {
        this.run.signal?.throwIfAborted();
        return await this.faithfully(this.opened?.camera ?? (await this.open()), work);
      } catch (error) {
        const isAnothersDoing = host.stops !== stops;
        if (isAnothersDoing || error instanceof PageLost || this.run.signal?.aborted) {
          this.opened = undefined;
          if (!isAnothersDoing) await host.stop();
        }
        this.run.signal?.throwIfAborted();
        if (isAnothersDoing) continue;
        const isCrash = error instanceof PageLost && (error.kind === 'crashed' || error.kind === 'died');
        if (!isCrash || crashes++ > 0) throw explainPageFailure(this.playback, error);
        this.run.onProgress?.({ type: 'notice', level: 'info', message: 'The browser crashed, and is started again.' });
      }
    }
  }

  /** Runs `work` on so many pages at once, this shoot's among them. The first failure stops them all. */
  async atOnce(pages: number, work: (shoot: Shoot) => Promise<void>): Promise<void> {
    const others = Array.from({ length: pages - 1 }, () => new Shoot(this.equipment, this.playback, this.run));
    const working = [work(this), ...others.map((other) => work(other).finally(() => other.close()))];
    await Promise.all(working).catch(async (error: unknown) => {
      if (others.length > 0) this.cancel(error);
      await Promise.allSettled(working);
      throw error;
    });
  }

  async close(): Promise<void> {
    // A conversion may outlast the scene that asked for it.
    this.cancel(new Error('The shoot is over.'));
    await this.opened?.close();
    this.opened = undefined;
  }

  /** Starts `work` over with screenshots if it meets something that the fast path can't draw. */
  private async faithfully<Result>(camera: Camera, work: (camera: Camera) => Promise<Result>): Promise<Result> {
    try {
      return await work(camera);
    } catch (error) {
      if (!(error instanceof NeedsScreenshots)) throw error;
      await camera.use('screenshot', `a scene has ${error.message}. The other scenes keep the fast path`);
      try {
        return await work(camera);
      } finally {
        if (!this.run.signal?.aborted) await camera.use('fast');
      }
    }
  }

  private async open(): Promise<Camera> {
    const { host, capture, store } = this.equipment;
    const { composition, plan, bundles } = this.playback;
    const byId = new Map([...bundles.values()].map((bundle) => [bundle.id, bundle]));
    const convert = mediaConverter(store, composition.root, this.run);
    const { root } = composition;
    const fetchFile = async (file: string): Promise<void> => {
      await composition.fetchFile?.(file);
      const refusal = whyTooLarge(join(root, file));
      if (!refusal) return;
      // The page goes before it is answered, so no picture with a gap in it is taken or cached.
      this.cancel(refusal);
      await close();
      throw refusal;
    };
    const site: Site = { root, fetchFile, bundles: byId, uploads: new Map(), convert };
    const { page, close } = await host.open(site);
    const { stops } = host;
    const lack = capture === 'auto' ? await probeFastPath(host, page) : undefined;
    const fallback = lack && `of this browser: ${lack}. A newer Chromium has the fast path`;
    const method = capture === 'auto' && !fallback ? 'fast' : 'screenshot';
    await page.resize(plan.outputSize);
    if (plan.transparent) await page.clearBackground();
    const camera = new Camera(page, plan, site);
    await camera.use(method, fallback);
    this.opened = { page, close, stops, camera };
    return camera;
  }
}
