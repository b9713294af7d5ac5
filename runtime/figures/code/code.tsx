import type { ReactNode } from 'react';
import { layOutCode, tidyCode } from '../../../design/figures/code-layout.ts';
import type { CodeFields } from '../../../design/figures/figure-types.ts';
import { right } from '../../../design/figures/geometry.ts';
import { matchTokens } from '../../../design/figures/match-items.ts';
import { smallestSize } from '../../../design/figures/text-block.ts';
import { type FigureProps, figureBox, reportFigure, useLayout } from '../figure-room.ts';
import { Line, Lines, Plate, Words } from '../marks.tsx';
import { timedSteps } from '../part-timing.ts';
import { useLoaded } from '../use-loaded.ts';
import { findGrammar, isPlainText, LANGUAGES } from './grammars.ts';
import { highlight } from './highlight.ts';
import { Listing, type ListingState } from './listing.tsx';

export type CodeProps = CodeFields & FigureProps;

const MORPH_MS = 900;
const FOCUS_MS = 350;

/** The listing after each step. New code clears the focus, unless its step sets one. */
function statesOf({ code, steps = [] }: CodeProps): { versions: string[]; states: ListingState[] } {
  const versions = [tidyCode(code)];
  const states: ListingState[] = [{ at: 0, durationMs: 0, version: 0, focus: [] }];
  for (const { at, durationMs, code: next, focus } of timedSteps(steps, MORPH_MS)) {
    if (next !== undefined) versions.push(tidyCode(next));
    const kept = next === undefined ? (states.at(-1)?.focus ?? []) : [];
    const lengthMs = next === undefined ? Math.min(durationMs, FOCUS_MS) : durationMs;
    states.push({ at, durationMs: lengthMs, version: versions.length - 1, focus: focus ?? kept });
  }
  return { versions, states };
}

/**
 * Highlighted code that fits its box, morphs by token from one version to the next, and picks out lines.
 *
 * @example
 * <Code width={1400} height={600} language="ts" code="let total = 0;"
 *   steps={[{ at: 'constant', code: 'const total = sum(prices);', focus: [1] }]} />
 */
export function Code(props: CodeProps): ReactNode {
  const { language = '', title, at } = props;
  const { versions, states } = statesOf(props);
  const spans = useLoaded('code highlighting', JSON.stringify([language, versions]), () =>
    highlight(versions, language),
  );
  const layout = useLayout(
    props,
    (room) => {
      const laidOut = layOutCode(spans ?? [], title, room);
      const warnings = states.flatMap(({ version, focus }) =>
        focus
          .filter((line) => !laidOut.versions[version]?.[line - 1])
          .map((line) => `It has no line ${line} to focus.`),
      );
      if (!findGrammar(language) && !isPlainText(language)) {
        warnings.push(
          `The language "${language}" is unknown, so it has no colours. These are known: ${LANGUAGES.join(', ')}.`,
        );
      }
      const name = `The code "${title ?? versions[0]?.trim().split('\n')[0]?.slice(0, 40)}"`;
      reportFigure(name, Math.min(laidOut.size, smallestSize([laidOut.title])), warnings);
      const texts = laidOut.versions.map((lines) =>
        lines.map(({ tokens }) => tokens.map(({ text }) => text.trimEnd())),
      );
      return { ...laidOut, sources: texts.map((after, version) => matchTokens(texts[version - 1] ?? [], after)) };
    },
    { isReady: spans !== undefined, faces: ['code'] },
  );
  if (!layout) return <div style={figureBox(props)} />;

  const { card, barBottom } = layout;
  return (
    <div style={figureBox(props)}>
      <Plate rect={card} />
      {barBottom !== undefined && (
        <Lines>
          <Line points={[card.left + 2, right(card) - 2].map((x) => ({ x, y: barBottom }))} color="line" width={3} />
        </Lines>
      )}
      <Words label={layout.title} color="muted" />
      <Listing layout={layout} sources={layout.sources} states={states} at={at} />
    </div>
  );
}
