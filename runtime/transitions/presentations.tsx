import type { ComponentType, CSSProperties, ReactNode } from 'react';
import type { Size } from '../../formats/video.ts';
import { sceneState } from '../scene/scene-state.ts';
import { AbsoluteFill } from '../time/absolute-fill.tsx';
import { expectNumber } from '../time/expect-number.ts';
import { expectOneOf } from '../time/expect-one-of.ts';
import {
  type Area,
  clockWipeEffect,
  type Effect,
  fadeEffect,
  flipEffect,
  type Heading,
  slideEffect,
  wipeEffect,
  zoomInEffect,
  zoomOutEffect,
} from './effects.ts';

export interface TransitionPresentationComponentProps<Props> {
  children: ReactNode;
  presentationDirection: 'entering' | 'exiting';
  /** 0 before the transition and 1 after it. */
  presentationProgress: number;
  presentationDurationInFrames: number;
  passedProps: Props;
}

/** A component that wraps each side of a transition for as long as that side is mounted, and its props. */
export interface TransitionPresentation<Props> {
  component: ComponentType<TransitionPresentationComponentProps<Props>>;
  props: Props;
}

type Played = { effect: Effect; size?: Partial<Size> };

function EffectLayer(props: TransitionPresentationComponentProps<Played>): ReactNode {
  const { presentationDirection, presentationProgress: progress, passedProps, children } = props;
  const isEntering = presentationDirection === 'entering';
  let style: CSSProperties | undefined;
  if (progress !== Number(isEntering)) {
    const { info } = sceneState();
    const { width = info.width, height = info.height } = passedProps.size ?? {};
    const { incoming, outgoing, covered } = passedProps.effect(progress, { width, height });
    // Two sides that each give up what the other shows add up to a whole picture, opaque or not, with no seam.
    const side: CSSProperties | undefined = isEntering
      ? { ...incoming, mixBlendMode: covered && 'plus-lighter' }
      : { ...outgoing, ...covered };
    style = { overflow: 'clip', ...side };
  }
  return <AbsoluteFill style={style}>{children}</AbsoluteFill>;
}

function present(effect: Effect, size?: Partial<Size>): TransitionPresentation<Played> {
  return { component: EffectLayer, props: { effect, size } };
}

const SIDES = { 'from-left': [1, 0], 'from-right': [-1, 0], 'from-top': [0, 1], 'from-bottom': [0, -1] } as const;
const SIDES_AND_CORNERS = {
  ...SIDES,
  'from-top-left': [1, 1],
  'from-top-right': [-1, 1],
  'from-bottom-left': [1, -1],
  'from-bottom-right': [-1, -1],
} as const;

/** `width` and `height` are the series' own, where it doesn't fill the frame. */
type Directed<Ways> = Partial<Size> & { direction?: keyof Ways };

function headingOf(ways: Record<string, Heading>, direction = 'from-left'): Heading {
  expectOneOf('The direction of a transition', direction, Object.keys(ways));
  return ways[direction] as Heading;
}

function checked(area: Area): Area {
  for (const name of ['x', 'y'] as const) expectNumber(`The ${name} of a zoom's area`, area?.[name]);
  for (const name of ['width', 'height'] as const) {
    expectNumber(`The ${name} of a zoom's area`, area[name], 'a number above 0');
  }
  return area;
}

/**
 * One side dissolves into the other.
 *
 * @example
 * <TransitionSeries.Transition presentation={fade()} timing={linearTiming({ durationInFrames: 12 })} />
 */
export const fade = () => present(fadeEffect);

/**
 * The new side pushes the old one out.
 *
 * @example
 * slide({ direction: 'from-bottom' });
 */
export const slide = (options: Directed<typeof SIDES> = {}) =>
  present(slideEffect(headingOf(SIDES, options.direction)), options);

/**
 * A straight edge uncovers the new side.
 *
 * @example
 * wipe({ direction: 'from-top-left' });
 */
export const wipe = (options: Directed<typeof SIDES_AND_CORNERS> = {}) =>
  present(wipeEffect(headingOf(SIDES_AND_CORNERS, options.direction)), options);

/**
 * The sides are the two faces of a card that turns over.
 *
 * @example
 * flip({ direction: 'from-top', perspective: 2000 });
 */
export const flip = (options: Directed<typeof SIDES> & { perspective?: number } = {}) =>
  present(flipEffect(headingOf(SIDES, options.direction), options.perspective), options);

/**
 * A clock's hand uncovers the new side, from 12 o'clock.
 *
 * @example
 * clockWipe();
 */
export const clockWipe = (size?: Partial<Size>) => present(clockWipeEffect, size);

/**
 * Zooms into an area of the old side, where the new one appears.
 *
 * @example
 * zoomIn({ area: { x: 1200, y: 300, width: 480, height: 270 } });
 */
export const zoomIn = (options: Partial<Size> & { area: Area }) =>
  present(zoomInEffect(checked(options?.area)), options);

/**
 * Zooms out of the old side, which shrinks into an area of the new one.
 *
 * @example
 * zoomOut({ area: { x: 1200, y: 300, width: 480, height: 270 } });
 */
export const zoomOut = (options: Partial<Size> & { area: Area }) =>
  present(zoomOutEffect(checked(options?.area)), options);

/**
 * Both sides play as they are, the new one on top, so that their own motion makes the transition.
 *
 * @example
 * none();
 */
export const none = () => present(() => ({}));
