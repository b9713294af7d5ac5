import { real } from '../clock/real.ts';

/** Times how long something has been so without a break. */
export class Spell {
  private sinceMs?: number;

  /** Returns the milliseconds so far. */
  measure(isSo: boolean): number {
    const nowMs = real.now();
    this.sinceMs = isSo ? (this.sinceMs ?? nowMs) : undefined;
    return nowMs - (this.sinceMs ?? nowMs);
  }
}
