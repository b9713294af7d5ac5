import type { ReactNode } from 'react';
import { sceneState } from '../../scene/scene-state.ts';
import { scriptRun } from '../moment.ts';
import type { Task } from '../run.ts';
import { namedTask, toMs } from '../timing.ts';
import { SceneNode } from './node.ts';

/** Long before the scene, so that a figure is simply there when its node is added. */
export const ALREADY_ENTERED = -60_000;

/** A size as shares of the frame's. */
export function thisFrame(across: number, down: number): number[] {
  const { width, height } = sceneState().info;
  return [width * across, height * down];
}

/** A node that shows a figure, to which each of the script's changes is one more step. */
export abstract class FigureNode<Step extends { at: unknown; durationMs?: number }> extends SceneNode {
  protected steps: Step[] = [];
  private drawn?: { steps: Step[]; key: string; element: ReactNode };

  override draw(): ReactNode {
    const { steps } = this;
    const key = JSON.stringify(this.look());
    // The same element, so that React leaves the figure to its own clock.
    if (this.drawn?.steps !== steps || this.drawn.key !== key) this.drawn = { steps, key, element: this.figure() };
    return this.drawn.element;
  }

  /** Makes a change at once, or with `seconds` gives the task that makes it. */
  protected change(
    name: string,
    seconds: number | undefined,
    make: (at: number, durationMs: number) => void,
  ): Task | this {
    if (seconds === undefined) {
      make(scriptRun().nowMs, 0);
      return this;
    }
    const durationMs = toMs(seconds);
    return namedTask(name, function* () {
      const { nowMs } = scriptRun();
      make(nowMs, durationMs);
      yield { untilMs: nowMs + durationMs };
    });
  }

  /** The values of the signals that the figure is drawn from. */
  protected abstract look(): unknown;

  protected abstract figure(): ReactNode;
}
