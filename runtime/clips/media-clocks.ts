/** Where an element was in its file at a moment of the scene, and how it has moved since. */
interface MediaClock {
  atMs: number;
  playedMs: number;
  rate: number;
  isPaused: boolean;
  src: string;
  /** It has had a file, and been in the page or told to play. Until then its time stands still. */
  hasBegun: boolean;
}

const prototype = HTMLMediaElement.prototype;

/**
 * Takes over `play`, `pause`, `currentTime` and `playbackRate`, so that the scene steers a clock of ours while the element
 * itself stands still.
 */
export class MediaClocks {
  /** Elements that are playing although they were never put in the page, as from `new Audio(src).play()`. */
  readonly started = new Set<HTMLMediaElement>();
  private readonly clocks = new WeakMap<HTMLMediaElement, MediaClock>();
  private readonly time = Object.getOwnPropertyDescriptor(prototype, 'currentTime');
  private readonly stop = prototype.pause;

  constructor(private readonly nowMs: () => number) {
    const clocks = this;
    const property = (
      get: (element: HTMLMediaElement) => unknown,
      change?: (value: number) => Partial<MediaClock>,
    ) => ({
      configurable: true,
      get(this: HTMLMediaElement) {
        return get(this);
      },
      set(this: HTMLMediaElement, value: number) {
        if (change) clocks.change(this, change(value));
      },
    });
    Object.defineProperties(prototype, {
      paused: property((element) => {
        const { isPaused, hasBegun } = this.read(element);
        return isPaused || !hasBegun;
      }),
      playbackRate: property(
        (element) => this.read(element).rate,
        (rate) => ({ rate }),
      ),
      currentTime: property(
        (element) => {
          const [played, length] = [this.read(element).playedMs / 1000, element.duration || Infinity];
          return element.loop ? played % length : Math.min(played, length);
        },
        (seconds) => ({ playedMs: Math.max(0, seconds * 1000) }),
      ),
    });
    prototype.play = async function (this: HTMLMediaElement) {
      if (!this.isConnected) clocks.started.add(this);
      clocks.change(this, { isPaused: false });
    };
    prototype.pause = function (this: HTMLMediaElement) {
      clocks.change(this, { isPaused: true });
    };
  }

  /** An element's clock starts when it is first seen to be playing, and again with a new file. */
  read(element: HTMLMediaElement): MediaClock {
    const atMs = this.nowMs();
    const src = element.dataset.convertedTo === element.src ? (element.dataset.convertedFrom ?? '') : element.src;
    const known = this.clocks.get(element);
    const isSame = known && (known.src === src || known.src === '');
    let clock = isSame ? known : { atMs, playedMs: 0, rate: 1, isPaused: false, src, hasBegun: false };
    if (!clock.hasBegun) {
      const hasFile = src !== '' || element.querySelector('source[src]') !== null;
      clock = { ...clock, atMs, src, hasBegun: hasFile && (element.isConnected || this.started.has(element)) };
    }
    this.clocks.set(element, clock);
    return { ...clock, atMs, playedMs: clock.playedMs + (clock.isPaused ? 0 : (atMs - clock.atMs) * clock.rate) };
  }

  /** Moves the element itself. */
  seek(element: HTMLMediaElement, timeMs: number): void {
    this.hold(element);
    this.time?.set?.call(element, timeMs / 1000);
  }

  /** Stops the element itself, which `autoplay` would start. */
  hold(element: HTMLMediaElement): void {
    this.stop.call(element);
  }

  private change(element: HTMLMediaElement, change: Partial<MediaClock>): void {
    this.clocks.set(element, { ...this.read(element), ...change });
  }
}
