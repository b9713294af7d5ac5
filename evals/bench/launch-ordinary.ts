import { type Browser, type LaunchOptions, launch } from 'puppeteer-core';
import { findBrowser } from '../../capture/tools/find-browser.ts';

/** A browser as a viewer has it, with no experimental flag. */
export async function launchOrdinary(
  args: string[] = [],
  options: Pick<LaunchOptions, 'networkEnabled'> = {},
): Promise<Browser> {
  const found = await findBrowser();
  return launch({
    executablePath: found.path,
    headless: found.headless,
    env: found.env,
    pipe: true,
    ...options,
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      ...found.args,
      ...args,
    ],
  });
}
