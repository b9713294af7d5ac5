import { installCommand, type System } from './install-advice.ts';

/**
 * The libraries that Chromium links to, with the package that holds them on Debian and on Arch.
 * Since 2024 Debian and Ubuntu add "t64" to some names, and provide the old name too; see `aptName` for the exception.
 */
const PACKAGES: [library: RegExp, debian: string, arch: string][] = [
  [/^lib(nss3|nssutil3|smime3|ssl3|softokn3)\./, 'libnss3', 'nss'],
  [/^lib(nspr4|plc4|plds4)\./, 'libnspr4', 'nspr'],
  [/^libexpat\./, 'libexpat1', 'expat'],
  [/^libsqlite3\./, 'libsqlite3-0', 'sqlite'],
  [/^lib(glib|gobject|gio)-2/, 'libglib2.0-0', 'glib2'],
  [/^libatk-1/, 'libatk1.0-0', 'at-spi2-core'],
  [/^libatk-bridge-/, 'libatk-bridge2.0-0', 'at-spi2-core'],
  [/^libatspi\./, 'libatspi2.0-0', 'at-spi2-core'],
  [/^libdbus-1\./, 'libdbus-1-3', 'dbus'],
  [/^libcups\./, 'libcups2', 'libcups'],
  [/^libasound\./, 'libasound2', 'alsa-lib'],
  [/^libdrm\./, 'libdrm2', 'libdrm'],
  [/^libgbm\./, 'libgbm1', 'mesa'],
  [/^libudev\./, 'libudev1', 'systemd-libs'],
  [/^libX11\./, 'libx11-6', 'libx11'],
  [/^libxcb\./, 'libxcb1', 'libxcb'],
  [/^libXcomposite\./, 'libxcomposite1', 'libxcomposite'],
  [/^libXdamage\./, 'libxdamage1', 'libxdamage'],
  [/^libXext\./, 'libxext6', 'libxext'],
  [/^libXfixes\./, 'libxfixes3', 'libxfixes'],
  [/^libXrandr\./, 'libxrandr2', 'libxrandr'],
  [/^libxkbcommon\./, 'libxkbcommon0', 'libxkbcommon'],
  [/^libpango-1/, 'libpango-1.0-0', 'pango'],
  [/^libcairo\./, 'libcairo2', 'cairo'],
  [/^libfontconfig\./, 'libfontconfig1', 'fontconfig'],
  [/^libfreetype\./, 'libfreetype6', 'freetype2'],
];

/** The one command that installs all these shared libraries, or undefined if we don't know it. */
export function libraryCommand(libraries: string[], system: System): string | undefined {
  const { family } = system;
  // RPM packages can be asked for by the library that they hold.
  if (family === 'fedora' || family === 'suse') {
    return installCommand(
      system,
      libraries.map((library) => `'${library}()(64bit)'`),
    );
  }
  if (family !== 'debian' && family !== 'ubuntu' && family !== 'arch') return undefined;

  const names = new Set<string>();
  for (const library of libraries) {
    const row = PACKAGES.find(([pattern]) => pattern.test(library));
    if (!row) return undefined;
    names.add(family === 'arch' ? row[2] : aptName(row[1]));
  }
  return installCommand(system, [...names]);
}

/** Two packages provide "libasound2" on newer releases, so apt refuses that name; this pattern fits old and new. */
function aptName(name: string): string {
  return name === 'libasound2' ? "'^libasound2(t64)?$'" : name;
}
