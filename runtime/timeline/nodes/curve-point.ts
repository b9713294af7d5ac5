import { clamp01 } from '../../../design/easing.ts';
import { pathTrack } from '../../../design/paths/path-track.ts';
import type { PathSpec } from '../../../formats/design/path.ts';
import { Vector2 } from '../vector2.ts';

export interface CurvePoint {
  position: Vector2;
  /** The way that the curve runs there, of length 1. */
  tangent: Vector2;
}

/** A track is made of short straight pieces. Looking this far both ways, in pixels, turns a follower smoothly. */
const REACH = 6;

export function pointOnPath(path: PathSpec, share: number): CurvePoint {
  const track = pathTrack(path);
  const along = track.isClosed ? share : clamp01(share);
  const step = Math.min(0.01, REACH / (track.length || 1));
  const tangent = new Vector2(track.pointAt(along + step)).sub(track.pointAt(along - step)).normalized;
  return { position: new Vector2(track.pointAt(along)), tangent };
}
