import type { Run } from '../../formats/progress.ts';
import { TEST_CARD_SIZE } from '../../formats/stage-protocol.ts';
import type { BrowserHost, OpenPage } from '../browser/browser-host.ts';
import { PageLost } from '../browser/stage-page.ts';
import type { Site } from '../browser/stage-server.ts';
import type { CacheStore } from '../cache/cache-store.ts';
import { mediaConverter } from '../media/convert-media.ts';
import { Camera } from './camera.ts';
import { explainPageFailure } from './explain-page-failure.ts';
import type { Playback } from './playback.ts';
import { probeFastPath } from './probe-fast-path.ts';

/** One playback's time in the browser. The page is opened when first needed, and again if the browser crashes. */
export class Shoot {
  /** Why the fast path is not used although it was wanted. */
  fallback?: string;
  readonly run: Run;
  private readonly cancellation = new AbortController();
  private opened?: OpenPage & { camera: Camera };

  constructor(
    private readonly host: BrowserHost,
    readonly playback: Playback,
    private readonly capture: 'auto' | 'screenshot',
    private readonly store: CacheStore,
    run: Run,
  ) {
    this.run = { ...run, signal: AbortSignal.any([this.cancellation.signal, ...(run.signal ? [run.signal] : [])]) };
  }

  /** Stops whatever runs under this shoot's signal. */
  cancel(reason: unknown): void {
    this.cancellation.abort(reason);
  }

  /** Runs `work`, once more if the browser crashes, and turns the page's failures into the user's terms. */
  async withCamera<Result>(work: (camera: Camera) => Promise<Result>): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      try {
        this.run.signal?.throwIfAborted();
        return await work(this.opened?.camera ?? (await this.open()));
      } catch (error) {
        if (error instanceof PageLost || this.run.signal?.aborted) {
          this.opened = undefined;
          await this.host.stop();
        }
        this.run.signal?.throwIfAborted();
        if (!(error instanceof PageLost && error.kind === 'crashed' && attempt === 1)) {
          throw explainPageFailure(this.playback, error);
        }
        this.run.onProgress?.({ type: 'notice', level: 'info', message: 'The browser crashed, and is started again.' });
      }
    }
  }

  async close(): Promise<void> {
    // A conversion may outlast the scene that asked for it.
    this.cancel(new Error('The shoot is over.'));
    await this.opened?.close();
    this.opened = undefined;
  }

  private async open(): Promise<Camera> {
    const { composition, plan, bundles } = this.playback;
    const byId = new Map([...bundles.values()].map((bundle) => [bundle.id, bundle]));
    const convert = mediaConverter(this.store, composition.root, this.run);
    const { root, fetchFile } = composition;
    const site: Site = { root, fetchFile, bundles: byId, uploads: new Map(), convert };
    const { page, close } = await this.host.open(site, TEST_CARD_SIZE);
    this.fallback = this.capture === 'auto' ? await probeFastPath(this.host, page, plan) : undefined;
    const method = this.capture === 'auto' && !this.fallback ? 'fast' : 'screenshot';
    await page.resize(plan.outputSize);
    if (plan.transparent) await page.clearBackground();
    await page.call('load', [plan, method]);
    this.opened = { page, close, camera: new Camera(page, method, plan, site) };
    return this.opened.camera;
  }
}
