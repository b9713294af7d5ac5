import type { Style } from '../../formats/style.ts';
import { brightened, chroma, lightness, mixHex, withContrast } from '../color-math.ts';

/** What a colour of a full-colour picture becomes in a style: the shape's fill, and the line around it if any. */
export function pictureColors(color: string, { icon, palette, stroke }: Style): { fill: string; line?: string } {
  const level = lightness(color);
  const muted = mixHex(mixHex('#000000', '#ffffff', level), color, icon.saturation);
  const shade =
    level < 0.45
      ? mixHex(palette.text, palette.primary, level / 0.45)
      : mixHex(palette.primary, '#ffffff', (level - 0.45) / 0.4);
  // A grey line looks unlit among glowing ones.
  const greyTint = stroke.glow > 0 ? 0.55 * (1 - chroma(color) * 3) : 0;
  const toned = mixHex(mixHex(muted, shade, icon.duotone), palette.secondary, greyTint);
  // These pictures were drawn for a light page: on a dark one their blacks would be holes.
  const visible = lightness(palette.background) < 0.4 ? withContrast(toned, palette.background, 3) : toned;
  const fill = mixHex(visible, palette.background, icon.wash);
  if (icon.outline === 'none') return { fill };
  if (icon.outline === 'ink') return { fill, line: palette.text };
  const lit = stroke.glow > 0;
  return { fill, line: withContrast(lit ? brightened(toned) : toned, palette.background, lit ? 9 : 5) };
}
