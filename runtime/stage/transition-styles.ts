import type { TransitionKind } from '../../formats/transition.ts';

/** The CSS of one scene's window during a transition. */
export interface LayerStyle {
  opacity: string;
  transform: string;
  clipPath: string;
}

export const AT_REST: LayerStyle = { opacity: '', transform: '', clipPath: '' };

type Presentation = (progress: number) => { outgoing?: Partial<LayerStyle>; incoming?: Partial<LayerStyle> };

/** The incoming scene lies over the outgoing one. `progress` runs from 0 to 1 in even steps. */
export const presentations: Record<TransitionKind, Presentation> = {
  cut: () => ({}),
  fade: (progress) => ({ incoming: { opacity: String(progress) } }),
};
