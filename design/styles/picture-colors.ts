import type { Style } from '../../formats/style.ts';
import { brightened, lightness, mixHex, withContrast } from '../color-math.ts';

/** What a colour of a full-colour picture becomes in a style: the shape's fill, and the line around it if any. */
export function pictureColors(color: string, { icon, palette }: Style): { fill: string; line?: string } {
  const level = lightness(color);
  const muted = mixHex(mixHex('#000000', '#ffffff', level), color, icon.saturation);
  const shade =
    level < 0.45
      ? mixHex(palette.text, palette.primary, level / 0.45)
      : mixHex(palette.primary, '#ffffff', (level - 0.45) / 0.4);
  const toned = mixHex(muted, shade, icon.duotone);
  // These pictures were drawn for a light page: on a dark one their blacks would be holes.
  const visible = lightness(palette.background) < 0.4 ? withContrast(toned, palette.background, 3) : toned;
  const fill = mixHex(visible, palette.background, icon.wash);
  if (icon.outline === 'none') return { fill };
  return { fill, line: icon.outline === 'ink' ? palette.text : withContrast(brightened(toned), palette.background, 7) };
}
