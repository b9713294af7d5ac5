import { describe, expect, it } from 'vitest';
import { explainLaunchFailure } from './explain-launch-failure.ts';
import { familyOf, installAdvice } from './install-advice.ts';
import { libraryCommand } from './library-packages.ts';

const browser = { path: '/opt/nowhere/chrome', env: process.env };
const debian = { family: 'debian', isRoot: false } as const;
const lacking = (name: string) =>
  new Error(`Failed to launch\nchrome: error while loading shared libraries: ${name}: cannot open shared object file`);

describe('a browser that does not start', () => {
  it('gets the command for its missing library', async () => {
    const { code, message } = await explainLaunchFailure(browser, lacking('libnss3.so'), debian);
    expect(code).toBe('missing-libraries');
    expect(message).toMatch(/\n {2}sudo apt-get update && sudo apt-get install -y libnss3$/);
  });

  it("gets the distribution's browser when the library's package is unknown", async () => {
    const { message } = await explainLaunchFailure(browser, lacking('libodd.so.1'), debian);
    expect(message).toMatch(/libodd\.so\.1.*install -y chromium-headless-shell/s);
  });

  it('is told apart when the sandbox is the cause', async () => {
    const { message } = await explainLaunchFailure(browser, new Error('[FATAL] No usable sandbox!'), debian);
    expect(message).toContain('SCENEWRIGHT_NO_SANDBOX=1');
  });

  it('otherwise keeps what the browser said, without a stack', async () => {
    const { message } = await explainLaunchFailure(browser, new Error('Illegal instruction\n    at launch'), debian);
    expect(message).toContain('Illegal instruction');
    expect(message).not.toContain('at launch');
  });
});

describe('install commands', () => {
  it.each([
    ['ID=debian', 'apt-get update && apt-get install -y libnss3 libgbm1'],
    ['ID=linuxmint\nID_LIKE="ubuntu debian"', 'apt-get update && apt-get install -y libnss3 libgbm1'],
    ['ID=manjaro\nID_LIKE=arch', 'pacman -S --needed nss mesa'],
    [
      'VERSION_ID="9"\nID="rocky"\nID_LIKE="rhel centos fedora"',
      "dnf install -y 'libnss3.so()(64bit)' 'libsmime3.so()(64bit)' 'libgbm.so.1()(64bit)'",
    ],
    ['ID=nixos', undefined],
  ])('fit %j', (osRelease, command) => {
    const system = { family: familyOf('linux', osRelease), isRoot: true };
    expect(libraryCommand(['libnss3.so', 'libsmime3.so', 'libgbm.so.1'], system)).toBe(command);
  });

  it("don't send Ubuntu to its snap", () => {
    expect(installAdvice('browser', { family: 'ubuntu', isRoot: false })).not.toContain('apt-get');
  });
});
