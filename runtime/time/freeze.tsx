import { type ReactNode, useContext, useMemo } from 'react';
import { expectNumber } from './expect-number.ts';
import { KitClockContext } from './kit-clock.ts';
import { useFrameValue } from './use-current-frame.ts';

export interface FreezeProps {
  frame: number;
  /** Whether it holds, which may depend on the frame outside it. */
  active?: boolean | ((frame: number) => boolean);
  children?: ReactNode;
}

/**
 * Holds the kit's time at one frame for its children. Motion, CSS animations and timers go on.
 *
 * @example
 * <Freeze frame={30} active={(frame) => frame > 30}><Orbit /></Freeze>
 */
export function Freeze({ frame, active = true, children }: FreezeProps): ReactNode {
  expectNumber('The frame of a Freeze', frame);
  const outer = useContext(KitClockContext);
  const holds = useFrameValue((now) => (typeof active === 'function' ? active(now) : active));
  const clock = useMemo(() => (holds ? { ...outer, frozenFrame: frame } : outer), [outer, holds, frame]);
  return <KitClockContext value={clock}>{children}</KitClockContext>;
}
