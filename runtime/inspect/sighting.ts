import type { Finding } from '../../formats/report.ts';
import type { Rect } from './geometry.ts';
import type { Track } from './tracks.ts';

export type { SceneFinding } from '../../formats/stage-protocol.ts';

/** What was seen of a text over its whole life. */
export interface History {
  /** Its opacity at each moment at which it was judged. */
  opacities: number[];
  /** When it could first and last be read in full, if it ever could. */
  readable?: { fromMs: number; toMs: number };
  largestPx: number;
}

/** A fault at one moment. Whether it becomes a finding depends on how long it lasts. */
export interface Sighting {
  rule: string;
  severity: Finding['severity'];
  /** The thing at fault, and the one that it collides with. */
  subjects: [Track, ...Track[]];
  element: string;
  box: Rect;
  message: string;
  fix: string;
  /** Faults of one rule that share a cause are one finding. */
  cause?: unknown;
  /** It was seen while something other than its subjects moved. */
  isPassing?: boolean;
  /** The first subject's opacity when it was measured, if that was earlier. */
  opacity?: number;
  /** Text that travels across an edge is coming or going. */
  edge?: 'x' | 'y';
  /** Whether the rest of the text's life shows that this was meant. */
  isMeant?: (history: History, timeMs: number) => boolean;
}

export function toBox({ left, top, right, bottom }: Rect): NonNullable<Finding['box']> {
  const [x, y] = [Math.round(left), Math.round(top)];
  return { x, y, width: Math.round(right) - x, height: Math.round(bottom) - y };
}
