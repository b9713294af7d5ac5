import { type CSSProperties, type ReactNode, useMemo } from 'react';
import { clamp01, eased } from '../../design/easing.ts';
import { lineageOf } from '../../design/motion/frames.ts';
import { textDirection } from '../../design/text-direction.ts';
import { type Letter, lettersOf, revealMs } from '../../design/text-letters.ts';
import type { ElementOf } from '../../formats/design/design.ts';
import { isJoinedScript } from '../scene/script-fonts.ts';
import type { Role } from './cast.ts';
import { colorOf, inkOn, mix } from './colors.ts';
import type { TextLayout } from './fit-text.tsx';
import { progressAt, type Timing, useTimeData } from './progress.ts';
import { textWidth } from './typography.ts';

type Reveal = NonNullable<ElementOf<'text'>['reveal']>;

interface LetteringProps extends Pick<ElementOf<'text'>, 'look' | 'accents'> {
  layout: TextLayout;
  ink: string;
  /** What lies behind the letters. */
  ground: string;
  reveal: Reveal;
  /** How far the reveal has come, from 0 to 1. */
  shown: number;
}

export const isRightToLeft = (text: string) => textDirection(text) === 'rtl';

/** A reveal starts as its actor enters, or else as its group does. */
export function revealTiming(role: Role, text: string, reveal: Reveal): Timing {
  const at = lineageOf(role).find(({ enter }) => enter)?.enter?.at ?? 0;
  return { at, durationMs: role.enter?.durationMs ?? revealMs(text, reveal), ease: 'linear' };
}

/** One of several things that come in turn, each overlapping the next. */
function inTurn(shown: number, index: number, count: number, spread: number): number {
  return eased('ease-out', (shown - (spread * index) / Math.max(1, count - 1)) / (1 - spread));
}

function revealStyle(letter: Letter, letters: Letter[], { reveal, shown, ink, layout }: LetteringProps): CSSProperties {
  if (shown >= 1) return {};
  const rising = (amount: number, ems: number): CSSProperties =>
    amount === 1 ? {} : { position: 'relative', top: `${((1 - amount) * ems).toFixed(3)}em`, opacity: amount };
  const words = (letters.at(-1)?.word ?? 0) + 1;
  const text = layout.lines.join('');
  switch (reveal) {
    case 'words':
      return rising(inTurn(shown, letter.word, words, Math.min(0.7, 0.15 * (words - 1))), 0.5);
    case 'letters':
      return rising(inTurn(shown, letter.index, letters.length, 0.72), isJoinedScript(text) ? 0 : 0.4);
    case 'typewriter': {
      const last = Math.ceil(shown * letters.length) - 1;
      if (letter.index > last) return { opacity: 0 };
      // The caret is a shadow, which takes no room.
      return letter.index === last ? { boxShadow: `${isRightToLeft(text) ? -0.07 : 0.07}em 0 0 ${ink}` } : {};
    }
    case 'highlighter':
      return { opacity: clamp01((shown * layout.lines.length - letter.line - letter.along * 0.93 - 0.03) / 0.04) };
  }
}

/**
 * The lines of a text, as far as they are revealed. Every letter is always there, in inline spans that are offset and
 * not boxed. So nothing reflows, and joined and right-to-left scripts keep their shapes and their order.
 */
export function Lettering(props: LetteringProps): ReactNode {
  const { layout, ink, ground, look, accents = [], shown } = props;
  const lit = useTimeData((timeMs) => accents.map(({ at }) => (at === undefined ? 1 : progressAt(timeMs, { at }))));
  const isPlain = shown >= 1 && !look && accents.length === 0;
  const phrases = accents.map(({ text }) => text);
  const letters = useMemo(
    () => (isPlain ? [] : lettersOf(layout.lines, phrases, (run) => textWidth(run, layout.font))),
    [layout, isPlain, JSON.stringify(phrases)],
  );
  if (isPlain) return layout.lines.join('\n');

  const far = inkOn(ground, ink === colorOf('accent') ? 'primary' : 'accent');
  const accentInks = accents.map(({ color = 'accent' }) => inkOn(ground, color));
  const runs: { text: string; style: CSSProperties; key: string }[] = [];
  for (const letter of letters) {
    let color = look === 'gradient' ? inkOn(ground, mix(ink, far, letter.along)) : ink;
    for (const index of letter.accents) color = mix(color, accentInks[index] ?? ink, lit[index] ?? 1);
    const style = { color, ...revealStyle(letter, letters, props) };
    const [key, last] = [JSON.stringify(style), runs.at(-1)];
    if (last?.key === key) last.text += letter.text;
    else runs.push({ text: letter.text, style, key });
  }
  // The stroke lies under a fill of the ground, which hides the overlapping contours inside a variable font's letters.
  const outline = { WebkitTextFillColor: ground, WebkitTextStrokeWidth: '0.09em', paintOrder: 'stroke fill' };
  return runs.map(({ text, style }, index) => (
    <span key={`${index}`} style={look === 'outline' ? { ...outline, ...style } : style}>
      {text}
    </span>
  ));
}
