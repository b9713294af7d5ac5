import type { Style } from '../../formats/style.ts';
import { contrast, lightness, mixHex, withContrast } from '../color-math.ts';

type Palette = Style['palette'];

const [BLACK, WHITE] = ['#000000', '#ffffff'];
const HUES = ['primary', 'secondary', 'accent', 'positive', 'warning', 'negative'] as const;

/** A style's colour roles, changed no more than it takes to be read on a gradient between two colours. */
export function paletteOn(palette: Palette, top: string, bottom: string): Palette {
  const least = (color: string) => Math.min(contrast(color, top), contrast(color, bottom));
  const pole = least(WHITE) >= least(BLACK) ? WHITE : BLACK;
  // Inks are chosen against `background`, so it is the end on which they are harder to read.
  const harder = contrast(pole, top) <= contrast(pole, bottom) ? top : bottom;
  // A middle tone is moved off the fence, or some inks would be lightened and others darkened on the same ground.
  const background = withContrast(harder, pole, 4.6);
  const raised = (color: string, ratio: number) => {
    const steps = Array.from({ length: 50 }, (_, step) => mixHex(color, pole, step / 50));
    const isOnPoleSide = (one: string) => contrast(one, pole) < contrast(background, pole);
    return steps.find((one) => least(one) >= ratio && isOnPoleSide(one)) ?? pole;
  };
  const ink = contrast(palette.text, pole) <= contrast(palette.surface, pole) ? palette.text : palette.surface;
  const text = raised(ink, 7);
  const darkCard = lightness(background) < 0.2 ? mixHex(background, WHITE, 0.1) : mixHex(background, BLACK, 0.35);
  return {
    ...palette,
    ...Object.fromEntries(HUES.map((role) => [role, raised(palette[role], 3)])),
    background,
    surface: pole === WHITE ? darkCard : mixHex(background, WHITE, 0.8),
    text,
    muted: raised(mixHex(text, background, 0.25), 4.5),
    line: mixHex(background, text, 0.3),
  };
}
