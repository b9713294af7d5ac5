import type { StagePlan, StageScene } from '../../formats/stage-protocol.ts';
import { real } from '../clock/real.ts';
import type { Hindsight } from '../scene/hindsight.ts';
import type { ScenePlayer } from '../scene/scene-player.ts';
import { failureOf } from '../stage/scene-failure.ts';
import type { OpeningWindow } from './warm-windows.ts';

/** A scene of a show, and what its takes have in common. */
export interface Part {
  plan: StagePlan;
  index: number;
  scene: StageScene;
  hindsight: Hindsight;
  /** What one frame has lately cost. */
  stepMs: number;
}

/** A stand-in's strides shorten as it nears its goal, so that what began lately is least out of time. */
const STRIDE_SHARE = 0.6;
/** What a single leap has set going is given this long to settle. */
const SETTLE_MS = 600;

/** One playing of a scene, in a window of its own. An exact one plays every frame in turn. A stand-in leaps. */
export class Take {
  readonly iframe: HTMLIFrameElement;
  player?: ScenePlayer;
  /** The scene's frame that is being played, or was played last. */
  frame = -1;
  /** It is a stand-in that gets to any frame, even an earlier one, in a single leap. */
  roams = false;
  private isDrawn = false;
  private goal = { frame: -1, isDrawn: false };
  private trip?: Promise<void>;
  private endTrip?: () => void;
  private hasEnded = false;
  private waitsSinceMs?: number;

  constructor(
    readonly part: Part,
    readonly isExact: boolean,
    private readonly opening: OpeningWindow,
    readonly hindsight: Hindsight,
  ) {
    this.iframe = opening.iframe;
    // On a layer of its own, a scene is not drawn again for each frame of a transition.
    Object.assign(this.iframe.style, { zIndex: part.index, willChange: 'opacity' });
  }

  /** It has failed, been closed, or gone a way that the picture must not show. */
  get isOver(): boolean {
    return this.hasEnded || this.hindsight.isSpoiled;
  }

  get isBlocked(): boolean {
    return !this.isOver && Boolean(this.player?.blocks.isBlocked);
  }

  /** How long it has been waiting for its code, or for something on its frame. */
  get waitedMs(): number {
    return this.isOver ? 0 : real.now() - (this.waitsSinceMs ?? real.now());
  }

  canReach(frame: number): boolean {
    return !this.isOver && (this.roams || this.frame < frame || (this.frame === frame && this.isDrawn));
  }

  /** Resolves at the goal, which a later call may move, or once the take is over. Clips are drawn only if `isDrawn`. */
  reach(frame: number, isDrawn = true): Promise<void> {
    this.goal = { frame, isDrawn };
    if (!this.trip && this.hasArrived) return Promise.resolve();
    this.trip ??= new Promise((resolve, reject) => {
      // Nothing that a removed window has promised ever settles.
      this.endTrip = resolve;
      this.travel().then(resolve, reject);
    });
    return this.trip;
  }

  /** Stops after the frame that is being played. */
  halt(): void {
    this.goal = { ...this.goal, frame: this.frame };
  }

  /** Renders what has reached the scene from outside while it stands on its frame. */
  async rest(): Promise<void> {
    if (this.trip) return;
    await this.player?.rest().catch((error: unknown) => {
      throw this.fail(error, this.player?.nowMs);
    });
  }

  close(): void {
    this.hasEnded = true;
    this.iframe.remove();
    this.endTrip?.();
  }

  private get hasArrived(): boolean {
    return this.roams ? this.frame === this.goal.frame : this.frame >= this.goal.frame;
  }

  private async travel(): Promise<void> {
    try {
      const player = this.player ?? (await this.load());
      do await this.step(player);
      while (!this.hasArrived && !this.isOver);
    } catch (error) {
      throw this.fail(error, this.player?.nowMs);
    } finally {
      this.trip = undefined;
    }
  }

  private async load(): Promise<ScenePlayer> {
    const { plan, scene } = this.part;
    this.waitsSinceMs = real.now();
    const player = await (await this.opening.window).createPlayer(plan, scene, this.hindsight);
    await player.load();
    this.waitsSinceMs = undefined;
    this.player = player;
    return player;
  }

  private async step(player: ScenePlayer): Promise<void> {
    const { goal, part } = this;
    const leaps = !this.isExact && this.frame >= 0;
    const share = this.roams ? 1 : STRIDE_SHARE;
    this.frame += leaps ? Math.ceil((goal.frame - this.frame) * share) : 1;
    this.isDrawn = goal.isDrawn && this.frame >= goal.frame;
    const startMs = real.now();
    const onWait = (): void => {
      this.waitsSinceMs = startMs;
    };
    await player.step(onWait, this.isDrawn, this.frame);
    const roams = !this.isExact && player.seemsStateless;
    if (this.roams && !roams) await player.linger(SETTLE_MS);
    this.roams = roams;
    if (this.isExact && this.waitsSinceMs === undefined) part.stepMs += (real.now() - startMs - part.stepMs) / 16;
    this.waitsSinceMs = undefined;
  }

  private fail(error: unknown, sceneMs?: number): Error {
    this.hasEnded = true;
    return failureOf(this.part.plan, this.part.index, error, sceneMs);
  }
}
