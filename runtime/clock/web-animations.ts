import { muteNativeCssEvents, muteNativeFinish, sendCssEvent } from './animation-events.ts';

interface Driven {
  /** The animation's own time at `anchorMs` on the clock. Measuring from an anchor keeps rounding from adding up. */
  ownMs: number;
  anchorMs: number;
  /** What we last set, to notice when the scene seeks by itself. */
  setMs: number;
  rate: number;
  paused: boolean;
  ended: boolean;
  iteration?: number;
}

const SLACK_MS = 1e-6;
const nativeRate = Object.getOwnPropertyDescriptor(Animation.prototype, 'playbackRate');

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
      const sought = Math.abs(Number(animation.currentTime) - driven.setMs) > 0.01;
      if (!sought && paused === driven.paused) continue;
      this.anchor(driven, Number(animation.currentTime));
      Object.assign(driven, { paused, ended: false });
      nativeRate?.set?.call(animation, 0);
      this.live.set(animation, driven);
      this.onChange();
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
    animation.currentTime = driven.setMs;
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
    this.live.set(animation, driven);
    muteNativeFinish(animation);
    animation.playbackRate = 0;
    animation.currentTime = 0;
    const setRate = (rate: number): void => {
      this.anchor(driven, driven.setMs);
      driven.rate = rate;
    };
    const resume = (): void => {
      const endMs = endOf(animation);
      const atEnd = driven.rate >= 0 ? driven.setMs >= endMs : driven.setMs <= 0;
      if (atEnd || animation.playState === 'idle') this.anchor(driven, driven.rate >= 0 ? 0 : endMs);
      else this.anchor(driven, Number(animation.currentTime));
      nativeRate?.set?.call(animation, 0);
      Animation.prototype.play.call(animation);
      animation.currentTime = driven.setMs;
      Object.assign(driven, { paused: false, ended: false });
      this.live.set(animation, driven);
    };
    Object.defineProperty(animation, 'playbackRate', { get: () => driven.rate, set: setRate });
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
    this.onChange();
    return driven;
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
