import { real } from '../clock/real.ts';
import type { Take } from './take.ts';
import type { Takes } from './takes.ts';

const TURN_MS = 30;
/** With no timer set, only the end of an animation could hang on the clock, which is rare. */
const PATIENCE_MS = 2000;
const MOST_SCOUTED_MS = 120_000;

/** Plays the scout to the blocked frame, and then runs its clock in real time. */
async function follow(scout: Take, take: Take, startMs: number): Promise<void> {
  const frameMs = 1000 / take.part.plan.fps;
  await scout.reach(take.frame, false);
  for (let playedMs = 0; playedMs < MOST_SCOUTED_MS && !scout.isOver; playedMs += frameMs) {
    const earlyMs = startMs + playedMs + frameMs - real.now();
    if (earlyMs > 0) await real.sleep(earlyMs);
    if (scout.isOver) return;
    await scout.player?.linger(frameMs);
    if (scout.player) take.player?.blocks.waive(scout.player.blocks);
  }
}

/**
 * Resolves once a take's scene no longer delays playback. It may mean to unblock from a timer, but its clock stands
 * still, and to fire a timer early would change the picture. So the clock runs on in a scout, which is a second take
 * that nobody sees, and a handle that is unblocked there counts as unblocked here.
 */
export async function waitOutBlock(take: Take, takes: Takes, signal: AbortSignal): Promise<void> {
  const startMs = real.now();
  let scout: Take | undefined;
  try {
    while (take.isBlocked && !signal.aborted) {
      await real.sleep(TURN_MS);
      await take.rest();
      const needsClock = take.isBlocked && (take.player?.hasTimers || real.now() - startMs > PATIENCE_MS);
      if (!needsClock || (scout && !scout.hindsight.isSpoiled)) continue;
      scout?.close();
      scout = takes.start(take.part, true, scout);
      // If the scout fails, so will the scene, which must play on to say so.
      follow(scout, take, startMs).catch(() => take.player?.blocks.waive());
    }
  } finally {
    scout?.close();
  }
}
