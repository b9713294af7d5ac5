import { describe, expect, it } from 'vitest';
import { browserCandidates } from './browser-candidates.ts';
import { ffmpegCandidates } from './ffmpeg-candidates.ts';
import type { Host } from './host.ts';

const linux: Host = { platform: 'linux', arch: 'x64', home: '/home/a b', env: { PATH: '/opt/bin:.::bin:/usr/bin' } };
const mac: Host = { platform: 'darwin', arch: 'arm64', home: '/Users/a', env: {} };
const windows: Host = {
  platform: 'win32',
  arch: 'x64',
  home: 'C:\\Users\\a',
  env: { Path: '"D:\\My Tools";C:\\Windows', ProgramFiles: 'D:\\Programs' },
};

describe('where a browser is looked for', () => {
  it.each([
    [linux, '/opt/bin/chromium-headless-shell'],
    [linux, '/opt/google/chrome/chrome'],
    [linux, '/usr/bin/microsoft-edge'],
    [linux, '/home/a b/.cache/puppeteer/chrome-headless-shell/*/chrome-headless-shell-*/chrome-headless-shell'],
    [linux, '/home/a b/.cache/ms-playwright/chromium-*/chrome-*/chrome'],
    [mac, '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'],
    [mac, '/Users/a/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge'],
    [mac, '/Users/a/Library/Caches/ms-playwright/chromium_headless_shell-*/chrome-*/headless_shell'],
    [windows, 'D:\\My Tools\\chrome-headless-shell.exe'],
    [windows, 'D:\\Programs\\Google\\Chrome\\Application\\chrome.exe'],
    [windows, 'C:\\Users\\a\\AppData\\Local\\Google\\Chrome\\Application\\chrome.exe'],
    [windows, 'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe'],
  ])('case %#', (host, path) => {
    expect(browserCandidates(host)).toContain(path);
  });

  it.each([linux, mac, windows])('puts headless shells first on $platform', (host) => {
    const kinds = browserCandidates(host).map((path) => (/headless/.test(path) ? 's' : 'f'));
    expect(kinds.join('')).toMatch(/^s+f+$/);
  });

  it('follows moved caches', () => {
    const env = { PUPPETEER_CACHE_DIR: '/one', PLAYWRIGHT_BROWSERS_PATH: '/two' };
    expect(browserCandidates({ ...linux, env })).toEqual(
      expect.arrayContaining(['/one/chrome/*/chrome-*/chrome', '/two/chromium-*/chrome-*/chrome']),
    );
  });
});

describe('where ffmpeg is looked for', () => {
  it("is PATH, less its relative entries, then the package managers' folders", () => {
    expect(ffmpegCandidates(linux).slice(0, 3)).toEqual([
      '/opt/bin/ffmpeg',
      '/usr/bin/ffmpeg',
      '/usr/local/bin/ffmpeg',
    ]);
    expect(ffmpegCandidates(mac)[0]).toBe('/opt/homebrew/bin/ffmpeg');
    expect(ffmpegCandidates(windows)[0]).toBe('D:\\My Tools\\ffmpeg.exe');
    expect(ffmpegCandidates(windows)).toContain('C:\\Users\\a\\scoop\\shims\\ffmpeg.exe');
  });
});
