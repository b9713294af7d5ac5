import { TEST_CARD_SIZE } from '../../formats/stage-protocol.ts';
import type { BrowserHost } from '../browser/browser-host.ts';
import { PageLost, type StagePage } from '../browser/stage-page.ts';
import { toDataUrl } from './data-url.ts';

/** Anti-aliasing and dithering differ by less than this; a blank or shifted picture by far more. */
const MAX_MEAN_DIFFERENCE = 2;

/** Browsers that have drawn the test card well. That depends on neither the page nor the video. */
const proven = new WeakSet<BrowserHost>();

/** Why this browser can't use the fast path, if it can't. The API is experimental, so its picture is checked too. */
export async function probeFastPath(host: BrowserHost, page: StagePage): Promise<string | undefined> {
  if (proven.has(host)) return undefined;
  try {
    if (!(await page.call('canDrawElements', []))) return 'it has no drawElementImage';
    const drawn = await page.call('drawTestCard', []);
    const shot = toDataUrl(await page.screenshot(TEST_CARD_SIZE, 1, 'png'), 'png');
    const difference = await page.call('compare', [drawn, shot]);
    if (difference > MAX_MEAN_DIFFERENCE) return 'its drawElementImage gives a different picture from a screenshot';
    proven.add(host);
    return undefined;
  } catch (error) {
    if (error instanceof PageLost) throw error;
    return `its drawElementImage failed (${(error as Error).message.split('\n')[0]})`;
  }
}
