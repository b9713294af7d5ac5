import { cacheHome, type Host, pathsOf, placesOnPath } from './host.ts';

/** Where ffmpeg may be, best first: PATH, then the package managers' folders, which a service's PATH often lacks. */
export function ffmpegCandidates(host: Host): string[] {
  return [...new Set([...placesOnPath(host, ['ffmpeg']), ...usualPlaces(host)])];
}

function usualPlaces(host: Host): string[] {
  const { join } = pathsOf(host);
  if (host.platform === 'win32') {
    return [
      join(cacheHome(host), 'Microsoft', 'WinGet', 'Links'),
      join(host.env.ProgramData || 'C:\\ProgramData', 'chocolatey', 'bin'),
      join(host.home, 'scoop', 'shims'),
      join(host.env.ProgramFiles || 'C:\\Program Files', 'ffmpeg', 'bin'),
      'C:\\ffmpeg\\bin',
    ].map((folder) => join(folder, 'ffmpeg.exe'));
  }
  const folders =
    host.platform === 'darwin'
      ? ['/opt/homebrew/bin', '/usr/local/bin', '/opt/local/bin']
      : ['/usr/local/bin', '/usr/bin', join(host.home, '.local', 'bin'), '/home/linuxbrew/.linuxbrew/bin'];
  return folders.map((folder) => join(folder, 'ffmpeg'));
}
