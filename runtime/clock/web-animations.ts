import { muteNativeCssEvents, muteNativeFinish, sendCssEvent } from './animation-events.ts';

interface Driven {
  /** The animation's own time at `anchorMs` on the clock. Measuring from an anchor keeps rounding from adding up. */
  ownMs: number;
  anchorMs: number;
  /** Its own time now. */
  setMs: number;
  rate: number;
  paused: boolean;
  ended: boolean;
  iteration?: number;
}

const SLACK_MS = 1e-6;
const nativeRate = Object.getOwnPropertyDescriptor(Animation.prototype, 'playbackRate');
const nativeTime = Object.getOwnPropertyDescriptor(Animation.prototype, 'currentTime');

/**
 * Drives CSS animations, CSS transitions and `element.animate()`. They are held at a playback rate of 0 and not paused,
 * because `pause()` would override the scene's own `animation-play-state`.
 */
export class WebAnimations {
  private readonly known = new WeakMap<Animation, Driven>();
  private readonly live = new Map<Animation, Driven>();
  private nowMs = 0;

  constructor(private readonly onChange: () => void) {
    muteNativeCssEvents();
    const adopt = (animation: Animation): Driven => this.adopt(animation);
    const { animate } = Element.prototype;
    Element.prototype.animate = function (this: Element, ...args) {
      const animation = animate.apply(this, args);
      adopt(animation);
      return animation;
    };
  }

  /** Starts driving whatever has begun since the last call. It also brings styles up to date. */
  discover(): void {
    for (const animation of document.getAnimations()) {
      const driven = this.known.get(animation) ?? this.adopt(animation);
      const paused = animation.playState === 'paused';
      if (paused === driven.paused) continue;
      driven.paused = paused;
      // Chromium draws an animation that is paused or resumed at a rate of 0 as if rewound, until its time changes.
      nativeTime?.set?.call(animation, driven.setMs + 1);
      animation.effect?.getComputedTiming();
      this.restart(animation, driven, driven.setMs);
    }
  }

  /** When the next animation ends, so that whatever its end sets off counts from that very moment. */
  nextEndMs(): number {
    let soonestMs = Number.POSITIVE_INFINITY;
    for (const [animation, driven] of this.live) {
      if (driven.paused || driven.ended || driven.rate === 0) continue;
      const goalMs = driven.rate > 0 ? endOf(animation) : 0;
      soonestMs = Math.min(soonestMs, driven.anchorMs + (goalMs - driven.ownMs) / driven.rate);
    }
    return soonestMs;
  }

  seek(nowMs: number): void {
    this.nowMs = nowMs;
    for (const [animation, driven] of [...this.live]) {
      if (animation.playState === 'idle' || (driven.ended && !isFilling(animation))) {
        this.live.delete(animation);
        if (animation.playState === 'idle') this.onChange();
      } else if (!driven.paused && !driven.ended) {
        this.advance(animation, driven);
      }
    }
  }

  private advance(animation: Animation, driven: Driven): void {
    const endMs = endOf(animation);
    const ownMs = driven.ownMs + (this.nowMs - driven.anchorMs) * driven.rate;
    driven.ended = driven.rate >= 0 ? ownMs >= endMs - SLACK_MS : ownMs <= SLACK_MS;
    driven.setMs = driven.ended ? (driven.rate >= 0 ? endMs : 0) : ownMs;
    nativeTime?.set?.call(animation, driven.setMs);
    this.onChange();

    const { delay = 0, currentIteration } = animation.effect?.getComputedTiming() ?? {};
    if (driven.iteration === undefined && ownMs >= delay - SLACK_MS) {
      driven.iteration = currentIteration ?? 0;
      sendCssEvent(animation, 'start');
    } else if (driven.iteration !== undefined && !driven.ended && (currentIteration ?? 0) !== driven.iteration) {
      driven.iteration = currentIteration ?? 0;
      sendCssEvent(animation, 'iteration');
    }
    if (!driven.ended) return;
    // Only an animation with a rate can finish, which is what resolves its `finished` promise.
    nativeRate?.set?.call(animation, driven.rate || 1);
    animation.finish();
    sendCssEvent(animation, 'end');
    animation.dispatchEvent(new AnimationPlaybackEvent('finish', { currentTime: driven.setMs }));
  }

  private adopt(animation: Animation): Driven {
    const paused = animation.playState === 'paused';
    const driven: Driven = { ownMs: 0, anchorMs: this.nowMs, setMs: 0, rate: 1, paused, ended: false };
    this.known.set(animation, driven);
    muteNativeFinish(animation);
    this.restart(animation, driven, 0);
    const setRate = (rate: number): void => {
      this.anchor(driven, driven.setMs);
      driven.rate = rate;
    };
    const resume = (): void => {
      const endMs = endOf(animation);
      const atEnd = driven.rate >= 0 ? driven.setMs >= endMs : driven.setMs <= 0;
      const rewinds = atEnd || animation.playState === 'idle';
      Animation.prototype.play.call(animation);
      driven.paused = false;
      this.restart(animation, driven, rewinds ? (driven.rate >= 0 ? 0 : endMs) : driven.setMs);
    };
    Object.defineProperty(animation, 'playbackRate', { get: () => driven.rate, set: setRate });
    Object.defineProperty(animation, 'currentTime', {
      get: () => nativeTime?.get?.call(animation),
      set: (ownMs: number) => this.restart(animation, driven, ownMs),
    });
    Object.assign(animation, {
      updatePlaybackRate: setRate,
      play: resume,
      reverse: () => {
        setRate(-driven.rate);
        resume();
      },
      finish: () => {
        nativeRate?.set?.call(animation, driven.rate || 1);
        Animation.prototype.finish.call(animation);
        this.anchor(driven, Number(animation.currentTime));
      },
    });
    sendCssEvent(animation, 'run');
    return driven;
  }

  /** Drives an animation on from a time of its own. */
  private restart(animation: Animation, driven: Driven, ownMs: number): void {
    nativeRate?.set?.call(animation, 0);
    nativeTime?.set?.call(animation, ownMs);
    this.anchor(driven, ownMs);
    driven.ended = false;
    this.live.set(animation, driven);
    this.onChange();
  }

  private anchor(driven: Driven, ownMs: number): void {
    Object.assign(driven, { ownMs, setMs: ownMs, anchorMs: this.nowMs });
  }
}

function endOf(animation: Animation): number {
  return Number(animation.effect?.getComputedTiming().endTime ?? 0);
}

/** An ended animation that still holds its last value changes the picture again if it is cancelled. */
function isFilling(animation: Animation): boolean {
  return animation.effect?.getComputedTiming().progress != null;
}
