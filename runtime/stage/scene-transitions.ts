import { eased } from '../../design/easing.ts';
import type { TransitionKind } from '../../formats/transition.ts';
import {
  clockWipeEffect,
  type Effect,
  fadeEffect,
  flipEffect,
  type LayerStyle,
  slideEffect,
  wipeEffect,
} from '../transitions/effects.ts';

export const AT_REST: LayerStyle = { opacity: '', transform: '', clipPath: '' };

const ease = (progress: number): number => eased('ease-in-out', progress);

function smoothed(effect: Effect): Effect {
  return (progress, frame) => effect(ease(progress), frame);
}

/** The transitions between a video's scenes. `progress` runs from 0 to 1 in even steps. */
export const sceneTransitions: Record<TransitionKind, Effect> = {
  cut: () => ({}),
  fade: fadeEffect,
  slide: smoothed(slideEffect([-1, 0])),
  wipe: smoothed(wipeEffect([1, 0.2])),
  zoom: (progress) => ({
    outgoing: { transform: `scale(${1 + 0.6 * progress ** 2})` },
    // Both stay larger than the frame, so that no edge of either is seen.
    incoming: { transform: `scale(${1 + 0.25 * (1 - progress) ** 2})`, opacity: String(ease(progress)) },
    covered: { opacity: String(1 - ease(progress)) },
  }),
  flip: smoothed(flipEffect([-1, 0])),
  'clock-wipe': smoothed(clockWipeEffect),
};
