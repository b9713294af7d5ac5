import { createContext, type ReactNode, useContext, useMemo } from 'react';
import { expectNumber } from './expect-number.ts';
import { Sequence, type SequenceLayout } from './sequence.tsx';
import { useFrameValue } from './use-current-frame.ts';

export interface LoopProps extends SequenceLayout {
  /** Of one round. */
  durationInFrames: number;
  /** Without it, the loop never ends. */
  times?: number;
}

const LoopContext = createContext<{ iteration: number; durationInFrames: number } | null>(null);

/**
 * Repeats its children. Each round mounts them anew, so their state and their mount animations start over.
 *
 * @example
 * <Loop durationInFrames={24} times={3}><Ripple /></Loop>
 */
export function Loop({ times = Number.POSITIVE_INFINITY, ...props }: LoopProps): ReactNode {
  const { durationInFrames } = props;
  expectNumber('The durationInFrames of a Loop', durationInFrames);
  expectNumber('The durationInFrames of a Loop', durationInFrames, 'a number above 0');
  expectNumber('The times of a Loop', times, 'a number from 0 up');
  const iteration = useFrameValue((frame) =>
    frame >= 0 && frame < times * durationInFrames ? Math.floor(frame / durationInFrames) : -1,
  );
  const round = useMemo(() => ({ iteration, durationInFrames }), [iteration, durationInFrames]);
  if (iteration < 0) return null;
  return (
    <LoopContext value={round}>
      <Sequence key={iteration} {...props} from={iteration * durationInFrames} />
    </LoopContext>
  );
}

/** The round that the enclosing loop is in, counted from 0, or null outside a loop. */
Loop.useLoop = () => useContext(LoopContext);
