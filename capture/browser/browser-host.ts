import type { Browser } from 'puppeteer-core';
import type { Size } from '../../formats/video.ts';
import type { Browser as FoundBrowser } from '../tools/find-browser.ts';
import { launchBrowser } from './launch-browser.ts';
import { StagePage } from './stage-page.ts';
import { type Site, StageServer } from './stage-server.ts';

export interface OpenPage {
  page: StagePage;
  close(): Promise<void>;
}

/** One browser and its server, started when first needed, and again after `stop`. */
export class BrowserHost {
  private running?: Promise<{ browser: Browser; server: StageServer }>;

  constructor(
    private readonly found: FoundBrowser,
    private readonly allowHosts: string[],
    private readonly scratch: () => string,
  ) {}

  /** Starts the browser without waiting for it. A failure is reported by `open`. */
  warmUp(): void {
    this.start().catch(() => {});
  }

  async open(site: Site, size: Size): Promise<OpenPage> {
    const { browser, server } = await this.start();
    const url = server.add(site);
    const page = await StagePage.open(browser, url, size);
    return {
      page,
      close: () => {
        server.remove(url);
        return page.close();
      },
    };
  }

  /** Ends the browser at once. It has nothing to save, and a stuck page would hold up an orderly exit. */
  async stop(): Promise<void> {
    const stopping = this.running;
    this.running = undefined;
    const running = await stopping?.catch(() => undefined);
    if (!running) return;
    running.server.close();
    const child = running.browser.process();
    if (!child?.pid || child.exitCode !== null || child.signalCode !== null) return;
    if (process.platform === 'win32') return running.browser.close();
    const exited = new Promise((resolve) => child.once('exit', resolve));
    // Puppeteer makes the browser the leader of a process group, which holds its helpers too.
    process.kill(-child.pid, 'SIGKILL');
    await exited;
  }

  private start(): Promise<{ browser: Browser; server: StageServer }> {
    this.running ??= (async () => {
      const { found, allowHosts } = this;
      const server = new StageServer(allowHosts);
      const proxyPort = await server.listen();
      try {
        return { server, browser: await launchBrowser({ found, proxyPort, allowHosts, scratch: this.scratch() }) };
      } catch (error) {
        server.close();
        throw error;
      }
    })();
    return this.running;
  }
}
