import type { TransitionKind } from '../../formats/transition.ts';
import type { Size } from '../../formats/video.ts';

/** The CSS of one scene's window during a transition. */
export interface LayerStyle {
  opacity: string;
  transform: string;
  clipPath: string;
}

export const AT_REST: LayerStyle = { opacity: '', transform: '', clipPath: '' };

type Presentation = (
  progress: number,
  frame: Size,
) => { outgoing?: Partial<LayerStyle>; incoming?: Partial<LayerStyle> };

function ease(progress: number): number {
  return progress < 0.5 ? 4 * progress ** 3 : 1 - 4 * (1 - progress) ** 3;
}

/** The incoming scene lies over the outgoing one. `progress` runs from 0 to 1 in even steps. */
export const presentations: Record<TransitionKind, Presentation> = {
  cut: () => ({}),
  fade: (progress) => ({ incoming: { opacity: String(progress) } }),
  slide: (progress, { width }) => {
    // Whole pixels, or the backdrop would show through a hairline between the two.
    const shift = Math.round(ease(progress) * width);
    return {
      outgoing: { transform: `translateX(${-shift}px)` },
      incoming: { transform: `translateX(${width - shift}px)` },
    };
  },
  wipe: (progress, { width, height }) => {
    const lean = height * 0.2;
    const edge = ease(progress) * (width + lean);
    return { incoming: { clipPath: `polygon(0 0, ${edge}px 0, ${edge - lean}px 100%, 0 100%)` } };
  },
  zoom: (progress) => ({
    outgoing: { transform: `scale(${1 + 0.6 * progress ** 2})` },
    // Both stay larger than the frame, so that no edge of either is seen.
    incoming: { transform: `scale(${1 + 0.25 * (1 - progress) ** 2})`, opacity: String(ease(progress)) },
  }),
  flip: (progress, { width }) => {
    const turn = ease(progress) * 180;
    const face = (degrees: number): Partial<LayerStyle> => ({
      transform: `perspective(${width * 1.5}px) translateZ(${-Math.abs(Math.sin((turn * Math.PI) / 180)) * width * 0.5}px) rotateY(${degrees}deg)`,
      opacity: Math.abs(degrees) < 90 ? '' : '0',
    });
    return { outgoing: face(-turn), incoming: face(180 - turn) };
  },
  'clock-wipe': (progress, { width, height }) => {
    const reach = width + height;
    const rim = [0, 1, 2, 3, 4, 5, 6].map((step) => {
      const angle = (step / 6) * ease(progress) * 2 * Math.PI;
      return `${width / 2 + reach * Math.sin(angle)}px ${height / 2 - reach * Math.cos(angle)}px`;
    });
    return { incoming: { clipPath: `polygon(50% 50%, ${rim.join(', ')})` } };
  },
};
