import { execFile } from 'node:child_process';
import { ScenewrightError } from '../../formats/errors.ts';
import type { Browser } from './find-browser.ts';
import { thisHost } from './host.ts';
import { installAdvice, type System, thisSystem } from './install-advice.ts';
import { libraryCommand } from './library-packages.ts';

/** Turns a browser's failure to start into a message with the cause and the command that mends it. */
export async function explainLaunchFailure(
  browser: Pick<Browser, 'path' | 'env'>,
  error: unknown,
  system: System = thisSystem(thisHost()),
): Promise<ScenewrightError> {
  const said = error instanceof Error ? error.message : String(error);
  const another = `${installAdvice('browser', system)}\nSCENEWRIGHT_CHROME chooses between browsers.`;

  // The loader names only the first missing library; ldd names them all, so that one command is enough.
  const named = [...said.matchAll(/error while loading shared libraries: ([\w.+-]+):/g)].flatMap((m) => m[1] ?? []);
  const missing = [...new Set([...named, ...(await librariesNotFound(browser))])];
  if (missing.length > 0) {
    const command = libraryCommand(missing, system);
    return new ScenewrightError(
      'missing-libraries',
      `The browser at ${browser.path} needs system libraries that are not installed: ${missing.join(', ')}.\n` +
        (command ? `Install them with:\n  ${command}` : `A packaged browser brings its own. ${another}`),
    );
  }

  if (/No usable sandbox|SUID sandbox helper|Failed to move to new namespace/i.test(said)) {
    return new ScenewrightError(
      'no-sandbox',
      `The browser at ${browser.path} can't start its sandbox, because this system forbids user namespaces, ` +
        'as Ubuntu 23.10 and later and most containers do.\n' +
        "Install Google Chrome's own package, which is allowed one, and set SCENEWRIGHT_CHROME to it. " +
        'Or, if you trust the scenes that you record, set SCENEWRIGHT_NO_SANDBOX=1.',
    );
  }

  const lines = said
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line && line !== 'stderr:' && !/^(TROUBLESHOOTING|at |#\d)/.test(line));
  return new ScenewrightError(
    'browser-failed',
    `The browser at ${browser.path} did not start:\n  ${lines.slice(0, 5).join('\n  ')}\nAnother may work. ${another}`,
  );
}

function librariesNotFound({ path, env }: Pick<Browser, 'path' | 'env'>): Promise<string[]> {
  if (process.platform !== 'linux') return Promise.resolve([]);
  return new Promise((resolve) => {
    execFile('ldd', [path], { env: { ...env, LC_ALL: 'C' }, timeout: 10_000 }, (_error, stdout) => {
      resolve([...stdout.matchAll(/^\s*([\w.+-]+) => not found/gm)].flatMap((match) => match[1] ?? []));
    });
  });
}
