import type { ReactNode } from 'react';
import { sceneState } from '../scene/scene-state.ts';
import { AbsoluteFill } from '../time/absolute-fill.tsx';
import { expectNumber } from '../time/expect-number.ts';
import { Sequence, type SequenceLayout } from '../time/sequence.tsx';
import { SeriesSequence, type SeriesSequenceProps, spanAfter } from '../time/series.tsx';
import { seriesParts } from '../time/series-parts.ts';
import { useFrameValue } from '../time/use-current-frame.ts';
import { slide, type TransitionPresentation } from './presentations.tsx';
import type { TransitionTiming } from './timings.ts';

export interface TransitionProps<Props> {
  timing: TransitionTiming;
  /** By default `slide()`. */
  presentation?: TransitionPresentation<Props>;
}

/** The series reads this element's props. */
function Transition<Props>(_props: TransitionProps<Props>): ReactNode {
  throw new Error('A TransitionSeries.Transition must be written directly inside its TransitionSeries.');
}

interface Overlap extends TransitionProps<unknown> {
  from: number;
  frames: number;
}

interface Slot {
  key: string;
  props: SeriesSequenceProps;
  from: number;
  end: number;
  entering?: Overlap;
  exiting?: Overlap;
}

function measure(transition: TransitionProps<unknown>): Overlap {
  if (!transition.timing?.getDurationInFrames) {
    throw new Error('A TransitionSeries.Transition needs a timing, such as linearTiming({ durationInFrames: 12 }).');
  }
  const frames = transition.timing.getDurationInFrames({ fps: sceneState().info.fps });
  expectNumber('The length of a transition', frames, 'a number from 0 up');
  return { ...transition, frames, from: 0 };
}

/** A transition takes its frames from both its neighbours. One at either end of the series has only one to take from. */
function arrange(children: ReactNode): Slot[] {
  const rule = 'A TransitionSeries may hold only TransitionSeries.Sequence and TransitionSeries.Transition.';
  const slots: Slot[] = [];
  let overlap: Overlap | undefined;
  for (const { key, element } of seriesParts(children, [SeriesSequence, Transition], rule)) {
    const last = slots.at(-1);
    if (element.type === Transition) {
      if (overlap) throw new Error('Two transitions follow each other. Put a TransitionSeries.Sequence between them.');
      overlap = measure(element.props as TransitionProps<unknown>);
      if (last) last.exiting = Object.assign(overlap, { from: last.end - overlap.frames });
    } else {
      const props = element.props as SeriesSequenceProps;
      const [from, end] = spanAfter(overlap?.from ?? last?.end ?? 0, props);
      slots.push({ key, props, from, end, entering: overlap && { ...overlap, from } });
      overlap = undefined;
    }
  }
  for (const [index, { props, entering, exiting }] of slots.entries()) {
    const frames = Math.max(entering?.frames ?? 0, exiting?.frames ?? 0);
    if (frames <= props.durationInFrames) continue;
    throw new Error(
      `Sequence ${index + 1} of a TransitionSeries lasts ${props.durationInFrames} frames, less than the ${frames} of its transition. Lengthen it, or shorten the transition.`,
    );
  }
  return slots;
}

function Side(props: { overlap?: Overlap; direction: 'entering' | 'exiting'; children: ReactNode }): ReactNode {
  const { overlap, direction, children } = props;
  const progress = useFrameValue((frame) => {
    if (!overlap || frame < overlap.from) return 0;
    if (frame >= overlap.from + overlap.frames) return 1;
    return overlap.timing.getProgress({ frame: frame - overlap.from, fps: sceneState().info.fps });
  });
  if (!overlap) return children;
  expectNumber("The progress of a transition's timing", progress);
  const { component: Presentation, props: passedProps } =
    overlap.presentation ?? (slide() as TransitionPresentation<unknown>);
  if (!Presentation) throw new Error('A presentation is { component, props }. Call its function: fade(), not fade.');
  return (
    <Presentation
      presentationDirection={direction}
      presentationProgress={progress}
      presentationDurationInFrames={overlap.frames}
      passedProps={passedProps}
    >
      {children}
    </Presentation>
  );
}

function Presented({ props, from, end, entering, exiting }: Omit<Slot, 'key'>): ReactNode {
  if (!useFrameValue((frame) => frame >= from && frame < end)) return null;
  return (
    <Side overlap={exiting} direction="exiting">
      <Side overlap={entering} direction="entering">
        <Sequence {...props} from={from} />
      </Side>
    </Side>
  );
}

/**
 * Plays sequences one after another with transitions between them. Both sides go on playing during a transition, so
 * the series is as long as its sequences less its transitions.
 *
 * @example
 * <TransitionSeries>
 *   <TransitionSeries.Sequence durationInFrames={60}><Before /></TransitionSeries.Sequence>
 *   <TransitionSeries.Transition presentation={wipe()} timing={linearTiming({ durationInFrames: 15 })} />
 *   <TransitionSeries.Sequence durationInFrames={60}><After /></TransitionSeries.Sequence>
 * </TransitionSeries>
 */
export function TransitionSeries({ children, style, className }: Omit<SequenceLayout, 'layout'>): ReactNode {
  const slots = arrange(children);
  const isChanging = useFrameValue((frame) =>
    slots
      .flatMap(({ entering, exiting }) => [entering, exiting])
      .some((overlap) => overlap && frame >= overlap.from && frame < overlap.from + overlap.frames),
  );
  // What a transition cuts, covers or pushes out of the frame is no fault for `check` to find.
  const marks = isChanging && { 'data-camera': 'moved', 'data-overlap': 'intended' };
  return (
    <AbsoluteFill className={className} style={{ isolation: 'isolate', overflow: 'clip', ...style }} {...marks}>
      {slots.map(({ key, ...slot }) => (
        <Presented key={key} {...slot} />
      ))}
    </AbsoluteFill>
  );
}

TransitionSeries.Sequence = SeriesSequence;
TransitionSeries.Transition = Transition;
