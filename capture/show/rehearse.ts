import type { Run } from '../../formats/progress.ts';
import { BrowserHost } from '../browser/browser-host.ts';
import { decodePath } from '../browser/decode-path.ts';
import { OWN_PATH } from '../browser/stage-server.ts';
import type { CacheStore } from '../cache/cache-store.ts';
import { Announcer } from '../record/announce.ts';
import { thisMachine } from '../record/page-count.ts';
import { type Playback, toPlayback } from '../record/playback.ts';
import { Shoot } from '../record/shoot.ts';
import { findBrowser } from '../tools/find-browser.ts';

export interface Rehearsal {
  /** The project's files that the scenes asked for, found or not. */
  files: Set<string>;
  /** What they loaded of ours, such as `stage/motion.js` or `converted/clip.mov`. */
  own: Set<string>;
  /** A JPEG. */
  poster: Uint8Array;
}

const POSTER_SIDE_PX = 1280;

/** Plays a video through without recording it, to learn what it loads. It fails as a recording would. */
export async function rehearse(
  { composition, bundles }: Playback,
  { store, allowHosts, posterFrame }: { store: CacheStore; allowHosts: string[]; posterFrame: number },
  run: Run,
): Promise<Rehearsal> {
  const playback = toPlayback(composition, bundles);
  const { plan, frames: total } = playback;
  const host = new BrowserHost(await findBrowser(run), allowHosts);
  const shoot = new Shoot({ host, capture: 'screenshot', store, machine: thisMachine() }, playback, run);
  const announcer = new Announcer();
  const options = { signal: run.signal };
  const { width, height } = plan.outputSize;
  const posterWidthPx = Math.round(width * Math.min(1, POSTER_SIDE_PX / Math.max(width, height)));
  const lastFrames = plan.scenes.map(({ startFrame, frames }) => startFrame + frames - 1);
  // A video decodes only the frames that are shown, and a file may fail only then.
  const eachSecond = Array.from({ length: Math.ceil(total / plan.fps) }, (_, second) => Math.floor(second * plan.fps));
  const stops = [...new Set([...eachSecond, ...lastFrames, posterFrame])].sort((a, b) => a - b);
  try {
    return await shoot.withCamera(async (camera) => {
      const found: Rehearsal = { files: new Set(), own: new Set(), poster: new Uint8Array() };
      for (const frame of stops) {
        if (frame === posterFrame) found.poster = await camera.picture(frame, posterWidthPx, 'jpeg', options);
        else await camera.page.call('seek', [frame], options);
        for (const scene of [...lastFrames.keys()].filter((index) => lastFrames[index] === frame)) {
          const { files, sounds, warnings } = await camera.page.call('facts', [scene], options);
          for (const path of [...files.map((path) => decodePath(path) ?? path), ...sounds.map(({ file }) => file)]) {
            if (path.startsWith(OWN_PATH)) found.own.add(path.slice(OWN_PATH.length));
            else found.files.add(path);
          }
          announcer.footage(run, { scenes: [scene], fromFrame: frame, toFrame: frame + 1 }, { warnings: [warnings] });
        }
        run.onProgress?.({ type: 'stage', stage: 'rehearse', done: frame + 1, total, unit: 'frames' });
      }
      return found;
    });
  } finally {
    await shoot.close();
    await host.stop();
  }
}
