import { ScenewrightError } from '../../formats/errors.ts';
import { explainLaunchFailure } from './explain-launch-failure.ts';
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
  const { launch } = await import('puppeteer-core');
  const { path, headless, env } = found;
  const args = [
    ...found.args,
    '--disable-background-networking',
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  const browser = await launch({ executablePath: path, headless, env, args }).catch(async (error: unknown) => {
    throw await explainLaunchFailure(found, error);
  });
  try {
    return `${await browser.version()} at ${path}${origin(found.source, 'SCENEWRIGHT_CHROME')}`;
  } finally {
    await browser.close();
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
