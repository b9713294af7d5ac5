import type { Style } from '../../formats/style.ts';
import { FALLBACK_FONTS } from './script-fonts.ts';

type FontRole = keyof Style['fonts'];

/** The CSS `font-family` for one of a style's fonts. */
export function fontStack(fonts: Style['fonts'], role: FontRole): string {
  return `${JSON.stringify(fonts[role])}, ${FALLBACK_FONTS}, ${role === 'code' ? 'monospace' : 'sans-serif'}`;
}

/** Gives this page the style's colours and fonts, as `--sw-primary`, `--sw-font-body` and so on. */
export function setStyleVariables({ palette, fonts }: Style): void {
  const { style } = document.documentElement;
  for (const [role, color] of Object.entries(palette)) style.setProperty(`--sw-${role}`, color);
  for (const role of Object.keys(fonts) as FontRole[]) style.setProperty(`--sw-font-${role}`, fontStack(fonts, role));
}
