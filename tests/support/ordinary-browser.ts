import { type Browser, launch } from 'puppeteer-core';
import { findBrowser } from '../../capture/tools/find-browser.ts';
import { leftovers } from './leftovers.ts';

/** A browser as a viewer has it, with no experimental flag. It is closed after the test file. */
export async function ordinaryBrowser(args: string[] = []): Promise<Browser> {
  const found = await findBrowser();
  const browser = await launch({
    executablePath: found.path,
    headless: found.headless,
    env: found.env,
    pipe: true,
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      ...found.args,
      ...args,
    ],
  });
  leftovers.push(() => browser.close());
  return browser;
}
