import { type Shot, startOf } from '../planning/shot.ts';

/** The least time for which a shot is seen. */
const DWELL_MS = 1200;
/** The time for which the last thing in a shot is seen before the next shot comes. */
const SEEN_MS = 1000;
/** How far a thing may be cued before its word, to be seen for that long. The style's lead comes on top. */
const EARLY_MS = 80;
const MIN_GAP_MS = 350;

export interface ScheduledShot {
  shot: Shot;
  startMs: number;
  endMs: number;
  /** The last moment at which something can come in and still be seen. */
  latestMs: number;
}

function isRequired(shot: Shot): boolean {
  return 'draw' in shot && shot.isRequired === true;
}

function lastOf(shot: Shot): number {
  return 'items' in shot ? (shot.items.at(-1)?.atMs ?? 0) : shot.lastMs;
}

/** Items in order and apart, all in time to be seen. One that can't be is left out. */
function retime(shot: Shot, startMs: number, endMs: number): Shot {
  if (!('items' in shot)) return shot;
  let beforeMs = startMs - MIN_GAP_MS;
  const items = shot.items.map((item, at) => {
    const latestMs = endMs - SEEN_MS - (shot.items.length - 1 - at) * MIN_GAP_MS;
    beforeMs =
      at === 0
        ? startMs
        : Math.max(beforeMs + MIN_GAP_MS, Math.min(item.atMs, Math.max(latestMs, item.atMs - EARLY_MS)));
    return { ...item, atMs: beforeMs };
  });
  return { ...shot, items: items.filter(({ atMs }, at) => at === 0 || atMs < endMs - DWELL_MS / 2) };
}

/** Gives each shot its stretch of the scene. The first starts at `openMs`; one with no time left is dropped. */
export function scheduleShots(shots: readonly Shot[], openMs: number, durationMs: number): ScheduledShot[] {
  const starts: { shot: Shot; startMs: number }[] = [];
  shots.forEach((shot, at) => {
    const before = starts.at(-1);
    const freeMs = before ? Math.max(before.startMs + DWELL_MS, lastOf(before.shot) + SEEN_MS - EARLY_MS) : openMs;
    const deadline = shots.slice(at + 1).find(isRequired);
    if (isRequired(shot)) {
      starts.push({ shot, startMs: before ? Math.max(before.startMs, startOf(shot)) : openMs });
    } else {
      const startMs = before ? Math.max(freeMs, startOf(shot)) : openMs;
      if (startMs + DWELL_MS <= (deadline ? startOf(deadline) : durationMs) || (!before && !deadline))
        starts.push({ shot, startMs });
    }
  });
  return starts.map(({ shot, startMs }, at) => {
    const nextMs = starts[at + 1]?.startMs;
    // A scene is lengthened until its last cue has been seen, so nothing in the last shot has to hurry.
    const endMs = nextMs ?? ('items' in shot ? Math.max(durationMs, lastOf(shot) + SEEN_MS) : durationMs);
    const latestMs = Math.max(startMs, nextMs === undefined ? endMs : nextMs - SEEN_MS);
    return { shot: retime(shot, startMs, endMs), startMs, endMs, latestMs };
  });
}
