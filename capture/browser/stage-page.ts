import type { Browser, CDPSession, Page } from 'puppeteer-core';
import {
  type CallResult,
  HEARTBEAT_BINDING,
  type Heartbeat,
  type RecorderCalls,
  type RecorderWindow,
  type SceneFault,
} from '../../formats/stage-protocol.ts';
import type { Size } from '../../formats/video.ts';
import { Watchdog } from '../processes/watchdog.ts';
import type { MemoryGuard } from './memory-guard.ts';
import { watchSceneNavigation } from './watch-navigation.ts';

/** How long the page may go without finishing a frame, or saying that it waits for one, before it is given up. */
export const SILENCE_LIMIT_MS = 30_000;

/** A scene failed, and the page is still good. */
export class SceneFailed extends Error {
  constructor(readonly fault: SceneFault) {
    super(fault.message);
  }
}

/** The fast path would draw the present frame wrongly. The message says what it can't draw. */
export class NeedsScreenshots extends Error {}

/**
 * The page is gone or stuck: `crashed` is said of the page alone, and `died` of the whole browser. `beat` is the last
 * thing that it was known to be doing.
 */
export class PageLost extends Error {
  constructor(
    readonly kind: 'hung' | 'crashed' | 'died' | 'navigated' | 'overflowed',
    readonly beat: Heartbeat | undefined,
    /** What it had filled, if it overflowed. */
    readonly bytes?: number,
  ) {
    super(`The page ${kind}.`);
  }
}

export interface CallOptions {
  signal?: AbortSignal;
  onBeat?: (beat: Heartbeat) => void;
}

/** The recorder's page in the browser, behind typed calls that always come back. */
export class StagePage {
  private beat?: Heartbeat;
  private onBeat?: (beat: Heartbeat) => void;
  private onLost?: (loss: PageLost) => void;
  private loss?: PageLost;

  private constructor(
    private readonly page: Page,
    private readonly session: CDPSession,
    private readonly guard: MemoryGuard,
  ) {}

  static async open(browser: Browser, guard: MemoryGuard, url: string, size: Size): Promise<StagePage> {
    const page = await browser.newPage();
    const session = await page.createCDPSession();
    const stage = new StagePage(page, session, guard);
    session.on('Runtime.bindingCalled', ({ payload }) => {
      const [scene = 0, frame = 0] = payload.split(' ').map(Number);
      stage.beat = { scene, frame };
      stage.onBeat?.(stage.beat);
    });
    page.on('dialog', (dialog) => void dialog.dismiss().catch(() => {}));
    page.on('error', () => stage.lose('crashed')).on('close', () => stage.lose('closed'));
    await Promise.all([
      page.setViewport(size),
      // Several pages record at once, and each must be drawn and focused as if it were the only one.
      session.send('Emulation.setFocusEmulationEnabled', { enabled: true }),
      watchSceneNavigation(session, () => stage.lose('navigated')),
      session.send('Runtime.enable'),
      session.send('Runtime.addBinding', { name: HEARTBEAT_BINDING }),
    ]);
    await stage.watch(page.goto(url, { timeout: 0 }), {});
    return stage;
  }

  async call<Name extends keyof RecorderCalls>(
    name: Name,
    args: Parameters<RecorderCalls[Name]>,
    options: CallOptions = {},
  ): Promise<Awaited<ReturnType<RecorderCalls[Name]>>> {
    const calling = this.page.evaluate(
      (called, given) => (window as unknown as RecorderWindow).callRecorder(called, given),
      name as keyof RecorderCalls,
      args as unknown[],
    );
    const result = (await this.watch(calling, options)) as CallResult<Awaited<ReturnType<RecorderCalls[Name]>>>;
    if ('fault' in result) throw new SceneFailed(result.fault);
    if ('needsScreenshots' in result) throw new NeedsScreenshots(result.needsScreenshots);
    return result.value;
  }

  async resize(size: Size): Promise<void> {
    await this.watch(this.page.setViewport(size), {});
  }

  /** Screenshots then have alpha, where the browser would have put white. */
  async clearBackground(): Promise<void> {
    const color = { r: 0, g: 0, b: 0, a: 0 };
    await this.watch(this.session.send('Emulation.setDefaultBackgroundColorOverride', { color }), {});
  }

  /** A picture of the top left of the page, `scale` times its size. */
  async screenshot(size: Size, scale: number, format: 'png' | 'jpeg', options: CallOptions = {}): Promise<Buffer> {
    const clip = { x: 0, y: 0, width: size.width, height: size.height, scale };
    const quality = format === 'jpeg' ? 92 : undefined;
    const shot = this.session.send('Page.captureScreenshot', { format, quality, clip, optimizeForSpeed: true });
    return Buffer.from((await this.watch(shot, options)).data, 'base64');
  }

  browserVersion(): Promise<string> {
    return this.watch(this.page.browser().version(), {});
  }

  async close(): Promise<void> {
    await this.page.close().catch(() => {});
  }

  /** The first loss is the one that counts. */
  private lose(sign: 'hung' | 'crashed' | 'closed' | 'navigated'): PageLost {
    this.loss ??= this.explain(sign);
    this.onLost?.(this.loss);
    return this.loss;
  }

  private explain(sign: 'hung' | 'crashed' | 'closed' | 'navigated'): PageLost {
    if (sign === 'hung' || sign === 'navigated') return new PageLost(sign, this.beat);
    const hasDied = !this.page.browser().connected;
    const bytes = sign === 'crashed' || hasDied ? this.guard.claimKill() : undefined;
    return new PageLost(bytes ? 'overflowed' : hasDied ? 'died' : 'crashed', this.beat, bytes);
  }

  private watch<Value>(work: Promise<Value>, { signal, onBeat }: CallOptions): Promise<Value> {
    return new Promise<Value>((resolve, reject) => {
      const abort = (): void => fail(signal?.reason);
      const watchdog = new Watchdog(SILENCE_LIMIT_MS, () => this.lose('hung'));
      const stop = (): void => {
        watchdog.stop();
        signal?.removeEventListener('abort', abort);
      };
      const fail = (error: unknown): void => {
        stop();
        reject(error);
      };
      this.onLost = fail;
      this.onBeat = (beat) => {
        watchdog.feed();
        onBeat?.(beat);
      };
      signal?.addEventListener('abort', abort);
      if (signal?.aborted) abort();
      if (this.loss) fail(this.loss);
      work
        .then(resolve, (error: Error) => {
          if (!this.page.browser().connected) fail(this.lose('closed'));
          else if (/context was destroyed|navigat/i.test(error.message)) fail(this.lose('navigated'));
          else if (/crashed/i.test(error.message)) fail(this.lose('crashed'));
          else if (/closed|detached/i.test(error.message)) fail(this.lose('closed'));
          else fail(error);
        })
        .finally(stop);
    });
  }
}
