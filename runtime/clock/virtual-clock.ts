import type { ReactWork } from './react-work.ts';
import { Smil } from './smil.ts';
import type { TaskBreaks } from './task-breaks.ts';
import type { Timers } from './timers.ts';
import { WebAnimations } from './web-animations.ts';

/** Frame times are not round numbers, and a timer due on a frame must not miss it by a rounding error. */
const SLACK_MS = 1e-6;
const MAX_EVENTS_PER_FRAME = 20_000;
const MAX_REACT_TASKS = 2000;
/** A render can start an animation whose first step renders again. One that does so forever gets this many turns. */
const MAX_MOTION_PASSES = 3;

export interface ClockParts {
  timers: Timers;
  react: ReactWork;
  breaks: TaskBreaks;
  runMotion: (timeMs: number) => void;
  onChange: () => void;
}

/** Moves every clock of the window together, and lets each moment's consequences play out before the next. */
export class VirtualClock {
  private readonly animations: WebAnimations;
  private readonly smil: Smil;

  constructor(private readonly parts: ClockParts) {
    this.animations = new WebAnimations(parts.onChange);
    this.smil = new Smil(parts.onChange);
  }

  /** Plays what falls due up to `timeMs`, each thing at its own moment, and then the frame itself. */
  async playFrame(timeMs: number, render: () => void): Promise<void> {
    await this.playEventsUntil(timeMs);
    this.moveTo(timeMs);
    render();
    await this.drainReact();
    this.parts.timers.runFrameCallbacks();
    await this.settle();
  }

  /** Finishes the present moment: call it again after anything from outside the clock, such as a file, arrives. */
  async settle(): Promise<void> {
    await this.absorb();
    await this.playEventsUntil(this.parts.timers.nowMs);
  }

  private async playEventsUntil(timeMs: number): Promise<void> {
    const { timers } = this.parts;
    for (let count = 0; ; count++) {
      const timerMs = timers.nextDueMs();
      const dueMs = Math.min(timerMs, this.animations.nextEndMs());
      if (dueMs > timeMs + SLACK_MS) return;
      if (count >= MAX_EVENTS_PER_FRAME) {
        throw new Error(
          `More than ${MAX_EVENTS_PER_FRAME} timers fell due in one frame. Clear those no longer needed.`,
        );
      }
      this.moveTo(Math.max(timers.nowMs, Math.min(dueMs, timeMs)));
      if (timerMs === dueMs) timers.fireNext();
      await this.absorb();
    }
  }

  private moveTo(timeMs: number): void {
    this.parts.timers.nowMs = timeMs;
    this.parts.runMotion(timeMs);
    this.animations.seek(timeMs);
  }

  private async absorb(): Promise<void> {
    const { react, runMotion, timers } = this.parts;
    await this.drainReact();
    for (let pass = 0; pass < MAX_MOTION_PASSES; pass++) {
      const { commits } = react;
      runMotion(timers.nowMs);
      this.animations.seek(timers.nowMs);
      await this.drainReact();
      if (react.commits === commits) break;
    }
    this.smil.seek(timers.nowMs);
  }

  /** Runs the renders and effects that are waiting, and no animation. */
  async drainReact(): Promise<void> {
    for (let count = 0; count < MAX_REACT_TASKS; count++) {
      // Styles are computed between renders, as a browser would, or a class set in an effect would not transition.
      this.animations.discover();
      await this.parts.breaks.take();
      if (!this.parts.react.pending) return this.animations.discover();
      this.parts.react.runNext();
    }
    throw new Error('The scene renders again without end. An effect probably sets state on every render.');
  }
}
