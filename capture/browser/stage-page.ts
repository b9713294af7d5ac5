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

/** The page is gone or stuck. `beat` is the last thing that it was known to be doing. */
export class PageLost extends Error {
  constructor(
    readonly kind: 'hung' | 'crashed' | 'navigated',
    readonly beat: Heartbeat | undefined,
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
  private onLost?: (kind: PageLost['kind']) => void;
  private lostAs?: PageLost['kind'];

  private constructor(
    private readonly page: Page,
    private readonly session: CDPSession,
  ) {}

  static async open(browser: Browser, url: string, size: Size): Promise<StagePage> {
    const page = await browser.newPage();
    const session = await page.createCDPSession();
    const stage = new StagePage(page, session);
    const lose = (kind: PageLost['kind']) => (): void => {
      stage.lostAs ??= kind;
      stage.onLost?.(kind);
    };
    session.on('Runtime.bindingCalled', ({ payload }) => {
      const [scene = 0, frame = 0] = payload.split(' ').map(Number);
      stage.beat = { scene, frame };
      stage.onBeat?.(stage.beat);
    });
    page.on('dialog', (dialog) => void dialog.dismiss().catch(() => {}));
    page.on('error', lose('crashed')).on('close', lose('crashed'));
    await Promise.all([
      page.setViewport(size),
      // Several pages record at once, and each must be drawn and focused as if it were the only one.
      session.send('Emulation.setFocusEmulationEnabled', { enabled: true }),
      session.send('Runtime.enable'),
      session.send('Runtime.addBinding', { name: HEARTBEAT_BINDING }),
    ]);
    await page.goto(url);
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

  async close(): Promise<void> {
    await this.page.close().catch(() => {});
  }

  private watch<Value>(work: Promise<Value>, { signal, onBeat }: CallOptions): Promise<Value> {
    return new Promise<Value>((resolve, reject) => {
      const lose = (kind: PageLost['kind']): void => {
        this.lostAs ??= kind;
        fail(new PageLost(this.lostAs, this.beat));
      };
      const abort = (): void => fail(signal?.reason);
      const watchdog = setTimeout(() => lose('hung'), SILENCE_LIMIT_MS);
      const stop = (): void => {
        clearTimeout(watchdog);
        signal?.removeEventListener('abort', abort);
      };
      const fail = (error: unknown): void => {
        stop();
        reject(error);
      };
      this.onLost = lose;
      this.onBeat = (beat) => {
        watchdog.refresh();
        onBeat?.(beat);
      };
      signal?.addEventListener('abort', abort);
      if (signal?.aborted) abort();
      if (this.lostAs) lose(this.lostAs);
      work
        .then(resolve, (error: Error) => {
          if (/context was destroyed|navigat/i.test(error.message)) lose('navigated');
          else if (/closed|detached|crashed/i.test(error.message)) lose('crashed');
          else fail(error);
        })
        .finally(stop);
    });
  }
}
