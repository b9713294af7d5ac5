const TICK_MS = 1000;

/** Calls `onSilence` once it has not been fed for so long. It counts ticks, so time spent suspended doesn't count. */
export class Watchdog {
  private silentMs = 0;
  private readonly timer: NodeJS.Timeout;

  /** `isAlive` is asked at each tick, and feeds it too. */
  constructor(limitMs: number, onSilence: () => void, isAlive: () => boolean = () => false) {
    this.timer = setInterval(() => {
      this.silentMs = isAlive() ? 0 : this.silentMs + TICK_MS;
      if (this.silentMs < limitMs) return;
      this.stop();
      onSilence();
    }, TICK_MS);
  }

  feed(): void {
    this.silentMs = 0;
  }

  stop(): void {
    clearInterval(this.timer);
  }
}
