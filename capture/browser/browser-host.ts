import { rm } from 'node:fs/promises';
import type { Browser } from 'puppeteer-core';
import { TEST_CARD_SIZE } from '../../formats/stage-protocol.ts';
import { makeScratchFolder } from '../files/scratch.ts';
import type { Browser as FoundBrowser } from '../tools/find-browser.ts';
import { killGroup, launchBrowser } from './launch-browser.ts';
import { MemoryGuard } from './memory-guard.ts';
import { PageLost, StagePage } from './stage-page.ts';
import { type Site, StageServer } from './stage-server.ts';

export interface OpenPage {
  page: StagePage;
  close(): Promise<void>;
}

interface BlankPage {
  page: StagePage;
  server: StageServer;
  guard: MemoryGuard;
  url: string;
}

interface Running {
  browser: Browser;
  server: StageServer;
  guard: MemoryGuard;
  profile: string;
}

/** One browser and its server, started when first needed, and again after `stop`. */
export class BrowserHost {
  /** How often the browser has been stopped, by which a page's user can tell a crash from another's doing. */
  stops = 0;
  private running?: Promise<Running>;
  private spare?: Promise<BlankPage>;
  private stopping: Promise<unknown> = Promise.resolve();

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

  /** A page at the size of the test card. Without a site, it sees only our own files. */
  async open(site?: Site): Promise<OpenPage> {
    const { spare } = this;
    this.spare = undefined;
    // A browser that was kept warm may have died meanwhile.
    const hasDied = this.running && !(await this.running).browser.connected;
    if (hasDied) await this.stop();
    const { page, server, guard, url } = await ((!hasDied && spare) || this.openBlank());
    if (site) server.give(url, site);
    const release = guard.hold();
    return {
      page,
      close: () => {
        release();
        server.remove(url);
        return page.close();
      },
    };
  }

  /** Ends the browser at once. It has nothing to save, and a stuck page would hold up an orderly exit. */
  async stop(): Promise<void> {
    const ending = this.running?.then(end, () => {});
    this.running = undefined;
    this.spare = undefined;
    this.stops++;
    // Another page may have begun to stop it, and the last caller must find it gone.
    this.stopping = Promise.allSettled([this.stopping, ending]);
    await this.stopping;
  }

  private async openBlank(): Promise<BlankPage> {
    const { browser, server, guard } = await this.start();
    const url = server.add();
    const page = await StagePage.open(browser, guard, url, TEST_CARD_SIZE).catch((error: unknown) => {
      throw error instanceof PageLost ? error : new PageLost(browser.connected ? 'crashed' : 'died', undefined);
    });
    return { page, server, guard, url };
  }

  private start(): Promise<Running> {
    this.running ??= (async () => {
      const { found, allowHosts } = this;
      const server = new StageServer(allowHosts);
      const proxyPort = await server.listen();
      const profile = makeScratchFolder();
      try {
        const browser = await launchBrowser({ found, proxyPort, allowHosts, profile });
        return { server, profile, browser, guard: new MemoryGuard(browser) };
      } catch (error) {
        server.close();
        await removeProfile(profile);
        throw error;
      }
    })();
    return this.running;
  }
}

async function end({ server, browser, profile }: Running): Promise<void> {
  server.close();
  await kill(browser);
  await removeProfile(profile);
}

function removeProfile(profile: string): Promise<void> {
  return rm(profile, { recursive: true, force: true, maxRetries: 5 });
}

async function kill(browser: Browser): Promise<void> {
  const child = browser.process();
  if (!child?.pid || child.exitCode !== null || child.signalCode !== null) return;
  if (process.platform === 'win32') return browser.close();
  const exited = new Promise((resolve) => child.once('exit', resolve));
  killGroup(child.pid);
  await exited;
}
