import type { ReactNode } from 'react';
import type { Cue } from '../../../formats/cue.ts';
import { progressAt } from '../../kit/progress.ts';
import { useTimeValue } from '../../scene/hooks.ts';
import type { MapPoint } from './map-types.ts';

/** How far an entrance at this cue has gone, from 0 to 1. With no cue it is over. */
export function useEntered(at: Cue | undefined): number {
  return useTimeValue((timeMs) => (at === undefined ? 1 : progressAt(timeMs, { at, ease: 'linear' })));
}

/** A drawing over the whole map. */
export function MapLayer({ children }: { children: ReactNode }): ReactNode {
  return (
    <svg aria-hidden="true" style={{ position: 'absolute', inset: 0, width: '100%', height: '100%' }}>
      {children}
    </svg>
  );
}

/** Centres its children on a point of the map. */
export function Pinned({ point, transform, children }: { point: MapPoint; transform: string; children: ReactNode }) {
  const placing = `translate(${point.x}px, ${point.y}px) translate(-50%, -50%) ${transform}`;
  return (
    <div style={{ position: 'absolute', left: 0, top: 0, width: 'max-content', transform: placing }}>{children}</div>
  );
}
