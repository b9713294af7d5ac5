import type { CSSProperties } from 'react';
import type { Size } from '../../formats/video.ts';
import { expectNumber } from '../time/expect-number.ts';
import { sceneState } from './scene-state.ts';

type Styled = 'fontFamily' | 'fontWeight' | 'fontStyle' | 'fontVariantNumeric' | 'letterSpacing' | 'textTransform';

/** The CSS that the text is shown with. The font is the style's body font unless one is named. */
export interface TextToMeasure extends Pick<CSSProperties, Styled | 'lineHeight'> {
  text: string;
  fontSize: number;
}

const sizes = new Map<string, Size>();

/** A width in a stand-in font would be wrong for good, so the scene is played again with the font loaded first. */
function requireFont(probe: HTMLElement): void {
  const { fontStyle, fontWeight, fontFamily } = getComputedStyle(probe);
  const [font, text] = [
    `${fontStyle} ${fontWeight} 16px ${fontFamily}`,
    `${probe.textContent}${probe.textContent?.toUpperCase()}`,
  ];
  if (document.fonts.check(font, text)) return;
  const { hindsight, warn } = sceneState();
  const asked = hindsight.measured.get(font) ?? '';
  const fresh = [...new Set(text)].filter((letter) => !asked.includes(letter)).join('');
  hindsight.measured.set(font, asked + fresh);
  if (fresh) hindsight.isSpoiled = true;
  else warn('missing-font', `Text was measured before its font, ${fontFamily}, had loaded. Load it with loadFont.`);
}

/**
 * The size in pixels of text that is not wrapped. It may be called while rendering.
 *
 * @example
 * const { width } = measureText({ text: 'Hello', fontFamily: 'var(--sw-font-heading)', fontSize: 48, fontWeight: 700 });
 */
export function measureText(options: TextToMeasure): Size {
  const key = JSON.stringify([options, document.fonts.size]);
  const known = sizes.get(key);
  if (known) return known;
  const { text, fontSize, letterSpacing, fontFamily = 'var(--sw-font-body)', ...style } = options;
  expectNumber('The fontSize of measureText', fontSize, 'a number above 0');
  const probe = Object.assign(document.createElement('span'), { textContent: text });
  Object.assign(probe.style, { position: 'fixed', whiteSpace: 'pre', lineHeight: 'normal', fontFamily }, style, {
    fontSize: `${fontSize}px`,
    letterSpacing: typeof letterSpacing === 'number' ? `${letterSpacing}px` : letterSpacing,
  });
  document.body.append(probe);
  requireFont(probe);
  const { width, height } = probe.getBoundingClientRect();
  probe.remove();
  sizes.set(key, { width, height });
  return { width, height };
}

/**
 * The largest font size at which one line of text fits a width. Empty text has the size 0.
 *
 * @example
 * const { fontSize } = fitText({ text: title, withinWidth: 800, fontWeight: 700, textTransform: 'uppercase' });
 */
export function fitText(options: Omit<TextToMeasure, 'fontSize'> & { withinWidth: number }): { fontSize: number } {
  const { withinWidth, ...text } = options;
  expectNumber('The withinWidth of fitText', withinWidth, 'a number above 0');
  const widthAt = (fontSize: number): number => measureText({ ...text, fontSize }).width;
  // Two sizes, since letter spacing in pixels doesn't grow with the font.
  const slope = (widthAt(200) - widthAt(100)) / 100;
  if (slope <= 0) return { fontSize: 0 };
  let fontSize = Math.max(1, 100 + (withinWidth - widthAt(100)) / slope);
  // Glyphs may be rounded to whole pixels.
  while (fontSize > 1 && widthAt(fontSize) > withinWidth) fontSize *= 0.998;
  return { fontSize };
}
