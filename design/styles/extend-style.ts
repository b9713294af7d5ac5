import { InputError } from '../../formats/errors.ts';
import { didYouMean } from '../../formats/nearest-name.ts';
import { type ColorRole, type Style, type StyleFile, styleSchema } from '../../formats/style.ts';
import { contrast, withContrast } from '../color-math.ts';
import { builtInStyles, DEFAULT_STYLE } from './built-in-styles.ts';

/** The families that runtime/scene/page.css loads: those of the built-in styles. */
export const BUNDLED_FONTS: readonly string[] = [
  ...new Set([...builtInStyles.values()].flatMap((style) => Object.values(style.fonts))),
];

const NEVER_TEXT: readonly string[] = ['background', 'surface', 'line'] satisfies ColorRole[];
const LEAST_CONTRAST = 4.5;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function merge(base: unknown, change: unknown): unknown {
  if (!isRecord(base) || !isRecord(change)) return change ?? base;
  return Object.fromEntries(Object.keys({ ...base, ...change }).map((key) => [key, merge(base[key], change[key])]));
}

/** The built-in style that a file extends, with the file's changes. `file` is the name to show. */
export function extendStyle({ extends: name = DEFAULT_STYLE, ...changes }: StyleFile, file: string): Style {
  const base = builtInStyles.get(name.toLowerCase());
  if (!base) {
    const names = [...builtInStyles.keys()];
    const message = `${file} extends "${name}", which is not a built-in style.${didYouMean(name, names)} Use ${names.join(', ')}.`;
    throw new InputError('unknown-style', message, { file });
  }
  return styleSchema.parse(merge(base, changes));
}

function unreadableColors({ palette }: Style): string[] {
  return Object.entries(palette).flatMap(([role, color]) => {
    const ground = contrast(color, palette.surface) < contrast(color, palette.background) ? 'surface' : 'background';
    const ratio = contrast(color, palette[ground]);
    if (NEVER_TEXT.includes(role) || ratio >= LEAST_CONTRAST) return [];
    const nearest = withContrast(withContrast(color, palette.background), palette.surface);
    const fix =
      contrast(nearest, palette.background) >= LEAST_CONTRAST
        ? `${nearest} would do.`
        : 'Make the background and the surface both light or both dark.';
    const seen = `${Math.floor(ratio * 10) / 10}:1 on the ${ground}, ${palette[ground]}`;
    return [`palette.${role}: ${color} is hard to read: ${seen}, where text needs ${LEAST_CONTRAST}:1. ${fix}`];
  });
}

function unknownFonts({ fonts, fontFiles = [] }: Style): string[] {
  const known = [...new Set([...fontFiles.map(({ family }) => family), ...BUNDLED_FONTS])];
  const used = Object.values(fonts);
  const unknown = Object.entries(fonts)
    .filter(([, family]) => !known.includes(family))
    .map(
      ([role, family]) =>
        `fonts.${role}: "${family}" is neither bundled nor in fontFiles.${didYouMean(family, known)} ` +
        `Add its file to fontFiles, or use ${known.join(', ')}.`,
    );
  const unused = fontFiles.flatMap(({ family }, index) =>
    used.includes(family) ? [] : [`fontFiles[${index}]: "${family}" is never used. Name it in fonts, or remove it.`],
  );
  return [...unknown, ...unused];
}

/** What would make a well-formed style look other than its author meant, each with its fix. */
export function styleProblems(style: Style): string[] {
  return [...unreadableColors(style), ...unknownFonts(style)];
}
