import type { FrameTask } from '../scene/frame-tasks.ts';
import { holdFrame } from './hold-frame.ts';
import { addressOf, DAMAGED, fetchMedia, MediaFault } from './media-address.ts';
import { MediaClocks } from './media-clocks.ts';

const MAY_BE_ANIMATED = /^data:image\/(gif|apng|webp|avif)|\.(gif|apng|webp|avif)([?#]|$)/i;

export interface PlainPlayer {
  /** `draw` is false on a frame that nobody will see. */
  show(frame: number, draw: boolean): Promise<unknown> | undefined;
  close(): void;
}

type Plain = HTMLImageElement | HTMLMediaElement;

function sourceOf(element: Plain): string | undefined {
  if (element instanceof HTMLImageElement) return MAY_BE_ANIMATED.test(element.src) ? element.src : undefined;
  const holder = element.getAttribute('src') ? element : element.querySelector<HTMLSourceElement>('source[src]');
  return element.dataset.convertedTo === holder?.src ? element.dataset.convertedFrom : holder?.src;
}

/** Puts the page's own `<video>`, `<audio>` and animated `<img>` on the clock, each from when it appears. */
export class PlainMedia {
  private readonly clocks: MediaClocks;
  private readonly players = new Map<Plain, { src: string; player?: PlainPlayer }>();
  private readonly elements = ['img', 'video', 'audio'].map((tag) => document.getElementsByTagName(tag));
  private readonly broken = new Set<string>();

  constructor(
    private readonly nowMs: () => number,
    private readonly onChange: () => void,
  ) {
    this.clocks = new MediaClocks(nowMs);
  }

  noteBrokenImage(src: string): void {
    this.broken.add(src);
  }

  /** Call it once the scene has settled. Returns whether there may be something to wait for. */
  readonly play = (...[frame, isShown]: Parameters<FrameTask>): boolean => {
    const present = new Set([...this.elements.flatMap((found) => [...found] as Plain[]), ...this.clocks.started]);
    for (const [element, { src, player }] of this.players) {
      if (present.has(element) && sourceOf(element) === src) continue;
      player?.close();
      this.players.delete(element);
    }
    let isBusy = false;
    for (const element of present) {
      const work = this.isBroken(element) ? this.refuse(element) : this.playOne(element, frame, isShown);
      if (work) holdFrame(element.src.slice(0, 80), work.then(this.onChange));
      isBusy ||= work !== undefined;
    }
    return isBusy;
  };

  private isBroken(element: Plain): boolean {
    return element instanceof HTMLImageElement && this.broken.has(element.getAttribute('src') ?? '');
  }

  /** By now an `onError` has had its turn to hide or replace the image. */
  private refuse(image: Plain): Promise<never> | undefined {
    const address = addressOf(image.src);
    const { required = String(address.file !== undefined && image.checkVisibility()) } = image.dataset;
    if (required !== 'true') return undefined;
    return fetchMedia(address).then(() => Promise.reject(new MediaFault(address, DAMAGED)));
  }

  private playOne(element: Plain, frame: number, isShown: boolean): Promise<unknown> | undefined {
    const known = this.players.get(element);
    if (known) return known.player?.show(frame, isShown);
    const src = sourceOf(element);
    if (!src) return undefined;
    const entry: { src: string; player?: PlainPlayer } = { src };
    this.players.set(element, entry);
    const opening =
      element instanceof HTMLImageElement
        ? import('./plain-image.ts').then(({ playImage }) => playImage(element, this.nowMs))
        : import('./plain-video.ts').then(({ playElement }) => playElement(element, src, this.clocks));
    return opening.then((player) => {
      entry.player = player;
      return player?.show(frame, isShown);
    });
  }
}
