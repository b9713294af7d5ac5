import type { CSSProperties, ReactNode } from 'react';
import { withContrast } from '../../../design/color-math.ts';
import { clamp01, eased, lerp } from '../../../design/easing.ts';
import type { CodeRange } from '../../../design/figures/code-edits.ts';
import type { CodeLayout, CodeLine } from '../../../design/figures/code-layout.ts';
import type { PlacedToken } from '../../../design/figures/code-ranges.ts';
import { inflate, type Rect, union } from '../../../design/figures/geometry.ts';
import type { Cue } from '../../../formats/cue.ts';
import { colorOf, mix, tint } from '../../kit/colors.ts';
import { progressAt, useTimeData } from '../../kit/progress.ts';
import { px } from '../../kit/typography.ts';
import { faceFont } from '../figure-room.ts';
import { arriving, Plate, placedAt } from '../marks.tsx';
import { partStarts } from '../part-timing.ts';
import type { ListingState } from './code-states.ts';
import { Decoration } from './decoration.tsx';

export interface ListingLayout extends CodeLayout {
  tokens: PlacedToken[][];
  /** For each version, which token of the version before each of its tokens continues. */
  sources: (number | undefined)[][];
  rectsOf(version: number, range: CodeRange): Rect[];
}

interface ListingProps {
  layout: ListingLayout;
  states: ListingState[];
  at?: Cue;
  ligatures?: boolean;
}

/** How far kept tokens have come, at a share of a morph's time. */
export const glideAt = (time: number) => eased('ease-in-out', (time - 0.12) / 0.62);

const BAND_STRENGTH = 0.13;

/** Lines out of focus lose their colours, but can still be read. */
function inks() {
  const band = tint('primary', BAND_STRENGTH);
  const grey = withContrast(mix('surface', 'muted', 0.4), colorOf('surface'));
  const known = new Map<string, string>();
  const bright = (role: string) =>
    known.get(role) ?? known.set(role, withContrast(colorOf(role), band)).get(role) ?? grey;
  return { band, grey, of: (role: string, isBright: boolean) => (isBright ? bright(role) : grey) };
}

/** One band for each run of focused lines. */
function bandsOf(lines: CodeLine[], focus: number[]) {
  const runs: CodeLine[][] = [];
  lines.forEach((line, index) => {
    if (!focus.includes(index + 1)) return;
    if (focus.includes(index) && lines[index - 1]?.left === line.left) runs.at(-1)?.push(line);
    else runs.push([line]);
  });
  return runs.map(union);
}

/** In a morph, old tokens fade first, kept ones glide, and new ones come last, so that none collide. */
export function Listing({ layout, states, at, ligatures }: ListingProps): ReactNode {
  const { versions, size, lineHeight, gutter, sources } = layout;
  const starts = partStarts(
    (versions[0] ?? []).map(() => undefined),
    at,
    0.45,
  );
  const { index, time, entered } = useTimeData((timeMs) => {
    const index = states.findLastIndex((state) => timeMs >= state.at);
    const time = progressAt(timeMs, { at: 0, ...states[index], ease: 'linear' });
    return { index, time, entered: starts.map((startMs) => progressAt(timeMs, { at: startMs })) };
  });
  const [state, before = state] = [states[index], states[index - 1]];
  if (!state || !before) return null;

  const ink = inks();
  const tokensOf = ({ version, focus, selection }: ListingState) =>
    (layout.tokens[version] ?? []).map((token) => {
      const isSelected = selection.some(({ start, end }) => start < token.end && end > token.start);
      const isBright = focus.length + selection.length === 0 || focus.includes(token.row + 1) || isSelected;
      return { ...token, color: ink.of(token.color, isBright) };
    });
  const [tokens, oldTokens] = [tokensOf(state), tokensOf(before)];
  const isMorph = state.version !== before.version;
  const origins = isMorph ? (sources[state.version] ?? []) : tokens.map((_, token) => token);
  const glide = isMorph ? glideAt(time) : time;
  const [leaving, coming] = isMorph ? [1 - clamp01(time / 0.25), clamp01((time - 0.62) / 0.38)] : [1 - time, time];
  const kept = new Set(origins);
  const spanAt = (x: number, y: number, color: string): CSSProperties => ({
    position: 'absolute',
    left: px(x),
    top: px(y),
    color,
  });
  const lines = versions[state.version] ?? [];
  const bands = (of: ListingState, opacity: number) =>
    opacity > 0 &&
    [
      ...bandsOf(versions[of.version] ?? [], of.focus),
      ...of.selection
        .flatMap((range) => layout.rectsOf(of.version, range))
        .map((rect) => inflate(rect, size * 0.16, 2)),
    ].map((band) => (
      <Plate
        key={`${band.left} ${band.top}`}
        rect={band}
        look="solid"
        color={ink.band}
        radius={14}
        flat
        style={{ opacity }}
      />
    ));
  const decorations = (of: ListingState, other: ListingState) =>
    of.decorations.map((decoration) => {
      const key = JSON.stringify(decoration);
      const stays = !isMorph && other.decorations.some((each) => JSON.stringify(each) === key);
      const [progress, opacity] = of === state ? [stays ? 1 : coming, 1] : [1, stays ? 0 : leaving];
      const rects = layout.rectsOf(of.version, decoration.range);
      return progress * opacity > 0 && <Decoration key={key} {...decoration} {...{ rects, progress, opacity }} />;
    });
  const oldLineCount = versions[before.version]?.length ?? 0;

  return (
    <div
      dir="ltr"
      style={{
        ...faceFont('code', size),
        lineHeight,
        whiteSpace: 'pre',
        fontVariantLigatures: ligatures ? 'normal' : 'none',
      }}
    >
      {bands(before, leaving)}
      {bands(state, coming)}
      {before !== state && decorations(before, state)}
      {decorations(state, before)}
      {lines.map((line, row) => (
        <div
          key={`${line.left} ${line.top}`}
          data-part={`line-${row + 1}`}
          style={{ ...placedAt(line), ...(state.version === 0 && arriving(entered[row] ?? 1, -16, 0)) }}
        >
          {gutter > size && (
            <span
              style={{
                ...spanAt(0, 0, state.focus.includes(row + 1) ? ink.of('primary', true) : ink.grey),
                width: px(gutter - size * 0.9),
                textAlign: 'right',
                fontWeight: 400,
                opacity: row < oldLineCount ? undefined : coming,
              }}
            >
              {row + 1}
            </span>
          )}
          {tokens.map((token, order) => {
            if (token.row !== row) return null;
            const origin = oldTokens[origins[order] ?? -1];
            const from = origin ?? token;
            const [x, y] = [lerp(from.x, token.x, glide) - line.left, lerp(from.y, token.y, glide) - line.top];
            return (
              <span
                key={`${token.x} ${token.y}`}
                style={{
                  ...spanAt(x, y, mix(from.color, token.color, glide)),
                  opacity: origin || coming === 1 ? undefined : coming,
                }}
              >
                {token.text}
              </span>
            );
          })}
        </div>
      ))}
      {leaving > 0 &&
        oldTokens.map(
          (token, order) =>
            !kept.has(order) && (
              <span
                key={`${token.x} ${token.y}`}
                style={{ ...spanAt(token.x, token.y, token.color), opacity: leaving }}
              >
                {token.text}
              </span>
            ),
        )}
    </div>
  );
}
