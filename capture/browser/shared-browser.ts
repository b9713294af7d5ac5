import type { Machine } from '../record/page-count.ts';
import type { Browser as FoundBrowser } from '../tools/find-browser.ts';
import { BrowserHost } from './browser-host.ts';

/** A browser grows a little with each page, so it is replaced after this many sessions. */
const MAX_LOANS = 12;

/**
 * Keeps browsers warm between capture sessions. Each is lent to one session at a time, so a scene that hangs or crashes
 * its browser costs no other video anything.
 */
export class SharedBrowser {
  private readonly idle = new Set<BrowserHost>();
  private readonly loans = new WeakMap<BrowserHost, number>();
  private lent = 0;
  private isClosed = false;

  borrow(found: FoundBrowser, allowHosts: string[]): BrowserHost {
    const host = [...this.idle].find((each) => each.suits(found, allowHosts)) ?? new BrowserHost(found, allowHosts);
    this.idle.delete(host);
    this.lent++;
    this.loans.set(host, (this.loans.get(host) ?? 0) + 1);
    return host;
  }

  /** One session's part of the machine, while the others that hold a browser work too. */
  shareOf({ cores, memoryBytes }: Machine): Machine {
    const sessions = Math.max(1, this.lent);
    return { cores: cores / sessions, memoryBytes: memoryBytes / sessions };
  }

  async giveBack(host: BrowserHost): Promise<void> {
    this.lent--;
    if (this.isClosed || (this.loans.get(host) ?? 0) >= MAX_LOANS) return host.stop();
    const unlike = [...this.idle].filter((each) => !each.suits(host.found, host.allowHosts));
    this.idle.add(host);
    await this.drop(unlike);
  }

  /** Ends the idle browsers now, and the others as they are given back. */
  close(): Promise<void> {
    this.isClosed = true;
    return this.drop([...this.idle]);
  }

  private async drop(hosts: BrowserHost[]): Promise<void> {
    for (const host of hosts) this.idle.delete(host);
    await Promise.all(hosts.map((host) => host.stop()));
  }
}
