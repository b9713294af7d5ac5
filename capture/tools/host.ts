import { homedir } from 'node:os';
import { posix, win32 } from 'node:path';

/** What a search for tools depends on. It is passed in, so that any platform's search can be tested on any other. */
export interface Host {
  platform: NodeJS.Platform;
  arch: string;
  home: string;
  env: NodeJS.ProcessEnv;
}

/** The machine that this process runs on. */
export function thisHost(): Host {
  return { platform: process.platform, arch: process.arch, home: homedir(), env: process.env };
}

/** The path functions of the host's platform. */
export function pathsOf(host: Host): typeof posix {
  return host.platform === 'win32' ? win32 : posix;
}

/** Where a program with one of these names would be on PATH. Relative entries are left out: they would run a project's files. */
export function placesOnPath(host: Host, names: string[]): string[] {
  const { delimiter, isAbsolute, join } = pathsOf(host);
  const folders = (host.env.PATH ?? host.env.Path ?? '')
    .split(delimiter)
    .map((folder) => folder.replace(/^"(.*)"$/, '$1'))
    .filter((folder) => isAbsolute(folder));
  const suffix = host.platform === 'win32' ? '.exe' : '';
  return names.flatMap((name) => folders.map((folder) => join(folder, name + suffix)));
}

/** The folder in which the platform's programs keep each user's caches. */
export function cacheHome(host: Host): string {
  const { join } = pathsOf(host);
  if (host.platform === 'win32') return host.env.LOCALAPPDATA || join(host.home, 'AppData', 'Local');
  if (host.platform === 'darwin') return join(host.home, 'Library', 'Caches');
  return host.env.XDG_CACHE_HOME || join(host.home, '.cache');
}
