import { rm } from 'node:fs/promises';
import type { Browser } from 'puppeteer-core';
import { TEST_CARD_SIZE } from '../../formats/stage-protocol.ts';
import { makeScratchFolder } from '../files/scratch.ts';
import type { Browser as FoundBrowser } from '../tools/find-browser.ts';
import { launchBrowser } from './launch-browser.ts';
import { StagePage } from './stage-page.ts';
import { type Site, StageServer } from './stage-server.ts';

export interface OpenPage {
  page: StagePage;
  close(): Promise<void>;
}

interface BlankPage {
  page: StagePage;
  server: StageServer;
  url: string;
}

interface Running {
  browser: Browser;
  server: StageServer;
  profile: string;
}

/** One browser and its server, started when first needed, and again after `stop`. */
export class BrowserHost {
  /** How often the browser has been stopped, by which a page's user can tell a crash from another's doing. */
  stops = 0;
  private running?: Promise<Running>;
  private spare?: Promise<BlankPage>;

  constructor(
    readonly found: FoundBrowser,
    readonly allowHosts: string[],
  ) {}

  suits(found: FoundBrowser, allowHosts: string[]): boolean {
    return found.identity === this.found.identity && allowHosts.join() === this.allowHosts.join();
  }

  /** Starts the browser and opens a page for the next `open`, without waiting. A failure is reported by `open`. */
  warmUp(): void {
    this.spare ??= this.openBlank();
    this.spare.catch(() => {});
  }

  /** A page at the size of the test card. */
  async open(site: Site): Promise<OpenPage> {
    const { spare } = this;
    this.spare = undefined;
    // A browser that was kept warm may have died meanwhile.
    const hasDied = this.running && !(await this.running).browser.connected;
    if (hasDied) await this.stop();
    const { page, server, url } = await ((!hasDied && spare) || this.openBlank());
    server.give(url, site);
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
    this.spare = undefined;
    this.stops++;
    const running = await stopping?.catch(() => undefined);
    if (!running) return;
    running.server.close();
    await kill(running.browser);
    await removeProfile(running.profile);
  }

  private async openBlank(): Promise<BlankPage> {
    const { browser, server } = await this.start();
    const url = server.add();
    return { page: await StagePage.open(browser, url, TEST_CARD_SIZE), server, url };
  }

  private start(): Promise<Running> {
    this.running ??= (async () => {
      const { found, allowHosts } = this;
      const server = new StageServer(allowHosts);
      const proxyPort = await server.listen();
      const profile = makeScratchFolder();
      try {
        return { server, profile, browser: await launchBrowser({ found, proxyPort, allowHosts, profile }) };
      } catch (error) {
        server.close();
        await removeProfile(profile);
        throw error;
      }
    })();
    return this.running;
  }
}

function removeProfile(profile: string): Promise<void> {
  return rm(profile, { recursive: true, force: true, maxRetries: 5 });
}

async function kill(browser: Browser): Promise<void> {
  const child = browser.process();
  if (!child?.pid || child.exitCode !== null || child.signalCode !== null) return;
  if (process.platform === 'win32') return browser.close();
  const exited = new Promise((resolve) => child.once('exit', resolve));
  // Puppeteer makes the browser the leader of a process group, which holds its helpers too.
  process.kill(-child.pid, 'SIGKILL');
  await exited;
}
