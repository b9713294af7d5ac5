import { useLayoutEffect, useReducer } from 'react';
import { flushSync } from 'react-dom';
import { frameUnit, safeArea } from '../../design/frame-areas.ts';
import type { TextRole } from '../../formats/style.ts';
import { continueRender, delayRender } from '../scene/delay-render.ts';
import { sceneState } from '../scene/scene-state.ts';
import { usesJoinedScript } from '../scene/script-fonts.ts';
import { fontStack } from '../scene/style-variables.ts';
import { expectOneOf } from '../time/expect-one-of.ts';
import { withAlpha } from './colors.ts';

const FONT_ROLES = ['heading', 'body', 'code'] as const;

export type FontRole = (typeof FONT_ROLES)[number];

/** CSS for HTML or SVG text. */
export interface Font {
  fontFamily: string;
  fontSize: number;
  fontWeight: number;
  letterSpacing: string;
  lineHeight: number;
  textShadow?: string;
}

/** Leaves room for the marks above and below Arabic and Devanagari letters. */
const JOINED_LINE_HEIGHT = 1.4;

/** A length given for a 1080 frame, in pixels of this one. */
export function px(length: number): number {
  return length * frameUnit(sceneState().info);
}

/** The style's font for a text role, sized for this frame. Spread it into `style`. */
export function fontOf(role: TextRole, font?: FontRole): Font {
  const { fonts, lettering, typeScale } = sceneState().info.style;
  expectOneOf('The role of a text', role, Object.keys(typeScale));
  expectOneOf('The font of a text', font, FONT_ROLES);
  const isHeading = role === 'display' || role === 'title' || role === 'heading';
  const face = font ?? (isHeading ? 'heading' : 'body');
  const { weight, trackingEm, lineHeight } =
    face === 'code' ? { weight: 500, trackingEm: 0, lineHeight: 1.45 } : lettering[face];
  const isJoined = face !== 'code' && usesJoinedScript();
  return {
    fontFamily: fontStack(fonts, face),
    fontSize: px(typeScale[role]),
    fontWeight: weight,
    letterSpacing: `${isJoined ? 0 : trackingEm}em`,
    lineHeight: isJoined ? Math.max(lineHeight, JOINED_LINE_HEIGHT) : lineHeight,
    ...(isHeading && lettering.glow > 0 && { textShadow: `0 0 ${px(14)}px ${withAlpha('accent', lettering.glow)}` }),
  };
}

/** A title across the top of the frame is a headline, which the style aligns. Any other is centred in its box. */
export function titleAlign(box: { y: number; width: number }): 'center' | 'left' {
  const { info } = sceneState();
  const isHeadline = box.width > safeArea(info).width * 0.99 && box.y < info.height * 0.2;
  return isHeadline ? info.style.lettering.headlineAlign : 'center';
}

const MEASURE_SIZE = 200;
let ruler: OffscreenCanvasRenderingContext2D | null = null;

/** The width of one line, in pixels. It is right once `useFonts` has returned true for the text. */
export function textWidth(text: string, font: Font): number {
  ruler ??= new OffscreenCanvas(1, 1).getContext('2d');
  if (!ruler) throw new Error('This browser cannot measure text: it has no 2D canvas.');
  ruler.textRendering = 'geometricPrecision';
  ruler.font = `${font.fontWeight} ${MEASURE_SIZE}px ${font.fontFamily}`;
  ruler.letterSpacing = `${Number.parseFloat(font.letterSpacing) * MEASURE_SIZE}px`;
  return (ruler.measureText(text).width * font.fontSize) / MEASURE_SIZE;
}

const requested = new Set<string>();

/** Holds the frame until the style's fonts can draw this text, then renders again and returns true. */
export function useFonts(text: string, faces: readonly FontRole[] = ['heading', 'body']): boolean {
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  const fonts = faces.map((face) => fontOf('body', face)).map((font) => `${font.fontWeight} 16px ${font.fontFamily}`);
  const key = JSON.stringify([fonts, text]);
  const ready = requested.has(key) || fonts.every((font) => document.fonts.check(font, text));
  useLayoutEffect(() => {
    if (ready) return;
    const handle = delayRender('fonts');
    Promise.all(fonts.map((font) => document.fonts.load(font, text)))
      .catch(() => sceneState().warn('missing-font', `A font for "${text}" failed to load, so another is used.`))
      .then(() => {
        requested.add(key);
        flushSync(renderAgain);
      })
      .finally(() => continueRender(handle));
  }, [key, ready]);
  return ready;
}
