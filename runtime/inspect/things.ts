import type { Color } from './colors.ts';
import type { Rect } from './geometry.ts';

/** An ancestor that cuts off what overflows it. */
export interface Clip extends Rect {
  element: Element;
}

/** Something drawn, at one moment. */
interface Drawn {
  element: Element;
  box: Rect;
  /** With that of its ancestors. */
  opacity: number;
  /** Whatever else, if it changes, changes the thing's picture. */
  look: string;
}

/** One text node. */
export interface Piece {
  node: Text;
  element: Element;
  style: CSSStyleDeclaration;
  box: Rect;
  opacity: number;
  /** Undefined when the glyphs are a gradient or an outline. */
  ink?: Color;
  /** The element whose background shows through the glyphs. */
  gradient?: Element;
  clips: readonly Clip[];
  /** The nearest ancestor with a clip path or a mask, whose effect only pixels can tell. */
  masked?: Element;
}

/** What a viewer reads as one text, however many nodes it is made of. */
export interface TextThing extends Drawn {
  kind: 'text';
  content: string;
  pieces: Piece[];
}

export interface Graphic extends Drawn {
  kind: 'shape' | 'picture' | 'line';
  /** How much its paint hides, apart from `opacity`. An outline hides nothing. */
  fillAlpha: number;
  /** A backdrop, a texture or a glow. */
  isDecor: boolean;
}

export type Thing = TextThing | Graphic;

/** The frame, and one pixel of a frame whose shorter side is 1080. */
export interface Frame extends Rect {
  unit: number;
}

/** Fainter than this, a thing is not there for the viewer. */
export const LEAST_OPACITY = 0.08;

/** The scene's nodes belong to another window, so `instanceof` doesn't know them. */
export function isSvg(element: Element): element is SVGGraphicsElement {
  return element.namespaceURI === 'http://www.w3.org/2000/svg';
}

export function isOverlapIntended(...elements: Element[]): boolean {
  return elements.some((element) => element.closest('[data-overlap="intended"]'));
}

export function isCameraMoved(element: Element): boolean {
  return element.closest('[data-camera="moved"]') !== null;
}
