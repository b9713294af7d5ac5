import { createContext, use, useContext } from 'react';
import { brightened, contrast, mixHex, withContrast } from '../../design/color-math.ts';
import type { Color } from '../../formats/design/common.ts';
import type { Style } from '../../formats/style.ts';
import { sceneState } from '../scene/scene-state.ts';

type Palette = Style['palette'];

/** What the roles mean inside a `Backdrop` that has a colour of its own. */
export const PaletteContext = createContext<Palette | undefined>(undefined);

let lent: { palette?: Palette } | undefined;

/** Gives a component's palette to work that it does outside its render, as in an effect. */
export function withPalette<Result>(palette: Palette | undefined, work: () => Result): Result {
  const outer = lent;
  lent = { palette };
  try {
    return work();
  } finally {
    lent = outer;
  }
}

function callersPalette(): Palette | undefined {
  try {
    // `use` may be called from any depth of a render, and throws outside one.
    return lent ? lent.palette : use(PaletteContext);
  } catch {
    return undefined;
  }
}

/** A role or #rrggbb, as #rrggbb. Every function here takes either. A component that asks follows its backdrop. */
export function colorOf(color: Color): string {
  if (/^#[0-9a-f]{6}$/i.test(color)) return color;
  const { info, warn } = sceneState();
  const palette = callersPalette() ?? info.style.palette;
  if (Object.hasOwn(palette, color)) return palette[color as keyof Palette];
  warn('unknown-color', `"${color}" is neither a colour role nor #rrggbb, so the text colour is used.`);
  return palette.text;
}

/** The colour `amount` of the way from one to the other. */
export function mix(from: Color, to: Color, amount: number): string {
  return mixHex(colorOf(from), colorOf(to), amount);
}

/** A pale, opaque version of a colour, for plates and bands. */
export function tint(color: Color, strength = 0.16): string {
  return mix('surface', brightened(colorOf(color)), strength);
}

/** A see-through version of a colour, as #rrggbbaa. */
export function withAlpha(color: Color, opacity: number): string {
  return colorOf(color) + mixHex('#000000', '#ffffff', opacity).slice(1, 3);
}

/** A colour that can be read on this fill: `wanted`, adjusted if need be, or else the style's light or dark ink. */
export function inkOn(fill: Color, wanted?: Color): string {
  const ground = colorOf(fill);
  const [text, surface] = [colorOf('text'), colorOf('surface')];
  const ink = contrast(text, ground) >= contrast(surface, ground) ? text : surface;
  return withContrast(wanted ? colorOf(wanted) : ink, ground);
}

/** The `recolor` actions that have begun on the actors above, outermost first. */
export const RecolorContext = createContext<readonly { to: Color; amount: number }[]>([]);

/** An element's main colour, after any `recolor` action on its actor. */
export function useColor(own: Color): string {
  return useContext(RecolorContext).reduce((color, { to, amount }) => mix(color, to, amount), colorOf(own));
}
