import { ScenewrightError } from '../../formats/errors.ts';
import { BrowserHost } from '../browser/browser-host.ts';
import { PageLost } from '../browser/stage-page.ts';
import { probeFastPath } from '../record/probe-fast-path.ts';
import { findBrowser } from './find-browser.ts';
import { findFfmpeg } from './find-ffmpeg.ts';
import type { ToolSource } from './programs.ts';
import { runFfmpeg } from './run-ffmpeg.ts';

/** The state of one outside tool. */
export interface ToolReport {
  name: string;
  ok: boolean;
  detail: string;
  fix?: string;
}

/** Finds and starts the browser and ffmpeg, and says of each what it is, or what is wrong and how to mend it. */
export function inspectTools(): Promise<ToolReport[]> {
  return Promise.all([inspect('browser', describeBrowser), inspect('ffmpeg', describeFfmpeg)]);
}

async function inspect(name: string, describe: () => Promise<string>): Promise<ToolReport> {
  try {
    return { name, ok: true, detail: await describe() };
  } catch (error) {
    if (!(error instanceof ScenewrightError)) throw error;
    const [, detail = error.message, fix] = error.message.match(/^(.*?)\s((?:Install|Set|Another) .*)$/s) ?? [];
    return { name, ok: false, detail, fix };
  }
}

async function describeBrowser(): Promise<string> {
  const found = await findBrowser();
  const host = new BrowserHost(found, []);
  try {
    const { page } = await host.open();
    const lack = await probeFastPath(host, page);
    const path = lack ? `it records by screenshots, which is slower, because ${lack}` : 'the fast path works';
    return `${await page.browserVersion()} at ${found.path}${origin(found.source, 'SCENEWRIGHT_CHROME')}; ${path}`;
  } catch (error) {
    if (!(error instanceof PageLost)) throw error;
    const fix = 'Set SCENEWRIGHT_CHROME to another, or free some memory and space in the temporary folder.';
    throw new ScenewrightError('browser-failed', `The browser at ${found.path} ${error.kind} on a test page. ${fix}`);
  } finally {
    await host.stop();
  }
}

async function describeFfmpeg(): Promise<string> {
  const { path, source, passedOver } = await findFfmpeg();
  const { stdout } = await runFfmpeg(['-version']);
  const version = stdout.toString().match(/version (\S+)/)?.[1] ?? 'of unknown version';
  return [`${version} at ${path}${origin(source, 'SCENEWRIGHT_FFMPEG')}`, ...passedOver].join('; ');
}

function origin(source: ToolSource, variable: string): string {
  return { setting: ` (from ${variable})`, system: '', npm: ' (the npm fallback)' }[source];
}
