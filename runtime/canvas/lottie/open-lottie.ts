import type { AnimationItem, LottiePlayer } from 'lottie-web';
import player from 'lottie-web/build/player/lottie_svg.js';
import { readLottie } from './read-lottie.ts';

const ASPECT_RULES = { contain: 'xMidYMid meet', cover: 'xMidYMid slice', fill: 'none' };

export interface LottiePlayback {
  show(playedMs: number, loop: boolean, isBackward: boolean): void;
  close(): void;
}

/** What the player has but does not declare. */
interface Animation extends AnimationItem {
  onError?(event: { nativeError?: unknown }): void;
  checkLoaded(): void;
}

export async function openLottie(source: string | object) {
  const { data, label } = await readLottie(source);
  const fail = (cause: unknown): never => {
    const detail = cause instanceof Error ? ` (${cause.message})` : '';
    throw new Error(`${label} can't be played: it is damaged${detail}. Export it again as Lottie JSON.`);
  };
  const attempt = <Result>(work: () => Result): Result => {
    try {
      return work();
    } catch (error) {
      return fail(error);
    }
  };

  function mount(container: Element, fit: keyof typeof ASPECT_RULES): LottiePlayback {
    const settings = {
      container,
      autoplay: false,
      loop: false,
      animationData: structuredClone(data),
      rendererSettings: { preserveAspectRatio: ASPECT_RULES[fit] },
    };
    const animation = attempt(() => (player as unknown as LottiePlayer).loadAnimation(settings) as Animation);
    // The player polls for fonts on a timer, and so would miss the first frames. They are loaded already.
    attempt(() => {
      animation.renderer.globalData.fontManager.isLoaded = true;
      animation.checkLoaded();
    });
    if (!animation.isLoaded) fail(undefined);
    // It keeps errors to itself unless it has this handler.
    animation.onError = ({ nativeError }) => fail(nativeError);
    const frames = data.op - data.ip;
    return {
      show(playedMs, loop, isBackward) {
        const played = Math.max(0, (playedMs * data.fr) / 1000) + 1e-6;
        const frame = loop ? played % frames : Math.min(played, frames - 1);
        animation.goToAndStop(Math.max(0, isBackward ? frames - 1 - frame + 2e-6 : frame), true);
      },
      close: () => animation.destroy(),
    };
  }
  return { mount };
}
