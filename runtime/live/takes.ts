import type { StagePlan } from '../../formats/stage-protocol.ts';
import { Hindsight } from '../scene/hindsight.ts';
import { type Part, Take } from './take.ts';
import type { WarmWindows } from './warm-windows.ts';

/** A take that is on screen may be stepped this far. Any further would be seen as a fast-forward. */
const MOST_FRAMES_IN_VIEW = 3;
const MOST_SPARE_TAKES = 5;
const FIRST_GUESS_STEP_MS = 6;

/** All that a scene's pictures depend on, but for the project's files. */
function keyOf({ plan: { scenes, captions: _, ...shared }, index, scene }: Part): string {
  return JSON.stringify([shared, scenes.length === 1, index, scene]);
}

/** The open takes of a show's scenes. Those out of sight are kept for a while, as a later seek may go on from them. */
export class Takes {
  parts: Part[] = [];
  /** The one used last comes last. */
  private readonly open = new Set<Take>();

  constructor(
    private readonly windows: WarmWindows,
    private readonly isShown: (take: Take) => boolean,
  ) {}

  /** Keeps the takes of the scenes that are as they were. A file may have changed under the same name, though. */
  load(plan: StagePlan): void {
    const readsFiles = (part: Part): boolean =>
      [...this.open].some((take) => take.part === part && take.player?.facts().files.length !== 0);
    this.parts = plan.scenes.map((scene, index) => {
      const part = { plan, index, scene, hindsight: new Hindsight(), stepMs: FIRST_GUESS_STEP_MS };
      const old = this.parts[index];
      if (old && keyOf(old) === keyOf(part) && !readsFiles(old)) return old;
      return { ...part, stepMs: old?.stepMs ?? part.stepMs };
    });
  }

  /** The open take that has the least way to go to a frame of its scene. */
  nearest(part: Part, frame: number, isExact: boolean): Take | undefined {
    let best: Take | undefined;
    for (const take of this.open) {
      if (take.part !== part || take.isExact !== isExact || !take.canReach(frame)) continue;
      if (take.roams) return take;
      if (this.isShown(take) && frame - take.frame > MOST_FRAMES_IN_VIEW) continue;
      if (!best || take.frame > best.frame || (take.frame === best.frame && this.isShown(take))) best = take;
    }
    return best;
  }

  /** That take, or else a new one. `spoiled` is the take whose lesson a new one starts with. */
  pick(part: Part, frame: number, isExact: boolean, spoiled?: Take): Take {
    const take = (spoiled ? undefined : this.nearest(part, frame, isExact)) ?? this.start(part, isExact, spoiled);
    this.open.delete(take);
    this.open.add(take);
    return take;
  }

  /** A take that is the caller's to close. */
  start(part: Part, isExact: boolean, spoiled?: Take): Take {
    const hindsight = spoiled ? spoiled.hindsight.again() : part.hindsight.fork();
    return new Take(part, isExact, this.windows.take(part.plan), hindsight);
  }

  /** Closes what is of no more use, and the oldest of the rest. */
  prune(needed: readonly Take[]): void {
    let spare = 0;
    for (const take of [...this.open].reverse()) {
      if (this.isShown(take) || needed.includes(take)) continue;
      const { index, scene } = take.part;
      const isOfUse = this.parts[index] === take.part && take.canReach(scene.frames - 2);
      if (isOfUse && ++spare <= MOST_SPARE_TAKES) continue;
      take.close();
      this.open.delete(take);
    }
  }
}
