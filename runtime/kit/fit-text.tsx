import { type CSSProperties, type ReactNode, useContext, useMemo } from 'react';
import { type FittedText, fitLines } from '../../design/fit-lines.ts';
import { lineageOf } from '../../design/motion/frames.ts';
import { textDirection } from '../../design/text-direction.ts';
import type { Color } from '../../formats/design/common.ts';
import type { TextRole } from '../../formats/style.ts';
import { expectNumber } from '../time/expect-number.ts';
import { ActorContext, mirrorScale, WordingContext } from './actor-context.ts';
import { colorOf } from './colors.ts';
import { type Font, type FontRole, fontOf, px, textWidth, useFonts } from './typography.ts';

export interface TextFit {
  text: string;
  width: number;
  height: number;
  /** Sets the font and the largest size. The default is `body`. */
  textRole?: TextRole;
  /** The largest size in pixels, in place of the role's. */
  size?: number;
  font?: FontRole;
  weight?: number;
  maxLines?: number;
}

export interface TextLayout extends FittedText {
  font: Font;
}

/** The lines and size at which text fits a box. Call it after `useFonts`; the least of several sizes suits siblings. */
export function layoutText({ text, width, height, textRole = 'body', size, weight, ...fit }: TextFit): TextLayout {
  if (typeof text !== 'string') throw new Error(`A text or a label must be a string, but is ${String(text)}.`);
  // No size fits a box that is not a number, so the search for one would never end.
  for (const [name, value] of Object.entries({ width, height, size: size ?? 0 })) {
    expectNumber(`The ${name} for the text "${text.slice(0, 40)}"`, value);
  }
  const base = fontOf(textRole, fit.font);
  const font = { ...base, fontWeight: weight ?? base.fontWeight };
  const widths = new Map<string, number>();
  const measure = (run: string) => {
    const known = widths.get(run) ?? textWidth(run, { ...font, fontSize: 1 });
    widths.set(run, known);
    return known;
  };
  const fitted = fitLines(text, {
    width,
    height,
    fontSize: size ?? font.fontSize,
    lineHeight: font.lineHeight,
    maxLines: fit.maxLines,
    breakBelow: px(22),
    measure,
  });
  return { ...fitted, font: { ...font, fontSize: fitted.fontSize } };
}

/** `layoutText`, memoized, with the fonts loaded. */
export function useTextLayout({ text, width, height, textRole, size, font, weight, maxLines }: TextFit): TextLayout {
  const ready = useFonts(text, font && [font]);
  return useMemo(
    () => layoutText({ text, width, height, textRole, size, font, weight, maxLines }),
    [text, width, height, textRole, size, font, weight, maxLines, ready],
  );
}

export interface FitTextProps extends TextFit {
  color?: Color;
  align?: 'left' | 'center' | 'right';
  verticalAlign?: 'top' | 'middle' | 'bottom';
  /** For the box: its position, opacity or transform. */
  style?: CSSProperties;
}

const FLEX = { left: 'flex-start', top: 'flex-start', center: 'center', middle: 'center' } as const;

/** Where text sits in a flex box. */
export function flexPlace(side: NonNullable<FitTextProps['align'] | FitTextProps['verticalAlign']>): string {
  return side === 'right' || side === 'bottom' ? 'flex-end' : FLEX[side];
}

/**
 * Text that always fits a box: it wraps into even lines, then shrinks, and breaks a word only as a last resort.
 *
 * @example
 * <FitText text="Recursive resolver" width={320} height={120} textRole="label" color="primary" />
 */
export function FitText(props: FitTextProps): ReactNode {
  const { width, height, color = 'text', align = 'center', verticalAlign = 'middle', style } = props;
  const { lines, font } = useTextLayout(props);
  const wording = useContext(WordingContext);
  // A label on a flipped drawing must still be read.
  const scale = mirrorScale(lineageOf(useContext(ActorContext)?.role));
  const place = { justifyContent: flexPlace(align), alignItems: flexPlace(verticalAlign) };
  return (
    <div style={{ position: 'relative', display: 'flex', flex: 'none', width, height, ...place, ...style }}>
      <div
        dir={textDirection(props.text)}
        style={{
          ...font,
          color: colorOf(color),
          textAlign: align,
          whiteSpace: 'pre',
          scale,
          opacity: wording < 1 ? wording : undefined,
        }}
      >
        {lines.join('\n')}
      </div>
    </div>
  );
}
