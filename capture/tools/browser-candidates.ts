import { cacheHome, type Host, pathsOf, placesOnPath } from './host.ts';

/**
 * Where a browser may be, best first. A `*` stands for any part of one folder's name.
 * Every headless shell comes before every full browser, because it starts and draws faster.
 */
export function browserCandidates(host: Host): string[] {
  return [...headlessShells(host), ...fullBrowsers(host)];
}

function downloadCaches(host: Host): { puppeteer: string; playwright: string } {
  const { join } = pathsOf(host);
  const playwright = host.env.PLAYWRIGHT_BROWSERS_PATH;
  return {
    puppeteer: host.env.PUPPETEER_CACHE_DIR || join(host.home, '.cache', 'puppeteer'),
    // To Playwright, "0" means "inside node_modules".
    playwright: playwright && playwright !== '0' ? playwright : join(cacheHome(host), 'ms-playwright'),
  };
}

function headlessShells(host: Host): string[] {
  const { join } = pathsOf(host);
  const { puppeteer, playwright } = downloadCaches(host);
  const suffix = host.platform === 'win32' ? '.exe' : '';
  return [
    ...placesOnPath(host, ['chrome-headless-shell', 'chromium-headless-shell']),
    ...(host.platform === 'linux'
      ? ['/usr/lib/chromium/chromium-headless-shell', '/usr/lib64/chromium-browser/headless_shell']
      : []),
    join(puppeteer, 'chrome-headless-shell', '*', 'chrome-headless-shell-*', `chrome-headless-shell${suffix}`),
    join(playwright, 'chromium_headless_shell-*', 'chrome-*', `chrome-headless-shell${suffix}`),
    join(playwright, 'chromium_headless_shell-*', 'chrome-*', `headless_shell${suffix}`),
  ];
}

function fullBrowsers(host: Host): string[] {
  const { join } = pathsOf(host);
  const { puppeteer, playwright } = downloadCaches(host);
  const downloaded = (program: string) => [
    join(puppeteer, 'chrome', '*', 'chrome-*', program),
    join(playwright, 'chromium-*', 'chrome-*', program),
  ];

  if (host.platform === 'win32') {
    const roots = [
      host.env.ProgramFiles || 'C:\\Program Files',
      host.env['ProgramFiles(x86)'] || 'C:\\Program Files (x86)',
      cacheHome(host),
    ];
    const installed = (vendor: string, program: string) =>
      roots.map((root) => join(root, vendor, 'Application', program));
    return [
      ...placesOnPath(host, ['chrome', 'chromium']),
      ...installed('Google\\Chrome', 'chrome.exe'),
      ...installed('Chromium', 'chrome.exe'),
      ...downloaded('chrome.exe'),
      ...installed('Microsoft\\Edge', 'msedge.exe'),
    ];
  }

  const onPath = placesOnPath(host, ['google-chrome-stable', 'google-chrome', 'chromium', 'chromium-browser']);
  if (host.platform === 'darwin') {
    const bundle = (name: string) => `${name}.app/Contents/MacOS/${name}`;
    const installed = (name: string) => ['/', host.home].map((root) => join(root, 'Applications', bundle(name)));
    return [
      ...onPath,
      ...installed('Google Chrome'),
      ...installed('Chromium'),
      ...downloaded(bundle('Google Chrome for Testing')),
      ...downloaded(bundle('Chromium')),
      ...installed('Microsoft Edge'),
    ];
  }

  return [
    ...onPath,
    '/opt/google/chrome/chrome',
    '/usr/bin/chromium',
    '/usr/bin/chromium-browser',
    ...downloaded('chrome'),
    ...placesOnPath(host, ['microsoft-edge-stable', 'microsoft-edge']),
    '/opt/microsoft/msedge/msedge',
  ];
}
