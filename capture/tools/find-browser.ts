import { readFileSync, realpathSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { ScenewrightError } from '../../formats/errors.ts';
import type { Run } from '../../formats/progress.ts';
import { browserCandidates } from './browser-candidates.ts';
import { type Host, thisHost } from './host.ts';
import { installAdvice, thisSystem } from './install-advice.ts';
import { existingPrograms, identify, isProgram, programFromSetting, type ToolSource } from './programs.ts';

const SNAP = '/snap/bin/chromium';

/** A browser, and what Puppeteer needs to launch it. */
export interface Browser {
  path: string;
  source: ToolSource;
  headless: 'shell' | true;
  /** The browser's whole environment. */
  env: NodeJS.ProcessEnv;
  /** Flags to add to the recorder's own. */
  args: string[];
  /** Changes when the binary does. */
  identity: string;
}

/**
 * Finds the browser to record with: SCENEWRIGHT_CHROME, then the usual places, then the npm fallback.
 * It starts no process.
 */
export async function findBrowser(run: Run = {}, host: Host = thisHost()): Promise<Browser> {
  const browser = await locate(run, host);
  return host.env.SCENEWRIGHT_NO_SANDBOX === '1' ? { ...browser, args: [...browser.args, '--no-sandbox'] } : browser;
}

async function locate(run: Run, host: Host): Promise<Browser> {
  const setting = programFromSetting(host, 'SCENEWRIGHT_CHROME');
  if (setting) return describe(setting, 'setting', host);

  const installed = existingPrograms(browserCandidates(host)).find((path) => !isSnap(path));
  if (installed) return describe(installed, 'system', host);

  const { npmBrowser } = await import('./npm-browser.ts');
  const bundled = await npmBrowser(host, run);
  if (bundled) return bundled;
  if (isProgram(SNAP)) return describe(SNAP, 'system', host);

  throw new ScenewrightError(
    'no-browser',
    `No Chrome, Chromium or Edge was found. ${installAdvice('browser', thisSystem(host))}\n` +
      'If you have one in an unusual place, set SCENEWRIGHT_CHROME to its path.',
  );
}

function describe(found: string, source: ToolSource, host: Host): Browser {
  // Debian's launcher only calls the binary, without `exec`: a signal would end the shell and leave the browser.
  const called = scriptText(found).match(/^#!.*\n\s*(?:exec )?(\/\S+) "\$@"\s*$/)?.[1];
  const path = called && isProgram(called) ? called : found;
  const headless = /headless[-_]shell/i.test(basename(path)) ? 'shell' : true;
  return { path, source, headless, env: { ...host.env }, args: [], identity: identify(path) };
}

/** Ubuntu's `chromium-browser` is a stub for a snap that may not be there, and a snap is confined and slow to start. */
function isSnap(path: string): boolean {
  return basename(realpathSync(path)) === 'snap' || scriptText(path).includes('/snap/bin/');
}

function scriptText(path: string): string {
  try {
    return statSync(path).size < 16_384 ? readFileSync(path, 'utf8') : '';
  } catch {
    return '';
  }
}
