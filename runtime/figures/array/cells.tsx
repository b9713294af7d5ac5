import { type ReactNode, useMemo } from 'react';
import { clamp01, eased } from '../../../design/easing.ts';
import { layOutArray } from '../../../design/figures/array/array-layout.ts';
import { afterStep, firstState } from '../../../design/figures/array/array-states.ts';
import { cellPart, cellworkOf, pointerNames, strayCells } from '../../../design/figures/array/cells.ts';
import { placePointers } from '../../../design/figures/array/place-pointers.ts';
import type { ArrayFields } from '../../../design/figures/figure-types.ts';
import { seriesColor } from '../../../design/figures/series-color.ts';
import { colorOf, useColor } from '../../kit/colors.ts';
import { motionStart, progressAt, useTimeData } from '../../kit/progress.ts';
import { type FigureProps, figureBox, reportFigure, useLayout } from '../figure-room.ts';
import { arriving, placedAt, Words } from '../marks.tsx';
import { partStarts } from '../part-timing.ts';
import { CellItem, itemRect } from './cell-item.tsx';
import { Pointer } from './pointer.tsx';

export type CellsProps = ArrayFields & FigureProps;

const STEP_MS = 520;
const SWAP_MS = 800;

/** The array as it begins and after each cue. Steps on one cue play as one. */
function playSteps(array: ArrayFields) {
  const work = cellworkOf(array);
  const steps = (array.steps ?? []).map((step) => ({ ...step, at: motionStart(step.at) })).sort((a, b) => a.at - b.at);
  const first = firstState(work);
  const names = pointerNames(array);
  const beats: { startMs: number; durationMs: number; state: typeof first }[] = [];
  for (const step of steps) {
    const last = beats.at(-1);
    const beat = {
      startMs: step.at,
      durationMs: step.swap ? SWAP_MS : STEP_MS,
      state: afterStep(last?.state ?? first, step, work, names),
    };
    if (last?.startMs === step.at)
      Object.assign(last, beat, { durationMs: Math.max(last.durationMs, beat.durationMs) });
    else {
      if (last) last.durationMs = Math.min(last.durationMs, step.at - last.startMs);
      beats.push(beat);
    }
  }
  // On one cell, pointers keep the order in which they first stood apart.
  const apart = beats.find(({ state }) => new Set(state.pointers.map(({ cell }) => cell)).size === names.length);
  const order = apart?.state.pointers.toSorted((a, b) => a.cell - b.cell).map(({ name }) => name) ?? names;
  return { work, first, beats, names, order };
}

/**
 * An array or a grid whose cells light up, dim, change and swap on cues, under named pointers.
 *
 * @example
 * <Cells width={1500} height={500} values={[5, 2, 8]}
 *   steps={[{ at: 'compare', highlight: [0, 1], pointers: [{ name: 'i', cell: 0 }] }, { at: 'swap', swap: [0, 1] }]} />
 */
export function Cells(props: CellsProps): ReactNode {
  const { work, first, beats, names, order } = useMemo(() => playSteps(props), [JSON.stringify(props)]);
  const layout = useLayout(props, (room) => {
    const laidOut = layOutArray(props, work, room);
    const strays = Array.from(strayCells(props), ({ path, message }) => `${path}: ${message}`);
    if (props.bars && work.isGrid) strays.push('A grid has no bars, so its cells are all of one height.');
    reportFigure(`The array that starts with "${work.values[0]}"`, laidOut.smallestSize, strays);
    return laidOut;
  });
  const color = useColor('primary');
  const starts = useMemo(
    () =>
      partStarts(
        work.values.map(() => undefined),
        props.at,
        0.4,
      ),
    [work, props.at],
  );
  const { beat, time, entered } = useTimeData((timeMs) => {
    const beat = beats.findLastIndex(({ startMs }) => startMs <= timeMs);
    const { startMs = -1, durationMs = 0 } = beats[beat] ?? {};
    const entered = starts.map((at) => progressAt(timeMs, { at }));
    return { beat, time: clamp01((timeMs - startMs) / durationMs), entered };
  });
  if (!layout) return <div style={figureBox(props)} />;

  const [from, to] = [beats[beat - 1]?.state ?? first, beats[beat]?.state ?? first];
  const progress = eased('ease-in-out', time);
  const [before, after] = [from, to].map(({ pointers }) => placePointers(layout, pointers, order));
  const isSameNote = from.note === to.note;
  return (
    <div style={{ ...figureBox(props), isolation: 'isolate' }}>
      {layout.indices.map((label, index) => (
        <Words
          key={`${label.left} ${label.top}`}
          label={label}
          color="muted"
          style={arriving(entered[Math.min(index, entered.length - 1)] ?? 1, 0, 0)}
        />
      ))}
      {to.items.map((item) => (
        <div key={item.cell} data-part={cellPart(item.cell, work)} style={placedAt(itemRect(layout, item))} />
      ))}
      {first.items.map(({ cell: id, ...begun }) => {
        const [was = { cell: id, ...begun }, is = was] = [from.items[id], to.items[id]];
        const share = JSON.stringify(was) === JSON.stringify(is) ? 1 : progress;
        return (
          <CellItem
            key={id}
            layout={layout}
            from={was}
            to={is}
            progress={share}
            entered={entered[id] ?? 1}
            color={color}
          />
        );
      })}
      {names.map((name, index) => (
        <Pointer
          key={name}
          layout={layout}
          from={before?.find((pointer) => pointer.name === name)}
          to={after?.find((pointer) => pointer.name === name)}
          progress={progress}
          color={colorOf(seriesColor(index))}
        />
      ))}
      {!isSameNote && time < 0.3 ? (
        <Words label={layout.notes.get(from.note)} style={{ opacity: 1 - time / 0.3 }} />
      ) : (
        <Words
          label={layout.notes.get(to.note)}
          style={arriving(isSameNote ? 1 : eased('ease-out', (time - 0.3) / 0.7))}
        />
      )}
    </div>
  );
}
