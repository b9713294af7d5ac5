import type { Frame, Page } from 'puppeteer-core';
import type { LiveCommand } from '../../formats/live-protocol.ts';

/** Times are on the stage's own clock. */
export interface Sighting {
  atMs: number;
  /** The frame that a refresh of the screen drew. Without one, this is when a command came. */
  frame?: number;
  isExact?: boolean;
}

type ProbedWindow = Window & { sightings: Sighting[] };

const PATIENCE_MS = 60_000;

/** Sends commands to the live page that a page embeds, and notes which frames reach the screen, and when. */
export class StageProbe {
  private constructor(
    private readonly page: Page,
    private readonly stage: Frame,
  ) {}

  /** Resolves once there is a picture. */
  static async attach(page: Page): Promise<StageProbe> {
    const timeout = PATIENCE_MS;
    const stage = await page.waitForFrame((frame) => frame.parentFrame() === page.mainFrame(), { timeout });
    const element = await stage.waitForSelector('[data-frame][data-exact]', { timeout });
    await element?.evaluate((shown) => {
      const sightings: Sighting[] = [];
      Object.assign(window, { sightings });
      let request = 0;
      new MutationObserver(() => {
        // A frame that is replaced before the next refresh is never seen.
        cancelAnimationFrame(request);
        request = requestAnimationFrame(() => {
          const seen = { frame: Number(shown.getAttribute('data-frame')), isExact: shown.hasAttribute('data-exact') };
          setTimeout(() => sightings.push({ ...seen, atMs: performance.now() }));
        });
      }).observe(shown, { attributeFilter: ['data-frame', 'data-exact'] });
      addEventListener('message', ({ data, timeStamp }) => {
        if (data?.type === 'seek' || data?.type === 'play') sightings.splice(0, sightings.length, { atMs: timeStamp });
      });
      return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    });
    return new StageProbe(page, stage);
  }

  send(command: LiveCommand): Promise<void> {
    return this.page.evaluate((message) => window.frames[0]?.postMessage(message, '*'), command);
  }

  /** The last seek or play, and all that was drawn since, once an exact frame in this range is among it. */
  async until(fromFrame: number, toFrame = fromFrame): Promise<Sighting[]> {
    await this.stage.waitForFunction(
      (least, most) =>
        (window as unknown as ProbedWindow).sightings.some(
          ({ frame = -1, isExact }) => isExact && frame >= least && frame <= most,
        ),
      { polling: 200, timeout: PATIENCE_MS },
      fromFrame,
      toFrame,
    );
    return this.stage.evaluate(() => (window as unknown as ProbedWindow).sightings);
  }
}
