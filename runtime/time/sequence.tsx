import { type CSSProperties, type ReactNode, useContext, useMemo } from 'react';
import type { Cue } from '../../formats/cue.ts';
import { cueFrame } from '../scene/hooks.ts';
import { AbsoluteFill } from './absolute-fill.tsx';
import { expectNumber } from './expect-number.ts';
import { type KitClock, KitClockContext } from './kit-clock.ts';
import { useFrameValue } from './use-current-frame.ts';

export interface SequenceLayout {
  /** With `none` the children get no `AbsoluteFill` around them. */
  layout?: 'absolute-fill' | 'none';
  style?: CSSProperties;
  className?: string;
  /** A label for whoever reads the code. */
  name?: string;
  children?: ReactNode;
}

export interface SequenceProps extends SequenceLayout {
  /** A frame, or a word of the narration. A negative frame cuts off the children's start. */
  from?: Cue;
  durationInFrames?: number;
  /** Frames cut off the children's start, without moving the sequence. */
  trimBefore?: number;
}

/**
 * Mounts its children for a stretch of time, and starts their time at 0.
 *
 * @example
 * <Sequence from={24} durationInFrames={48}><Title /></Sequence>
 * <Sequence from="resolver"><Resolver /></Sequence>
 */
export function Sequence(props: SequenceProps): ReactNode {
  const { from = 0, durationInFrames = Number.POSITIVE_INFINITY, trimBefore = 0 } = props;
  const { layout, style, className, children } = props;
  const start = typeof from === 'number' ? from : cueFrame(from);
  expectNumber('The from of a Sequence', start);
  expectNumber('The durationInFrames of a Sequence', durationInFrames, 'a number above 0');
  expectNumber('The trimBefore of a Sequence', trimBefore, 'a number from 0 up');
  const outer = useContext(KitClockContext);
  const clock = useMemo((): KitClock => {
    const shift = start - trimBefore;
    const end = Number.isFinite(durationInFrames) ? start + durationInFrames : outer.endFrame;
    return {
      originFrame: outer.originFrame + shift,
      frozenFrame: outer.frozenFrame === undefined ? undefined : outer.frozenFrame - shift,
      endFrame: end === undefined ? undefined : end - shift,
    };
  }, [outer, start, trimBefore, durationInFrames]);
  if (!useFrameValue((frame) => frame >= start && frame < start + durationInFrames)) return null;
  return (
    <KitClockContext value={clock}>
      {layout === 'none' ? children : <AbsoluteFill {...{ style, className }}>{children}</AbsoluteFill>}
    </KitClockContext>
  );
}
