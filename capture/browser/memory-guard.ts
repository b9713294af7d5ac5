import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser } from 'puppeteer-core';
import { filledBytes, processFacts } from '../processes/process-facts.ts';
import { thisMachine } from '../record/page-count.ts';

const POLL_MS = 200;
const MOST_BYTES_EACH = 3e9;
/** The rest is for Node, the encoders and the system. */
const SHARE_OF_MACHINE = 0.75;
/** The browser tells of a page's end within this time. */
const ECHO_POLLS = 25;

/**
 * Kills the browser's largest process when it, or the whole browser, fills too much memory. V8 limits only its heap, and
 * not buffers, canvases or the DOM. It works on Linux alone.
 */
export class MemoryGuard {
  private pages = 0;
  private isPolling = false;
  private killed?: { bytes: number; pollsAgo: number };

  constructor(private readonly browser: Browser) {}

  /** Guards the browser until the returned function is called. */
  hold(): () => void {
    this.pages++;
    // It fails only when the browser has gone, which its pages report.
    if (!this.isPolling && process.platform === 'linux') this.poll().catch(() => {});
    return () => void this.pages--;
  }

  /** Asked by a page that has crashed: how much it had filled, if that was the cause. */
  claimKill(): number | undefined {
    const { killed } = this;
    this.killed = undefined;
    return killed && killed.pollsAgo < ECHO_POLLS ? killed.bytes : undefined;
  }

  private async poll(): Promise<void> {
    this.isPolling = true;
    const session = await this.browser.target().createCDPSession();
    const mostBytes = thisMachine().memoryBytes * SHARE_OF_MACHINE;
    for (; this.pages > 0; await sleep(POLL_MS, undefined, { ref: false })) {
      if (this.killed && ++this.killed.pollsAgo < ECHO_POLLS) continue;
      this.judge((await session.send('SystemInfo.getProcessInfo')).processInfo, mostBytes);
    }
    this.isPolling = false;
    await session.detach();
  }

  private judge(listed: { id: number; type: string }[], mostBytes: number): void {
    const leader = this.browser.process()?.pid;
    // A browser in a container of its own numbers its processes in its own way, and those ids are others' here.
    const own = listed.filter(({ id }) => leader !== undefined && processFacts(id)?.group === leader);
    const sized = own.map((each) => ({ ...each, bytes: filledBytes(each.id) })).sort((a, b) => b.bytes - a.bytes);
    const [largest] = sized;
    if (!leader || !largest) return;
    if (largest.bytes < MOST_BYTES_EACH && sized.reduce((sum, { bytes }) => sum + bytes, 0) < mostBytes) return;
    this.killed = { bytes: largest.bytes, pollsAgo: 0 };
    try {
      // Without its other processes, such as the one for WebGL, the browser would go on and draw wrong pictures.
      process.kill(largest.type === 'renderer' ? largest.id : -leader, 'SIGKILL');
    } catch {
      // It has just ended by itself.
    }
  }
}
