import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Style } from '../../formats/style.ts';
import { contrast } from '../color-math.ts';
import { builtInStyles } from './built-in-styles.ts';
import { BUNDLED_FONTS, extendStyle, styleProblems } from './extend-style.ts';
import { pictureColors } from './picture-colors.ts';

const styles = [...builtInStyles.values()];

describe('the built-in styles', () => {
  it.each(styles)('$name can write in any colour role on its background and its surface', ({ palette }) => {
    const { background, surface, line: _, ...inks } = palette;
    for (const ink of Object.values(inks)) {
      expect(Math.min(contrast(ink, background), contrast(ink, surface)), ink).toBeGreaterThanOrEqual(4.5);
    }
  });

  it('share nothing but the code font', () => {
    const parts = ['fonts', 'typeScale', 'stroke', 'surface', 'icon', 'backdrop', 'motion', 'transition'] as const;
    for (const part of parts)
      expect(new Set(styles.map((style) => JSON.stringify(style[part]))).size, part).toBe(styles.length);
  });

  it.each(BUNDLED_FONTS)('load %s, with Latin Extended', (family) => {
    const sheet = `@fontsource-variable/${family.replace(' Variable', '').toLowerCase().replaceAll(' ', '-')}/wght.css`;
    expect(readFileSync(new URL('../../runtime/scene/page.css', import.meta.url), 'utf8')).toContain(sheet);
    const faces = readFileSync(createRequire(import.meta.url).resolve(sheet), 'utf8');
    expect(faces).toContain(`'${family}'`);
    expect(faces).toContain('latin-ext');
  });
});

describe('a picture on a dark page', () => {
  const colors = fc.integer({ min: 0, max: 0xffffff }).map((value) => `#${value.toString(16).padStart(6, '0')}`);
  const neon = builtInStyles.get('neon') as Style;
  const plain = extendStyle({ palette: neon.palette }, 'dark.json');

  it.each([neon, plain])('shows every colour, black included, when outlines are $icon.outline', (style) => {
    const isVisible = (color: string) => {
      const { fill, line = fill } = pictureColors(color, style);
      return contrast(line, style.palette.background) >= 3;
    };
    fc.assert(fc.property(colors, isVisible), { seed: 1, examples: [['#000000']] });
  });
});

describe('a style that extends another', () => {
  it('changes only what it names', () => {
    const minimal = builtInStyles.get('minimal') as Style;
    const style = extendStyle({ extends: 'minimal', palette: { primary: '#e11d48' } }, 'brand.json');
    expect(style).toEqual({ ...minimal, palette: { ...minimal.palette, primary: '#e11d48' } });
    expect(styleProblems(style)).toEqual([]);
  });

  it('is told a colour that would be readable', () => {
    const [problem = ''] = styleProblems(extendStyle({ palette: { primary: '#ffcc00' } }, 'brand.json'));
    expect(problem).toContain('palette.primary: #ffcc00');
    const primary = /(#\w{6}) would do/.exec(problem)?.[1] ?? '';
    expect(styleProblems(extendStyle({ palette: { primary } }, 'brand.json'))).toEqual([]);
  });
});
