import {
  EMBEDDED_HASH,
  type PlayerChange,
  type PlayerCommand,
  type PlayerMessage,
} from '../../../formats/player-protocol.ts';
import type { Published } from '../../../formats/published.ts';
import { publishedFiles } from '../../../formats/published-files.ts';
import { LiveLink } from '../../live/live-link.ts';
import { whenUnanswered } from '../when-unanswered.ts';
import { element } from './elements.ts';
import { showPlayer } from './player-view.ts';
import { Viewing } from './viewing.ts';

const FROM_DISK =
  'This video must be opened from a web server, since a browser does not run it from a file.\n' +
  'Put its folder on any web host, or run "npx serve" in the folder.';

const incomplete = (file: string): string => `The video's ${file} could not be loaded. Upload its whole folder again.`;

async function readManifest(): Promise<Published> {
  if (location.protocol === 'file:') throw new Error(FROM_DISK);
  try {
    const response = await fetch(publishedFiles.manifest, { cache: 'no-cache' });
    const published: Published = await response.json();
    if (published.show) return published;
  } catch {}
  throw new Error(incomplete(publishedFiles.manifest));
}

/** A plain iframe has only its address to say what it wants. */
function askedByAddress(fps: number): PlayerChange {
  const query = new URLSearchParams(location.search);
  const isOn = (name: string): boolean => query.has(name) && !['0', 'false'].includes(query.get(name) ?? '');
  const seconds = Number.parseFloat(query.get('t') ?? '');
  return {
    isPlaying: isOn('autoplay'),
    loop: isOn('loop'),
    muted: isOn('muted'),
    captions: isOn('captions'),
    controls: !query.has('controls') || isOn('controls'),
    ...(seconds > 0 && { frame: seconds * fps }),
  };
}

function start(published: Published): Viewing {
  const picture = element('iframe', { src: publishedFiles.livePage, title: 'Picture', allow: 'autoplay', inert: '' });
  const view = element('main', { 'aria-label': published.title }, picture);
  document.body.append(view);
  const link = new LiveLink(picture);
  const viewing = new Viewing(published, link);
  whenUnanswered(picture, link, () => viewing.fail(incomplete(publishedFiles.livePage)));
  showPlayer(view, viewing);
  return viewing;
}

function showFailure({ message }: Error): void {
  document.body.append(element('main', {}, element('p', { class: 'message', role: 'alert' }, message)));
}

/** Obeys the Player, on whatever origin it is: it can learn and do only what any viewer can. */
function serve(loading: Promise<Published>): void {
  const tell = (message: PlayerMessage | { type: 'ready' }): void => parent.postMessage(message, '*');
  let viewing: Viewing | undefined;
  let serial = 0;
  const begin = (published: Published): Viewing => {
    tell({ type: 'loaded', published });
    const begun = start(published);
    begun.onChange((happenings) => tell({ type: 'status', status: begun.status, happenings, serial }));
    return begun;
  };
  addEventListener('message', async ({ source, data }: MessageEvent<PlayerCommand | null>) => {
    if (source !== parent || data?.type !== 'change') return;
    const published = await loading.catch(() => undefined);
    if (!published) return;
    viewing ??= begin(published);
    serial = data.serial;
    viewing.change(data.change);
  });
  tell({ type: 'ready' });
  loading.catch(({ message }: Error) => tell({ type: 'failed', message }));
}

const loading = readManifest();
if (location.hash === EMBEDDED_HASH && parent !== window) serve(loading);
else loading.then((published) => start(published).change(askedByAddress(published.show.plan.fps)), showFailure);
