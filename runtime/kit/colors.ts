import { createContext, useContext } from 'react';
import { brightened, contrast, mixHex, withContrast } from '../../design/color-math.ts';
import type { Color } from '../../formats/design/common.ts';
import type { Style } from '../../formats/style.ts';
import { sceneState } from '../scene/scene-state.ts';

let scenePalette: Style['palette'] | undefined;

/** Makes the roles mean these colours, for a scene with a background of its own. Each scene has its own copy of this module. */
export function setScenePalette(palette: Style['palette'] | undefined): void {
  scenePalette = palette;
}

/** Changes whenever the scene's palette does, so that actors draw their content again. */
export const PaletteContext = createContext<Style['palette'] | undefined>(undefined);

/** A role or #rrggbb, as #rrggbb. Every function here takes either. */
export function colorOf(color: Color): string {
  const { info, warn } = sceneState();
  const palette: Record<string, string> = scenePalette ?? info.style.palette;
  if (/^#[0-9a-f]{6}$/i.test(color)) return color;
  const found = palette[color];
  if (!found) warn('unknown-color', `"${color}" is neither a colour role nor #rrggbb, so the text colour is used.`);
  return found ?? (scenePalette ?? info.style.palette).text;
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
