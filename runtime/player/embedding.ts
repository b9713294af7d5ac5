import { EMBEDDED_HASH, type PlayerCommand, type PlayerMessage } from '../../formats/player-protocol.ts';
import { publishedFiles } from '../../formats/published-files.ts';
import { LiveLink } from '../live/live-link.ts';
import { whenUnanswered } from './when-unanswered.ts';

const FILL = 'all:initial;position:absolute;inset:0;box-sizing:border-box;width:100%;height:100%';
const MESSAGE =
  'display:grid;place-content:center;padding:0 8%;background:#101115;color:#fff;' +
  'font:500 15px/1.4 system-ui,sans-serif;text-align:center;white-space:pre-line;overflow-wrap:anywhere';

/** The folder that a `src` names, with or without its last slash or `index.html`. */
export function folderOf(src: string): URL {
  const folder = new URL(src, document.baseURI);
  if (!/^(https?|file):$/.test(folder.protocol)) throw new TypeError(`${folder.protocol} is not a web address.`);
  folder.pathname = folder.pathname.replace(/\/(index\.html)?$|$/, '/');
  return folder;
}

/** A published folder's page in a box of the host's. A shadow root keeps the host's style sheets off it. */
export class Embedding {
  readonly iframe = document.createElement('iframe');
  readonly link: LiveLink<PlayerCommand, PlayerMessage>;

  constructor(
    box: HTMLElement,
    readonly folder: URL,
    onSilence: () => void,
  ) {
    const { iframe } = this;
    iframe.src = new URL(publishedFiles.player + EMBEDDED_HASH, folder).href;
    iframe.allow = 'autoplay *; fullscreen *';
    iframe.title = 'Video';
    // Until it answers, it may be the host's error page.
    iframe.style.cssText = `${FILL};opacity:0`;
    fill(box, iframe);
    this.link = new LiveLink(iframe);
    this.link.on('ready', () => iframe.style.removeProperty('opacity'));
    whenUnanswered(iframe, this.link, onSilence);
  }

  remove(): void {
    this.link.dispose();
    this.iframe.remove();
  }
}

function fill(box: HTMLElement, content: HTMLElement): void {
  (box.shadowRoot ?? box.attachShadow({ mode: 'open' })).replaceChildren(content);
}

export function showMessage(box: HTMLElement, message: string): void {
  const text = Object.assign(document.createElement('p'), { textContent: message, role: 'alert' });
  text.style.cssText = `${FILL};${MESSAGE}`;
  fill(box, text);
}
