import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test, vi } from 'vitest';
import { publish } from '../pipeline/operations/publish.ts';
import { listen } from './support/listener.ts';
import { ordinaryBrowser } from './support/ordinary-browser.ts';
import { folderWith } from './support/scenes.ts';
import { openStudio } from './support/studio.ts';
import { webHost } from './support/web-host.ts';

/** The test calls `reach` in the scene's window, so it runs with the rights of scene code. */
const SCENE = `window.reach = async (host, file) => {
    const read = (url) => fetch(url).then((reply) => reply.text(), () => 'refused');
    const ended = (target) => new Promise((onerror) => Object.assign(target, { onerror, onload: onerror, onopen: onerror }));
    const texts = await Promise.all(['http://' + host + '/fetch', file, '../canary.txt', '.env'].map(read));
    await ended(Object.assign(new Image(), { src: 'http://' + host + '/image' }));
    await (async () => ended(new WebSocket('ws://' + host + '/socket')))().catch(() => {});
    await ended(document.body.appendChild(Object.assign(document.createElement('iframe'), { src: 'http://' + host + '/frame' })));
    return texts;
  };
  export default () => <p>Hello</p>;`;

const root = folderWith({ 'canary.txt': 'CANARY', 'work/.env': 'CANARY', 'work/Scene.tsx': SCENE });
const input = join(root, 'work/Scene.tsx');
let browser: Awaited<ReturnType<typeof ordinaryBrowser>>;
beforeAll(async () => {
  browser = await ordinaryBrowser();
});

async function published() {
  const out = join(folderWith({}), 'video');
  await publish({ input, out, durationMs: 100, size: { width: 64, height: 36 } });
  return `${(await webHost(out)).url}/`;
}

const studio = async () => (await openStudio([input, '--size', '64x36', '--duration', '0.1'], { cwd: root })).url;

test.each([
  ['a published folder', published],
  ['the studio', studio],
])("in %s, a scene sends no request to another host, and reads no file of the user's", async (_, open) => {
  const { requests, host } = await listen();
  const page = await browser.newPage();
  await page.goto(await open());
  async function findScene() {
    for (const frame of page.frames()) if (await frame.evaluate('"reach" in window').catch(() => false)) return frame;
  }
  const scene = await vi.waitUntil(findScene, { timeout: 120_000, interval: 200 });
  const file = pathToFileURL(join(root, 'canary.txt')).href;
  const texts = await scene.evaluate((...args) => window.reach(...args), host, file);
  expect(texts).toEqual(['refused', 'refused', '', '']);

  await page.evaluate('addEventListener("securitypolicyviolation", (event) => { window.blocked = event.blockedURI })');
  // The stage is of the scene's origin, so the scene can run code there.
  await scene
    .parentFrame()
    .evaluate(`location = 'http://${host}/away'; 0`)
    .catch(() => {});
  await expect.poll(() => page.evaluate('window.blocked'), { timeout: 60_000 }).toContain(host);
  expect(requests).toEqual([]);
  await page.close();
});
