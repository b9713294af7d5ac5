import type { Cue } from '../../formats/cue.ts';
import type { Color, Ease, Point } from '../../formats/design/common.ts';
import type { Action, Entrance, Exit, Shot } from '../../formats/design/motion.ts';
import type { PathSpec } from '../../formats/design/path.ts';
import type { Style } from '../../formats/style.ts';
import { eased } from '../easing.ts';
import type { Box } from '../frame-areas.ts';
import type { ShapeName } from '../shape-outline.ts';

/** What one actor does by itself. A swap is two moves, and a split or merge is entrances `from` and exits `to`. */
export type OwnAction = Exclude<Action, { do: 'swap' | 'split' | 'merge' }>;

/** How an actor stood as the scene before ended. It waits there until `at`, then glides to its own place. */
export interface Carried extends Point {
  at: number;
  scale?: number;
  rotation?: number;
  opacity?: number;
  color?: Color;
}

/** All that decides where an actor is at any time. The box is where it rests, in pixels of the frame. */
export interface Role extends Box {
  id: string;
  kind?: string;
  /** Degrees clockwise. */
  rotation?: number;
  flipX?: boolean;
  flipY?: boolean;
  opacity?: number;
  /** Where its drawing points, in degrees clockwise from up. With one, it faces along a path that it follows. */
  orientation?: number;
  /** Tells the checker that its overlaps are meant. */
  overlap?: boolean;
  /** Tells the checker that it is part of the setting, and may lie anywhere. */
  scenery?: boolean;
  /** It waits at the start of the first path that it follows, and not at `x, y`. */
  startsOnPath?: boolean;
  carried?: Carried;
  enter?: Entrance;
  exit?: Exit;
  actions?: readonly OwnAction[];
  /** The line that others can follow. */
  path?: PathSpec;
  /** The group that it is in. */
  parent?: Role;
  /** The moves of the camera that it is under. */
  camera?: readonly Shot[];
}

/** Something drawn inside an actor, measured from the actor's centre. */
export interface Body extends Box {
  shape: ShapeName;
  /** A polygon's or a sector's, as shares of the box. */
  corners?: Point[];
  /** A label beneath it. Connectors aim at the body itself, but keep clear of this. */
  label?: Box;
  /** Each line of text, for striking it through. */
  lines?: Box[];
}

/** The ends of a connector. */
export interface Link {
  from: string;
  to: string;
  bend?: number;
}

/** The scene as motion sees it. The page answers from what is mounted, and the compiler from the layout. */
export interface World {
  motion: Style['motion'];
  /** From `frameUnit`. */
  unit: number;
  safeArea: Box;
  /** When motion on a cue begins. */
  startOf(at: Cue): number;
  /** An `id` or `id.part`. */
  find(target: string): { role: Role; body: Body } | undefined;
  link(id: string): Link | undefined;
}

/** How far an action or a like motion has come: exactly 0 before it and exactly 1 after it. */
export function amountAt(
  world: World,
  { at, durationMs = world.motion.actionMs, ease = 'ease-in-out' }: { at: Cue; durationMs?: number; ease?: Ease },
  timeMs: number,
): number {
  const elapsedMs = timeMs - world.startOf(at);
  return durationMs > 0 ? eased(ease, elapsedMs / durationMs, world.motion.overshoot) : Number(elapsedMs >= 0);
}

/** Those that have begun by a time, earliest first. */
export function begunBy<Cued extends { at: Cue }>(world: World, all: readonly Cued[], timeMs: number): Cued[] {
  return all
    .filter(({ at }) => world.startOf(at) <= timeMs)
    .sort((first, second) => world.startOf(first.at) - world.startOf(second.at));
}
