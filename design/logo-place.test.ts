import { expect, test } from 'vitest';
import { captionWidth, logoCorner } from './logo-place.ts';

const SQUARE = { width: 1080, height: 1080 };

test('a logo keeps out of the way of captions in a square frame', () => {
  expect(logoCorner({}, SQUARE)).toBe('top-right');
  expect(logoCorner({}, { width: 1920, height: 1080 })).toBe('bottom-right');
  expect(captionWidth({ logo: 'logo.png' }, SQUARE)).toBe(962);
});

test('captions keep clear of a logo that is told to stay at the bottom', () => {
  const style = { logo: 'logo.png', logoCorner: 'bottom-left' } as const;
  expect(captionWidth(style, SQUARE)).toBe(530);
  expect(captionWidth(style, { width: 1080, height: 1920 })).toBe(962);
});
