import type { ReactNode } from 'react';
import { expectNumber } from './expect-number.ts';
import { Sequence, type SequenceLayout } from './sequence.tsx';
import { seriesParts } from './series-parts.ts';

export interface SeriesSequenceProps extends SequenceLayout {
  /** The last one may be `Infinity`. */
  durationInFrames: number;
  /** Frames to wait before it, which shift all that follow. A negative number overlaps it with the one before. */
  offset?: number;
  trimBefore?: number;
}

/** A series reads this element's props, and renders a `Sequence` in its place. */
export function SeriesSequence(_props: SeriesSequenceProps): ReactNode {
  throw new Error("A series' Sequence must be written directly inside its Series or TransitionSeries.");
}

/** Where a series' sequence starts and ends, if the one before it ends on `after`. */
export function spanAfter(after: number, { durationInFrames, offset = 0 }: SeriesSequenceProps): [number, number] {
  if (!Number.isFinite(after)) throw new Error('Only the last sequence of a series may last for Infinity.');
  expectNumber("The durationInFrames of a series' Sequence", durationInFrames, 'a number above 0');
  expectNumber("The offset of a series' Sequence", offset);
  return [after + offset, after + offset + durationInFrames];
}

/**
 * Plays sequences one after another.
 *
 * @example
 * <Series>
 *   <Series.Sequence durationInFrames={48}><Question /></Series.Sequence>
 *   <Series.Sequence durationInFrames={72}><Answer /></Series.Sequence>
 * </Series>
 */
export function Series({ children }: { children?: ReactNode }): ReactNode {
  let after = 0;
  return seriesParts(children, [SeriesSequence], 'A Series may hold only Series.Sequence.').map(({ key, element }) => {
    const props = element.props as SeriesSequenceProps;
    const [from, end] = spanAfter(after, props);
    after = end;
    return <Sequence key={key} {...props} from={from} />;
  });
}

Series.Sequence = SeriesSequence;
