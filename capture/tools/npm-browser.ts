import { createReadStream, createWriteStream, existsSync, readFileSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createBrotliDecompress } from 'node:zlib';
import { ScenewrightError } from '../../formats/errors.ts';
import type { Run } from '../../formats/progress.ts';
import { clearPartialFiles, partialName } from '../files/scratch.ts';
import type { Browser } from './find-browser.ts';
import type { Host } from './host.ts';
import { toolCache } from './tool-cache.ts';

const BUNDLED_LIBRARIES = ['libnss3.so', 'libnssutil3.so', 'libnspr4.so', 'libexpat.so.1'];
const LIBRARY_FOLDERS = ['/usr/lib/x86_64-linux-gnu', '/lib/x86_64-linux-gnu', '/usr/lib64', '/lib64', '/usr/lib'];

// The package's own fonts.conf names only AWS Lambda's folders. This one adds its font to whatever the system has.
const FONTS_CONF = `<?xml version="1.0"?>
<fontconfig>
  <include ignore_missing="yes">/etc/fonts/fonts.conf</include>
  <dir>/usr/share/fonts</dir>
  <dir prefix="xdg">fonts</dir>
  <dir prefix="relative">fonts</dir>
  <cachedir prefix="relative">font-cache</cachedir>
</fontconfig>
`;

/**
 * The Chromium of the package `@sparticuz/chromium`, unpacked on first use; undefined where it can't run.
 * The package's own launcher is not used: it unpacks in place into a shared folder, and turns web security off.
 * So the Node 22 that the package asks for doesn't matter. Its last release for Node 20 has Chromium 147, whose
 * `drawElementImage` drops transforms and opacity inside an iframe.
 */
export async function npmBrowser(host: Host, run: Run = {}): Promise<Browser | undefined> {
  const root = host.platform === 'linux' && host.arch === 'x64' ? findPackage() : undefined;
  if (!root) return undefined;

  const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as { version: string };
  const folder = join(toolCache(host), `chromium-${version}`);
  const path = join(folder, 'chrome-headless-shell');
  if (!existsSync(path)) {
    const message = `No browser is installed, so the bundled Chromium ${version} is being unpacked to ${folder}.`;
    run.onProgress?.({ type: 'notice', level: 'info', message });
    await unpack(join(root, 'bin'), folder);
  }

  const env: NodeJS.ProcessEnv = { FONTCONFIG_FILE: join(folder, 'fonts.conf'), ...host.env };
  if (!BUNDLED_LIBRARIES.every((name) => LIBRARY_FOLDERS.some((system) => existsSync(join(system, name))))) {
    env.LD_LIBRARY_PATH = [host.env.LD_LIBRARY_PATH, join(folder, 'lib')].filter(Boolean).join(':');
  }
  return { path, source: 'npm', headless: 'shell', env, args: [], identity: `npm-chromium-${version}` };
}

function findPackage(): string | undefined {
  try {
    // The package does not export its package.json; its entry point is build/index.js.
    return join(dirname(createRequire(import.meta.url).resolve('@sparticuz/chromium')), '..');
  } catch {
    return undefined;
  }
}

/** The folder appears whole or not at all, so an interrupted run, or two at once, leave no broken browser. */
async function unpack(archives: string, folder: string): Promise<void> {
  const { extract } = await import('tar-fs');
  await clearPartialFiles(dirname(folder));
  const draft = partialName(folder);
  await mkdir(draft);
  const inflate = (name: string, target: NodeJS.WritableStream) =>
    pipeline(createReadStream(join(archives, name)), createBrotliDecompress({ chunkSize: 2 ** 20 }), target);
  try {
    await inflate('chromium.br', createWriteStream(join(draft, 'chrome-headless-shell'), { mode: 0o755 }));
    for (const name of ['swiftshader.tar.br', 'al2023.tar.br', 'fonts.tar.br']) {
      await inflate(name, extract(draft, { chown: false } as Parameters<typeof extract>[1]));
    }
    await writeFile(join(draft, 'fonts.conf'), FONTS_CONF);
    if (!existsSync(join(folder, 'chrome-headless-shell'))) await rename(draft, folder);
  } catch (error) {
    if (existsSync(join(folder, 'chrome-headless-shell'))) return;
    throw new ScenewrightError(
      'unpack-failed',
      `The bundled Chromium could not be unpacked to ${folder}: ${(error as Error).message}\n` +
        'It needs 250 MB. Delete that folder if it exists, or set XDG_CACHE_HOME to another place.',
    );
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}
