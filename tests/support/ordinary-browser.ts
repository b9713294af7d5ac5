import type { Browser } from 'puppeteer-core';
import { launchOrdinary } from '../../evals/bench/launch-ordinary.ts';
import { leftovers } from './leftovers.ts';

/** A browser as a viewer has it, with no experimental flag. It is closed after the test file. */
export async function ordinaryBrowser(...settings: Parameters<typeof launchOrdinary>): Promise<Browser> {
  const browser = await launchOrdinary(...settings);
  leftovers.push(() => browser.close());
  return browser;
}
