import { expect, test } from 'vitest';
import { styleSchema } from '../../formats/style.ts';
import { contrast, withContrast } from '../color-math.ts';
import { builtInStyles } from './built-in-styles.ts';
import { paletteOn } from './palette-on.ts';

const GROUNDS = [
  ['#000000', '#000000'],
  ['#ffffff', '#ffffff'],
  ['#777777', '#777777'],
  ['#070b1a', '#1c5fb8'],
  ['#3a99e8', '#ffe9c4'],
] as const;

test.each([...builtInStyles.keys()])(
  'the roles of %s can be read on both ends of a background, and on its cards',
  (name) => {
    for (const [top, bottom] of GROUNDS) {
      const palette = paletteOn(styleSchema.parse(builtInStyles.get(name)).palette, top, bottom);
      const least = (color: string) => Math.min(contrast(color, top), contrast(color, bottom));
      expect(
        Math.min(least(palette.text), least(palette.muted), contrast(palette.text, palette.surface)),
      ).toBeGreaterThanOrEqual(4.5);
      expect(Math.min(least(palette.primary), least(palette.accent), least(palette.negative))).toBeGreaterThanOrEqual(
        3,
      );
    }
  },
);

test('on a gradient into a middle tone, every ink is on the same side as the text', () => {
  const palette = paletteOn(styleSchema.parse(builtInStyles.get('editorial')).palette, '#1c5fb8', '#3f86d8');
  for (const role of ['text', 'muted', 'accent'] as const) {
    expect(contrast(withContrast(palette[role], palette.background), '#1c5fb8')).toBeGreaterThan(4.5);
  }
});
