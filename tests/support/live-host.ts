import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Browser } from 'puppeteer-core';
import type { Composition } from '../../formats/composition.ts';
import type { LiveCommand, LiveEvent, LiveState } from '../../formats/live-protocol.ts';
import { type BuiltShow, buildShow } from '../../pipeline/show/build-show.ts';
import { leftovers } from './leftovers.ts';
import { readPng } from './media.ts';
import { folderWith } from './scenes.ts';

const FOLDER = '/some/sub folder/';

async function listen(answer: Parameters<typeof createServer>[1]): Promise<string> {
  const server = createServer(answer);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  leftovers.push(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** The live page, from a subfolder of a host that ignores `Range`, in an iframe of a page on another origin. */
export async function liveHost(browser: Browser, size = { width: 320, height: 180 }) {
  const cacheDir = folderWith({});
  const gates = new Map<string, Promise<void>>();
  let built: BuiltShow;
  const origin = await listen(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://host').pathname);
    for (const [ending, gate] of gates) if (path.endsWith(ending)) await gate;
    const content = path.startsWith(FOLDER) ? await built.find(path.slice(FOLDER.length)) : { status: 404 };
    if ('status' in content) return void response.writeHead(content.status).end();
    response.writeHead(200, {
      'content-type': content.type,
      'cache-control': path.includes('/stage/') ? 'max-age=600' : 'no-store',
    });
    response.end('text' in content ? content.text : readFileSync(content.file));
  });
  const hostUrl = await listen((_, response) =>
    response.writeHead(200, { 'content-type': 'text/html' }).end(`<!doctype html><body style="margin:0">
      <script>const events = []; addEventListener('message', ({ data }) => events.push(data));</script>
      <iframe allow="autoplay" src="${origin}${FOLDER}live.html" style="position:fixed;border:0;width:100%;height:100%"></iframe>`),
  );
  const page = await browser.newPage();
  await page.setViewport(size);

  const events = () => page.evaluate('events') as Promise<LiveEvent[]>;
  const states = async () => (await events()).flatMap((event) => (event.type === 'state' ? event.state : []));
  const post = (command: LiveCommand) => page.evaluate(`frames[0].postMessage(${JSON.stringify(command)}, '*')`);
  const inner = () => page.mainFrame().childFrames()[0];
  async function until<Found>(what: string, find: () => Promise<Found>): Promise<Found> {
    for (const deadline = Date.now() + 45_000; Date.now() < deadline; ) {
      const found = await find();
      if (found) return found;
      await new Promise((resolve) => setTimeout(resolve, 40));
    }
    throw new Error(`Never came: ${what}. The last events: ${JSON.stringify((await events()).slice(-5))}`);
  }
  return {
    page,
    inner,
    events,
    states,
    until,
    /** Forgets the events so far, and sends commands. */
    async send(...commands: LiveCommand[]) {
      await page.evaluate('events.length = 0');
      for (const command of commands) await post(command);
    },
    async load(composition: Composition, frame?: number) {
      const isFirst = !built;
      built = await buildShow(composition, { cacheDir, previous: built });
      if (isFirst) await page.goto(hostUrl);
      await this.send({ type: 'load', show: built.show, frame });
      return built;
    },
    /** The first state since the last `send` that fits. */
    state: (fits: (state: LiveState) => boolean) => until(String(fits), async () => (await states()).find(fits)),
    event: <Type extends LiveEvent['type']>(type: Type) =>
      until(type, async () => (await events()).find((event) => event.type === type) as LiveEvent & { type: Type }),
    picture: async () => readPng(await page.screenshot({ captureBeyondViewport: false, optimizeForSpeed: true })),
    /** The sound track first, then the sounds of scenes. */
    sounds: () =>
      inner().$$eval('audio', (all) =>
        all.map(({ paused, currentTime, playbackRate, volume, muted }) => ({
          paused,
          timeMs: currentTime * 1000,
          playbackRate,
          volume,
          muted,
        })),
      ),
    /** Files whose path ends so are not sent until the function that this returns is called. */
    delay(ending: string) {
      let release: () => void;
      gates.set(ending, new Promise((resolve) => (release = resolve)));
      return () => release();
    },
  };
}
