import { real } from '../clock/real.ts';
import { playbackBlocks } from './buffer-state.ts';
import { watchMembers } from './change-watcher.ts';
import { isLive } from './is-live.ts';
import { LiveObservers } from './live-observers.ts';

const CSS_URL = /url\(\s*(?:"([^"]*)"|'([^']*)'|([^)\s]*))\s*\)/g;

/** Decoding waits for one of the browser's frames, which a live page that is out of sight doesn't get. */
function loadedUnseen(image: HTMLImageElement): Promise<void> {
  const loaded = new Promise((resolve) => {
    if (image.complete && image.naturalWidth > 0) resolve(undefined);
    else image.addEventListener('load', resolve, { once: true });
  });
  return loaded.then(real.frameSoon).then(real.frameSoon);
}

/** Tracks what the scene is loading, since a frame is not taken until its fonts, images and data are in. */
export class Loading {
  private readonly pending = new Map<Promise<unknown>, string>();
  /** Held so that the browser keeps them decoded for the CSS that uses them. */
  private readonly preloaded = new Map<string, HTMLImageElement[]>();
  private readonly decoded = new WeakMap<HTMLImageElement, string>();
  private readonly liveObservers = isLive() ? new LiveObservers() : undefined;
  private usesObservers = false;
  private mutated = true;

  constructor(
    private readonly onChange: () => void,
    private readonly onBrokenImage: (url: string) => void,
  ) {
    this.holdFor(window, ['fetch']);
    this.holdFor(Response.prototype, ['json', 'text', 'blob', 'arrayBuffer', 'bytes']);
    this.holdFor(FontFace.prototype, ['load']);
    this.holdFor(Object.getPrototypeOf(document.fonts), ['load']);
    const source = Object.getOwnPropertyDescriptor(HTMLImageElement.prototype, 'src');
    const watchImage = (image: HTMLImageElement): void => this.watchImage(image);
    Object.defineProperty(HTMLImageElement.prototype, 'src', {
      ...source,
      set(this: HTMLImageElement, url: string) {
        source?.set?.call(this, url);
        watchImage(this);
      },
    });
    for (const observer of [IntersectionObserver, ResizeObserver]) {
      watchMembers(observer.prototype, ['observe'], () => {
        this.usesObservers = true;
      });
    }
  }

  noteMutations(records: MutationRecord[]): void {
    this.mutated = true;
    for (const { target, addedNodes, type } of records) {
      const changed = type === 'characterData' ? target.parentElement : target;
      if (changed instanceof Element) this.scan(changed);
      for (const node of addedNodes) {
        if (!(node instanceof Element)) continue;
        for (const element of [node, ...node.querySelectorAll('[style*="url("], style, img, image, feImage')]) {
          this.scan(element);
        }
      }
    }
  }

  /** Observers report only on the browser's own frames. Returns whether there was one to wait for. */
  async letObserversReport(): Promise<boolean> {
    if (!this.usesObservers || !this.mutated) return false;
    this.mutated = false;
    if (this.liveObservers) return this.liveObservers.letReport();
    await real.frame();
    await real.frame();
    return true;
  }

  /** The name of something still loading, if anything is. */
  awaited(): string | undefined {
    // A font is requested only once layout has found text that needs it.
    document.documentElement.getBoundingClientRect();
    if (document.fonts.status === 'loading') {
      this.onChange();
      return 'a font';
    }
    return this.pending.values().next().value;
  }

  private scan(element: Element): void {
    if (element instanceof HTMLImageElement) this.watchImage(element);
    if (element instanceof SVGImageElement || element instanceof SVGFEImageElement) this.preload(element.href.baseVal);
    const css = element.localName === 'style' ? element.textContent : element.getAttribute('style');
    if (!css?.includes('url(')) return;
    for (const match of css.replace(/@font-face\s*{[^}]*}|@import[^;]*;/g, '').matchAll(CSS_URL)) {
      this.preload(match[1] ?? match[2] ?? match[3] ?? '', css.includes('mask'));
    }
  }

  /** CSS images have no load event, but they share the browser's copy with an `Image` that makes the same request. */
  private preload(url: string, asMask = false): void {
    const key = `${asMask} ${url}`;
    if (!url || url.startsWith('#') || this.preloaded.has(key)) return;
    const images = (asMask ? [null, 'anonymous'] : [null]).map((crossOrigin) =>
      Object.assign(new Image(), { crossOrigin, src: url }),
    );
    this.preloaded.set(key, images);
  }

  private watchImage(image: HTMLImageElement): void {
    const url = image.getAttribute('src') || image.srcset;
    if (!url || this.decoded.get(image) === url) return;
    this.decoded.set(image, url);
    if (image.loading === 'lazy') image.loading = 'eager';
    if (image.decoding !== 'sync') image.decoding = 'sync';
    const decoded = image.decode().catch(() => {
      if (image.complete && image.naturalWidth === 0 && this.decoded.get(image) === url) this.onBrokenImage(url);
    });
    const done = isLive() ? Promise.race([decoded, loadedUnseen(image)]) : decoded;
    if ('pauseWhenLoading' in image.dataset) playbackBlocks.whileLoading(done);
    // The load event follows the decode as a task of its own.
    this.hold(done.then(real.task), `the image ${url.slice(0, 80)}`);
  }

  private hold(work: Promise<unknown>, name: string): void {
    this.pending.set(work, name);
    const release = (): void => {
      this.pending.delete(work);
      this.onChange();
    };
    work.then(release, release);
  }

  private holdFor(owner: object, names: string[]): void {
    const hold = (work: Promise<unknown>, name: string): void => this.hold(work, name);
    for (const name of names) {
      const original: unknown = Reflect.get(owner, name);
      if (typeof original !== 'function') continue;
      Reflect.set(owner, name, function (this: unknown, ...args: unknown[]): Promise<unknown> {
        const work: Promise<unknown> = original.apply(this, args);
        hold(work, `${name}(${typeof args[0] === 'string' ? args[0].slice(0, 80) : ''})`);
        // A promise of its own, so that a failure that the scene ignores is still reported as unhandled.
        return work.then((value) => value);
      });
    }
  }
}
