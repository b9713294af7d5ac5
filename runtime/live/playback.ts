import type { LiveCommand, LiveEvent, Show } from '../../formats/live-protocol.ts';
import type { StagePlan } from '../../formats/stage-protocol.ts';
import { totalFrames } from '../../formats/timeline.ts';
import { real } from '../clock/real.ts';
import { failureOf, SceneFailure } from '../stage/scene-failure.ts';
import { commandProblem } from './command-problem.ts';
import type { ShownFrame } from './live-stage.ts';
import { Playhead } from './playhead.ts';
import { Projector } from './projector.ts';
import { resolveShow } from './resolve-show.ts';
import { SceneSounds } from './scene-sounds.ts';
import type { Screen } from './screen.ts';
import { Speaker } from './speaker.ts';
import { Spell } from './spell.ts';
import { unlessAborted } from './unless-aborted.ts';

/** A frame is begun this early, as it reaches the screen a refresh later. */
const LEAD_MS = 20;
/** The sound runs on this far without the picture. Then it waits. */
const MOST_LAG_MS = 1000;
/** A picture that is behind still draws its clips this often. */
const LONGEST_UNDRAWN_MS = 100;
/** A shorter hold-up is not called buffering. */
const STALL_MS = 200;
const WATCH_MS = 50;
/** The next scene is started this long before it is due, if the picture has not held still before then. */
const LATEST_PREPARATION_MS = 3000;

/** Follows the host's commands, and keeps the picture on the playhead. */
export class Playback {
  private readonly projector: Projector;
  private readonly speaker = new Speaker((message) => this.tell({ type: 'notice', message }));
  private readonly playhead = new Playhead(this.speaker);
  private readonly sounds = new SceneSounds(this.speaker);
  private readonly stall = new Spell();
  private readonly soundStall = new Spell();
  private plan?: StagePlan;
  private lastFrame = 0;
  private frame = 0;
  /** While playing, the frame that the picture can next stop on. */
  private heading = 0;
  private isPlaying = false;
  private isBuffering = false;
  private loops = false;
  private drawnAtMs = 0;
  private owesPreparation = false;
  private reported = '';
  /** Each command that changes course ends one run and begins the next. */
  private run = { control: new AbortController(), ended: Promise.resolve() };

  constructor(
    screen: Screen,
    private readonly tell: (event: LiveEvent) => void,
    onShown: (shown: ShownFrame) => void,
  ) {
    this.projector = new Projector(screen, (shown) => {
      this.drawnAtMs = real.now();
      onShown(shown);
    });
  }

  obey(command: LiveCommand): void {
    const message = commandProblem(command);
    // A host may wait for the answer to these, even where they change nothing.
    if (command.type === 'load' || command.type === 'seek') this.reported = '';
    if (message) this.tell({ type: 'notice', message });
    else if (command.type === 'load') this.load(resolveShow(command.show), command.frame ?? this.heading);
    else if (command.type === 'seek') this.restart(command.frame);
    else if (command.type === 'set') this.set(command);
    else if (command.type === 'play' || command.type === 'pause') this.setPlaying(command.type === 'play');
  }

  private load({ plan, soundUrl }: Show, frame: number): void {
    this.plan = plan;
    this.lastFrame = totalFrames(plan.scenes) - 1;
    this.restart(frame);
    this.sounds.clear();
    this.playhead.load(soundUrl);
  }

  private set({ rate, volume, muted, loop }: Extract<LiveCommand, { type: 'set' }>): void {
    const { speaker } = this;
    speaker.rate = rate ?? speaker.rate;
    speaker.volume = volume ?? speaker.volume;
    speaker.muted = muted ?? speaker.muted;
    if (loop) this.owesPreparation = true;
    this.loops = loop ?? this.loops;
    this.retrySound();
  }

  private setPlaying(isPlaying: boolean): void {
    if (isPlaying) this.retrySound();
    if (isPlaying === this.isPlaying) return;
    this.isPlaying = isPlaying;
    this.restart(isPlaying && this.plan && this.frame === this.lastFrame ? 0 : this.heading);
  }

  private retrySound(): void {
    // Read first, while it is still known which clock has been leading.
    this.playhead.retune();
    if (!this.speaker.isRefused) return;
    this.speaker.retry();
    this.sounds.pause();
    this.playhead.retune();
  }

  private restart(frame: number): void {
    const { plan, run } = this;
    run.control.abort();
    this.moveTo(Math.max(0, Math.min(plan ? this.lastFrame : Infinity, Math.round(frame))));
    this.report();
    if (!plan) return;
    const control = new AbortController();
    this.run = { control, ended: run.ended.then(() => this.follow(plan, control.signal)) };
  }

  private moveTo(frame: number): void {
    this.frame = frame;
    this.heading = frame;
    this.sounds.leave();
    this.playhead.stop(this.msOf(frame));
  }

  /** Shows the present frame, and then plays for as long as that is asked. While paused, nothing at all runs. */
  private async follow(plan: StagePlan, signal: AbortSignal): Promise<void> {
    if (signal.aborted) return;
    const watch = setInterval(() => this.watch(), WATCH_MS);
    try {
      await this.seek(plan, signal);
      while (!signal.aborted) {
        this.watch();
        if (this.projector.isBlocked) await this.projector.waitOutBlocks(signal);
        else if (this.isPlaying) await this.play(plan, signal);
        else break;
      }
    } catch (error) {
      if (signal.aborted) return;
      this.isPlaying = false;
      this.moveTo(this.heading);
      const { fault } = error instanceof SceneFailure ? error : failureOf(plan, 0, error);
      this.watch();
      this.tell({ type: 'fault', fault });
    } finally {
      clearInterval(watch);
    }
  }

  private async seek(plan: StagePlan, signal: AbortSignal): Promise<void> {
    await this.projector.seek(plan, this.frame, signal);
    if (this.isPlaying) this.owesPreparation = true;
    else this.prepare(signal);
  }

  /** Starting a scene costs a frame or two, which nobody misses while the picture holds still. */
  private prepareInLull({ scenes }: StagePlan, signal: AbortSignal): void {
    const { frame } = this;
    if (scenes.some((scene) => frame === scene.startFrame + (scene.transition?.frames ?? 0)))
      this.owesPreparation = true;
    if (!this.owesPreparation || this.projector.stage.takes.length > 1) return;
    const dueFrame = scenes.find((scene) => scene.startFrame > frame)?.startFrame ?? this.lastFrame;
    const isDue = this.msOf(dueFrame - frame) / this.speaker.rate < LATEST_PREPARATION_MS;
    if (isDue || !this.projector.stage.takes[0]?.player?.changes.take()) this.prepare(signal);
  }

  private prepare(signal: AbortSignal): void {
    this.owesPreparation = false;
    void this.projector.prepare(this.frame, () => this.loops, this.isPlaying ? 1 : 2, signal);
  }

  /** Waits until the next frame is due, and plays it. */
  private async play(plan: StagePlan, signal: AbortSignal): Promise<void> {
    const { playhead, speaker } = this;
    const next = this.frame + 1;
    const earlyMs = (frame: number): number => (this.msOf(frame) - playhead.timeMs) / speaker.rate - LEAD_MS;
    if (this.isSoundLate) return unlessAborted(real.sleep(WATCH_MS), signal);
    if (earlyMs(next + 1) > 0) playhead.start();
    if (earlyMs(next) > 0) {
      // Begun just after a refresh, a frame has the best chance of being whole by the next.
      await unlessAborted(
        real
          .sleep(Math.max(1, earlyMs(next)))
          .then(real.frameSoon)
          .then(real.task),
        signal,
      );
      if (signal.aborted || earlyMs(next) > LEAD_MS) return;
    }
    if (next > this.lastFrame) return this.finish(plan, signal);
    const isDrawn =
      earlyMs(next + 1) > 0 || next === this.lastFrame || real.now() - this.drawnAtMs > LONGEST_UNDRAWN_MS;
    this.heading = isDrawn ? next : next + 1;
    await this.projector.step(next, isDrawn, signal);
    if (signal.aborted) return;
    this.frame = next;
    this.prepareInLull(plan, signal);
    if (playhead.isRunning && !playhead.isStarved) this.sounds.follow(this.projector.stage.takes, playhead.timeMs);
  }

  private async finish(plan: StagePlan, signal: AbortSignal): Promise<void> {
    this.moveTo(this.loops ? 0 : this.lastFrame);
    if (this.loops) return this.seek(plan, signal);
    this.isPlaying = false;
    this.watch();
    this.tell({ type: 'ended' });
    this.prepare(signal);
  }

  private get isSoundLate(): boolean {
    return this.soundStall.measure(this.sounds.isStarved) > STALL_MS;
  }

  /** Holds the sound when the picture can't go with it, and works out whether that is buffering. */
  private watch(): void {
    const { playhead, projector } = this;
    const isBlocked = projector.isBlocked || this.isSoundLate;
    const lagMs = (playhead.timeMs - this.msOf(this.frame)) / this.speaker.rate;
    // A hidden tab's timers come once a second, and nobody sees its picture lag.
    const mayLagMs = 1000 / (this.plan?.fps ?? 1) / this.speaker.rate + MOST_LAG_MS * (document.hidden ? 5 : 1);
    if (playhead.isRunning && isBlocked) playhead.stop(this.msOf(this.frame));
    else if (playhead.isRunning && lagMs > mayLagMs) playhead.stop();
    const isStalled = this.isPlaying && (!playhead.isRunning || playhead.isStarved);
    if (isStalled) this.sounds.pause();
    const staysStalled = this.stall.measure(isStalled) > STALL_MS || (isStalled && this.isBuffering);
    this.isBuffering = isBlocked || staysStalled || (!this.isPlaying && projector.waitedMs > STALL_MS);
    this.report();
  }

  private report(): void {
    const { frame, isPlaying, isBuffering } = this;
    const { shown } = this.projector.stage;
    const isExact = shown?.isExact === true && shown.stage.plan === this.plan && shown.frame === frame;
    const state = { frame, isExact, isPlaying, isBuffering };
    if (JSON.stringify(state) === this.reported) return;
    this.reported = JSON.stringify(state);
    this.tell({ type: 'state', state });
  }

  private msOf(frame: number): number {
    return (frame * 1000) / (this.plan?.fps ?? 1);
  }
}
