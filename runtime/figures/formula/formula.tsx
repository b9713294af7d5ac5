import { type ReactNode, useLayoutEffect, useRef } from 'react';
import { clamp01, eased, lerp } from '../../../design/easing.ts';
import type { FormulaFields } from '../../../design/figures/figure-types.ts';
import { joinFormula, partKey } from '../../../design/figures/formula-parts.ts';
import { centre, union } from '../../../design/figures/geometry.ts';
import type { PartMap } from '../../../design/figures/match-glyphs.ts';
import { seriesColor } from '../../../design/figures/series-color.ts';
import { smallestSize } from '../../../design/figures/text-block.ts';
import type { Cue } from '../../../formats/cue.ts';
import { inkOn, mix, useColor } from '../../kit/colors.ts';
import { progressAt, useTimeData } from '../../kit/progress.ts';
import { px } from '../../kit/typography.ts';
import { type FigureProps, figureBox, reportFigure, useLayout } from '../figure-room.ts';
import { arriving, Line, Lines, placedAt, Words } from '../marks.tsx';
import { timedSteps } from '../part-timing.ts';
import { useLoaded } from '../use-loaded.ts';
import { layOutFormula, type Sheet } from './formula-layout.ts';
import { fillSheet, type Glyph } from './glyphs.ts';
import { typeset } from './typeset.ts';

export interface FormulaStep {
  at: Cue;
  durationMs?: number;
  tex: FormulaProps['tex'];
  map?: PartMap;
}

export interface FormulaProps extends Omit<FormulaFields, 'tex' | 'steps'>, FigureProps {
  /** Each item of a list is a part. */
  tex: string | readonly string[];
  steps?: readonly FormulaStep[];
  /** The largest size, in pixels. */
  fontSize?: number;
}

const MORPH_MS = 1000;

interface GlyphLook {
  color: string;
  opacity?: number;
  transform?: string;
}

/** KaTeX's markup is not React's, so its glyphs are styled directly. */
function SheetView({ sheet, lookOf }: { sheet: Sheet; lookOf(glyph: Glyph, index: number): GlyphLook }): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const elements = useRef<{ element: HTMLElement; ownColor: boolean }[]>([]);
  useLayoutEffect(() => {
    if (!host.current) return;
    const glyphs = fillSheet(host.current, sheet.html, px(sheet.size), sheet.wrap && px(sheet.wrap));
    elements.current = glyphs.map((element) => ({
      element,
      ownColor: element.closest('.katex [style*="color:"]') !== null,
    }));
  }, [sheet]);
  const looks = sheet.glyphs.map(lookOf);
  useLayoutEffect(() => {
    elements.current.forEach(({ element, ownColor }, index) => {
      const look = looks[index];
      if (!look) return;
      const { color, opacity = 1, transform = '' } = look;
      Object.assign(element.style, { opacity: opacity < 1 ? opacity : '', transform }, !ownColor && { color });
    });
  });
  return <div ref={host} style={{ position: 'absolute', left: px(sheet.corner.x), top: px(sheet.corner.y) }} />;
}

/** Carries a glyph from where its source stood, on an arc if it has far to go, so that it clears its neighbours. */
function flight(from: Glyph, to: Glyph, size: number, sizeRatio: number, glide: number, way = 1): string {
  const [start, end] = [centre(from.box), centre(to.box)];
  const isRule = to.box.height < to.box.width / 6;
  const scaleX = lerp(from.box.width / (to.box.width || 1) || 1, 1, glide);
  const scaleY = isRule ? lerp(sizeRatio, 1, glide) : lerp(from.box.height / (to.box.height || 1) || 1, 1, glide);
  const lift =
    to.parts.length + (way < 0 ? from.parts.length : 0) && Math.abs(start.x - end.x) > size * 1.2
      ? Math.sign(start.x - end.x) * way * size * 0.55
      : 0;
  const [x, y] = [(start.x - end.x) * (1 - glide), (start.y - end.y) * (1 - glide) + lift * 4 * glide * (1 - glide)];
  return `translate(${px(x)}px, ${px(y)}px) scale(${scaleX}, ${scaleY})`;
}

/**
 * Typeset LaTeX that fits its box. Parts in `{{ }}` can be coloured and labelled on a cue, and glide between steps.
 *
 * @example
 * <Formula width={1400} height={600} tex="{{E}} = {{m}}c^2" marks={[{ part: 'm', label: 'mass', at: 'mass' }]} />
 */
export function Formula(props: FormulaProps): ReactNode {
  const { marks = [], fontSize } = props;
  const tex = joinFormula(props.tex);
  const uncolored = { ...props, color: undefined };
  const color = useColor(props.color ?? 'text');
  const steps = [{ tex, at: 0, durationMs: 0, map: undefined }, ...timedSteps(props.steps ?? [], MORPH_MS)];
  const formulas = steps.map((step) => joinFormula(step.tex));
  const pages = useLoaded('formula', JSON.stringify(formulas), () => typeset(formulas));
  const sheets = useLayout(
    uncolored,
    (room) => {
      const laidOut = layOutFormula(
        formulas.map((each, index) => ({ tex: each, html: pages?.[index] ?? '', map: steps[index]?.map })),
        marks,
        room,
        fontSize && fontSize / px(1),
      );
      const missing = marks.filter(({ part }) => !laidOut.some(({ parts }) => parts.includes(partKey(part))));
      reportFigure(
        `The formula "${tex}"`,
        Math.min(...laidOut.flatMap(({ size, notes }) => [size, smallestSize(notes.map((note) => note?.label))])),
        missing.map(({ part }) => `It has no part "${part}" to mark. Write it as {{${part}}}.`),
      );
      return laidOut;
    },
    { isReady: pages !== undefined },
  );
  const { index, time, marked } = useTimeData((timeMs) => {
    const index = steps.findLastIndex((step) => timeMs >= step.at);
    const time = progressAt(timeMs, { at: 0, ...steps[index], ease: 'linear' });
    return { index, time, marked: marks.map(({ at }) => progressAt(timeMs, { at })) };
  });
  const sheet = sheets?.[index];
  if (!sheet) return <div style={figureBox(props)} />;

  const before = time < 1 ? sheets[index - 1] : undefined;
  const glide = eased('ease-in-out', (time - 0.1) / 0.7);
  const [leaving, coming] = [1 - clamp01(time / 0.25), clamp01((time - 0.65) / 0.35)];
  const turned = clamp01((glide - 0.2) / 0.6);
  const inkOfMark = (mark: number) => inkOn('background', marks[mark]?.color ?? seriesColor(mark));
  const colorIn = ({ parts }: Sheet, glyph: Glyph) =>
    marks.reduce((ink, { part }, mark) => {
      const isInside = glyph.parts.some((number) => parts[number] === partKey(part));
      return isInside ? mix(ink, inkOfMark(mark), marked[mark] ?? 0) : ink;
    }, color);
  const notesOf = ({ notes }: Sheet, opacity: number) =>
    notes.map((note, mark) => {
      const progress = marked[mark] ?? 0;
      if (!note || progress === 0 || opacity === 0) return null;
      return (
        <div key={`${note.label.left} ${note.label.top}`} style={{ position: 'absolute', inset: 0, opacity }}>
          <Lines>
            <Line points={note.bracket} color={inkOfMark(mark)} width={5} progress={progress * 1.5} />
            <Line points={note.leader} color={inkOfMark(mark)} width={5} progress={progress * 2 - 1} />
          </Lines>
          <Words label={note.label} color={inkOfMark(mark)} style={arriving(progress, 0, 0)} />
        </div>
      );
    });
  return (
    <div style={figureBox(props)}>
      {before && (
        <SheetView
          sheet={before}
          lookOf={(glyph, old) => {
            const target = sheet.glyphs[sheet.targets[old] ?? -1];
            // Its way is the target's flight, played backwards.
            const transform = target && flight(target, glyph, sheet.size, sheet.size / before.size, 1 - glide, -1);
            const opacity = target
              ? 1 - (target.text === glyph.text ? coming : turned)
              : sheet.sources.includes(old)
                ? 0
                : leaving;
            return { color: colorIn(before, glyph), opacity, transform };
          }}
        />
      )}
      <SheetView
        sheet={sheet}
        lookOf={(glyph, order) => {
          const source = before?.glyphs[sheet.sources[order] ?? -1];
          const transform = before && source && flight(source, glyph, sheet.size, before.size / sheet.size, glide);
          const opacity = source ? (source.text === glyph.text ? 1 : turned) : coming;
          return { color: colorIn(sheet, glyph), opacity, transform };
        }}
      />
      {[...new Set(sheet.parts)].map((part) => {
        const own = sheet.glyphs.filter((glyph) => glyph.parts.includes(sheet.parts.indexOf(part)));
        return own.length > 0 && <div key={part} data-part={part} style={placedAt(union(own.map(({ ink }) => ink)))} />;
      })}
      {before && notesOf(before, leaving)}
      {notesOf(sheet, coming)}
    </div>
  );
}
