import { type ReactNode, useLayoutEffect } from 'react';
import type { CodeRange } from '../../../design/figures/code-edits.ts';
import { layOutCode } from '../../../design/figures/code-layout.ts';
import { carryTokens, placeTokens, rangeRects } from '../../../design/figures/code-ranges.ts';
import type { CodeFields } from '../../../design/figures/figure-types.ts';
import { right } from '../../../design/figures/geometry.ts';
import { matchTokens } from '../../../design/figures/match-items.ts';
import { smallestSize } from '../../../design/figures/text-block.ts';
import { px } from '../../kit/typography.ts';
import { type FigureProps, figureBox, reportFigure, useLayout } from '../figure-room.ts';
import { Line, Lines, Plate, Words } from '../marks.tsx';
import { useLoaded } from '../use-loaded.ts';
import { type CodeBoxAt, codeBoxes } from './code-box.ts';
import { type CodeLook, type CodeStep, codeStates } from './code-states.ts';
import { findGrammar, isPlainText, LANGUAGES } from './grammars.ts';
import { highlight } from './highlight.ts';
import { Listing } from './listing.tsx';

export interface CodeProps extends Omit<CodeFields, 'steps'>, CodeLook, FigureProps {
  steps?: readonly CodeStep[];
  /** The largest size, in pixels. */
  fontSize?: number;
  /** Lets the font join signs such as `=>`. */
  ligatures?: boolean;
  onMeasure?(boxAt: CodeBoxAt): void;
}

/** Highlighted code that fits its box, morphs by token from one version to the next, and picks out lines and ranges. */
export function CodeFigure(props: CodeProps): ReactNode {
  const { language = '', title, at, width, height, fontSize, ligatures } = props;
  const { versions: made, states } = codeStates(props);
  const versions = made.map(({ code }) => code);
  const inputs = { width, height, language, title, fontSize, ligatures, made, states };
  const spans = useLoaded('code highlighting', JSON.stringify([language, versions]), () =>
    highlight(versions, language),
  );
  const layout = useLayout(
    inputs,
    (room) => {
      const laidOut = layOutCode(spans ?? [], title, room, { maxSize: fontSize && fontSize / px(1), ligatures });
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
      const tokens = laidOut.versions.map((lines, version) => placeTokens(lines, versions[version] ?? ''));
      const sources = made.map(({ splices }, version) =>
        splices
          ? carryTokens(tokens[version - 1] ?? [], tokens[version] ?? [], splices)
          : matchTokens(texts[version - 1] ?? [], texts[version] ?? []),
      );
      const rectsOf = (version: number, range: CodeRange) =>
        rangeRects(tokens[version] ?? [], range, laidOut, room.measure);
      return { ...laidOut, tokens, sources, rectsOf };
    },
    { isReady: spans !== undefined, faces: ['code'] },
  );
  useLayoutEffect(() => layout && props.onMeasure?.(codeBoxes(layout, made, states)), [layout]);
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
      <Listing layout={layout} states={states} at={at} ligatures={ligatures} />
    </div>
  );
}
