import { real } from '../clock/real.ts';
import type { PendingTimer, Timers } from '../clock/timers.ts';
import { openDelays } from './delay-render.ts';
import type { Hindsight } from './hindsight.ts';

/** The lines of the scene's own code that led to a timer, which are the same in every playing. */
function siteOf({ origin }: PendingTimer): string {
  return origin.stack?.match(/\/scenes\/\w+\.js:\d+:\d+/g)?.join() ?? '';
}

/**
 * Lets a timer end one frame's wait although the clock stands still. Nothing tells such a timer from one that animates,
 * so an idle wait tries them all in real time and notes which led to a release. That spoils the playing, and in the next
 * only the timers set from those places run during a wait.
 */
export class TimersInWait {
  private readonly startMs = real.now();
  private busyMs = this.startMs;
  private readonly seen = new WeakMap<Error, { sinceMs: number; cause?: PendingTimer }>();
  private readonly tried: PendingTimer[] = [];
  /** The timer whose consequences are playing out. */
  private cause?: PendingTimer;
  private delays = openDelays();
  private hasLearnt = false;

  constructor(
    private readonly timers: Timers,
    private readonly hindsight: Hindsight,
  ) {}

  /** Call it on every turn of the wait, once React has rested. Returns whether it ran a timer: `look` must then follow. */
  turn(isLoading: boolean): boolean {
    if (!this.delays.some(({ isScenes }) => isScenes) && !openDelays().some(({ isScenes }) => isScenes)) return false;
    const pending = this.look(isLoading);
    const nowMs = real.now();
    if (isLoading || this.delays.some(({ isScenes }) => !isScenes)) {
      this.busyMs = nowMs;
      return false;
    }
    if (this.delays.length === 0) return false;
    const mayTry = this.tried.length > 0 || nowMs - this.busyMs > this.hindsight.patienceMs;
    const isKnown = (timer: PendingTimer): boolean => this.hindsight.releasers.has(siteOf(timer));
    const dueMs = ({ origin, waitMs }: PendingTimer): number => (this.seen.get(origin)?.sinceMs ?? nowMs) + waitMs;
    const [next] = pending
      .filter((timer) => dueMs(timer) <= nowMs && (mayTry || isKnown(timer)))
      .sort((a, b) => dueMs(a) - dueMs(b));
    if (!next) return false;
    if (!isKnown(next)) this.tried.push(next);
    // An interval comes round again.
    Object.assign(this.seen.get(next.origin) ?? {}, { sinceMs: nowMs });
    this.cause = next;
    next.fire();
    return true;
  }

  /** Notes the timers that the last one set, and the handles that it released. A load that it began counts as its work. */
  look(isLoading: boolean): PendingTimer[] {
    const pending = this.timers.pending();
    for (const { origin } of pending) {
      if (!this.seen.has(origin)) this.seen.set(origin, { sinceMs: real.now(), cause: this.cause });
    }
    this.noteReleases();
    if (!isLoading) this.cause = undefined;
    return pending;
  }

  /** Call it when the wait is over. Returns a warning if timers that may be the picture's will have to run early. */
  finish(frame: number): string | undefined {
    const { hindsight, tried } = this;
    if (tried.length === 0) return undefined;
    if (!this.hasLearnt && hindsight.vainFrame === frame) {
      // Given twice the time without them, the wait did not end, so it hangs on one of them by a way that can't be seen.
      return 'A delayRender depends on a timer that could not be told from the others, so all ran while it waited. Call continueRender from the timer itself.';
    }
    hindsight.isSpoiled = true;
    if (!this.hasLearnt) {
      hindsight.vainFrame = frame;
      hindsight.patienceMs = 2 * (real.now() - this.startMs);
    }
    return undefined;
  }

  private noteReleases(): void {
    const open = openDelays();
    const wasReleased = this.delays.some((delay) => delay.isScenes && !open.includes(delay));
    this.delays = open;
    const { releasers } = this.hindsight;
    for (let timer = wasReleased ? this.cause : undefined; timer; timer = this.seen.get(timer.origin)?.cause) {
      this.hasLearnt ||= !releasers.has(siteOf(timer));
      releasers.add(siteOf(timer));
    }
  }
}
