import type { Browser } from 'puppeteer-core';
import { passOnNiceness } from '../processes/pass-on-niceness.ts';
import { tether } from '../processes/tether.ts';
import { explainLaunchFailure } from '../tools/explain-launch-failure.ts';
import type { Browser as FoundBrowser } from '../tools/find-browser.ts';

const RENDERING = [
  '--enable-blink-features=CanvasDrawElement',
  // Software drawing gives the same pixels on every machine, and WebGL still works through SwiftShader.
  '--disable-gpu',
  '--enable-unsafe-swiftshader',
  '--disable-lcd-text',
  '--font-render-hinting=none',
  '--force-color-profile=srgb',
  '--force-device-scale-factor=1',
  '--disable-frame-rate-limit',
  '--autoplay-policy=no-user-gesture-required',
  '--lang=en-US',
];

function confinement(proxyPort: number, allowHosts: string[]): string[] {
  const resolvable = ['127.0.0.1', ...allowHosts.map((host) => host.replace(/:\d+$/, ''))];
  return [
    `--proxy-server=http://127.0.0.1:${proxyPort}`,
    `--proxy-bypass-list=${['<-loopback>', ...allowHosts].join(';')}`,
    `--host-resolver-rules=${['MAP * ~NOTFOUND', ...resolvable.map((host) => `EXCLUDE ${host}`)].join(', ')}`,
    '--force-webrtc-ip-handling-policy=disable_non_proxied_udp',
    '--webrtc-ip-handling-policy=disable_non_proxied_udp',
    '--disable-quic',
    '--disable-background-networking',
    '--disable-component-update',
    // Chromium won't start as root with its sandbox on.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
}

export interface Launch {
  found: FoundBrowser;
  proxyPort: number;
  allowHosts: string[];
  /** An empty folder. */
  profile: string;
}

/** Puppeteer makes the browser the leader of a process group, which holds its helpers too. */
export function killGroup(leader: number): void {
  try {
    process.kill(-leader, 'SIGKILL');
  } catch {
    // None of them is left.
  }
}

/** Its pipe makes a browser exit when this process does. This also ends one that is stuck, and the helpers of a dead one. */
function bindToUs(browser: Browser): Browser {
  const child = browser.process();
  const leader = child?.pid;
  if (!leader || process.platform === 'win32') return browser;
  tether(child, 'group');
  passOnNiceness(leader);
  child.once('exit', () => killGroup(leader));
  return browser;
}

/** Starts a browser that ends when this process does, however that ends. */
export async function launchBrowser({ found, proxyPort, allowHosts, profile }: Launch): Promise<Browser> {
  const { launch } = await import('puppeteer-core');
  const harmless = Object.entries(found.env).filter(([name]) => !/KEY|TOKEN|SECRET|PASSWORD|CREDENTIAL/i.test(name));
  // Its temporary files then go with the profile. The full browser keeps a socket there, whose path must be short.
  const temporary = found.headless === 'shell' || profile.length <= 60 ? { TMPDIR: profile } : {};
  try {
    const browser = await launch({
      executablePath: found.path,
      headless: found.headless,
      pipe: true,
      args: [...RENDERING, ...confinement(proxyPort, allowHosts), ...found.args],
      // A first page would be a process that nothing uses. Without one named, the full browser opens its own.
      ignoreDefaultArgs: ['--disable-popup-blocking', ...(found.headless === 'shell' ? ['about:blank'] : [])],
      env: { ...Object.fromEntries(harmless), ...temporary, TZ: 'UTC' },
      userDataDir: profile,
      defaultViewport: null,
      networkEnabled: false,
      downloadBehavior: { policy: 'deny' },
      waitForInitialPage: false,
      // A long segment is one call. The page's heartbeat is what notices a hang.
      protocolTimeout: 0,
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
    });
    return bindToUs(browser);
  } catch (error) {
    throw await explainLaunchFailure(found, error);
  }
}
