import type { StagePlan } from '../../formats/stage-protocol.ts';
import { real } from '../clock/real.ts';
import { scenesAt } from '../stage/scenes-at.ts';
import { LiveStage, type ShownFrame } from './live-stage.ts';
import type { Screen } from './screen.ts';
import type { Part, Take } from './take.ts';
import { Takes } from './takes.ts';
import { unlessAborted } from './unless-aborted.ts';
import { waitOutBlock } from './wait-out-block.ts';
import { WarmWindows } from './warm-windows.ts';

/** An exact picture that is this near is not worth a stand-in. */
const SOON_MS = 120;
/** A seek's first picture may still come this long after the next seek, or steady scrubbing would never show one. */
const SCRUB_GRACE_MS = 400;
/** Lets a stand-in be drawn, and the next seek of a scrub arrive, before the long way to the exact picture is begun. */
const BREATH_MS = 40;
const WARM_UP_DELAY_MS = 60;

/** Gets any frame of a show on screen. Whatever takes more than a moment is done out of sight. */
export class Projector {
  readonly stage: LiveStage;
  private readonly windows: WarmWindows;
  private readonly takes: Takes;
  /** The takes of the frame that is on its way, or else on screen. */
  private wanted: Take[] = [];
  private ahead: Take[] = [];
  private plan?: StagePlan;

  constructor(
    screen: Screen,
    private readonly onShown: (shown: ShownFrame) => void,
  ) {
    this.stage = new LiveStage(screen);
    this.windows = new WarmWindows(this.stage.element);
    this.takes = new Takes(this.windows, (take) => this.stage.takes.includes(take));
  }

  get isBlocked(): boolean {
    return this.wanted.some((take) => take.isBlocked);
  }

  get waitedMs(): number {
    return Math.max(0, ...this.wanted.map((take) => take.waitedMs));
  }

  /** Shows the exact frame, and before it a stand-in if that will take a while. */
  async seek(plan: StagePlan, frame: number, signal: AbortSignal): Promise<void> {
    if (plan !== this.plan) {
      this.takes.load(plan);
      this.ahead = [];
    }
    this.plan = plan;
    const isFar = (part: Part): boolean => {
      const own = frame - part.scene.startFrame;
      const exact = this.takes.nearest(part, own, true);
      if (!exact && this.takes.nearest(part, own, false)?.roams) return true;
      return (own - (exact?.frame ?? 0)) * part.stepMs > SOON_MS;
    };
    const far = this.partsAt(frame).filter(isFar);
    const isShowing = (): boolean => this.stage.shown?.stage.plan === plan && this.stage.shown.frame === frame;
    if (far.length > 0 && !isShowing()) {
      // Leaping may break a scene that plays well. If the fault is a true one, the exact take meets it too.
      await this.bring(frame, signal, { standIns: far, graceMs: SCRUB_GRACE_MS }).catch(() => {});
      await unlessAborted(
        real.frameSoon().then(() => real.sleep(BREATH_MS)),
        signal,
      );
    }
    if (!signal.aborted) await this.bring(frame, signal, { graceMs: isShowing() ? 0 : SCRUB_GRACE_MS });
  }

  /** Plays the frame after the one on screen. One that is not drawn is only passed through. */
  step(frame: number, isDrawn: boolean, signal: AbortSignal): Promise<void> {
    return this.bring(frame, signal, { isDrawn });
  }

  /** Resolves once no scene on screen delays playback. */
  async waitOutBlocks(signal: AbortSignal): Promise<void> {
    const blocked = this.wanted.filter((take) => take.isBlocked);
    await Promise.all(blocked.map((take) => waitOutBlock(take, this.takes, signal)));
  }

  /** Starts, out of sight, the scene that comes next, and keeps windows ready for a seek. */
  async prepare(frame: number, loops: () => boolean, windows: number, signal: AbortSignal): Promise<void> {
    await real.sleep(WARM_UP_DELAY_MS);
    const { plan, takes } = this;
    if (signal.aborted || !plan) return;
    const next = takes.parts.find(({ scene }) => scene.startFrame > frame) ?? (loops() ? takes.parts[0] : undefined);
    const isReady = this.ahead.some((take) => take.part === next && take.canReach(0) && !this.wanted.includes(take));
    if (next && !isReady) {
      const ahead: Take[] = [];
      this.ahead = ahead;
      // A fault is reported when the playhead gets to it.
      await this.reach(next, 0, true, true, ahead, () => this.ahead === ahead).catch(() => {});
    }
    while (!signal.aborted && (await this.windows.addOne(plan, windows)));
  }

  private partsAt(frame: number): Part[] {
    return this.plan ? scenesAt(this.plan, frame).flatMap(([index]) => this.takes.parts[index] ?? []) : [];
  }

  private async bring(
    frame: number,
    signal: AbortSignal,
    { standIns = [], isDrawn = true, graceMs = 0 }: { standIns?: Part[]; isDrawn?: boolean; graceMs?: number },
  ): Promise<void> {
    const { plan } = this;
    const wanted: Take[] = [];
    let isWanted = true;
    this.wanted = wanted;
    const trips = this.partsAt(frame).map((part) =>
      this.reach(part, frame - part.scene.startFrame, !standIns.includes(part), isDrawn, wanted, () => isWanted),
    );
    this.ahead = this.ahead.some((take) => wanted.includes(take)) ? [] : this.ahead;
    try {
      const takes = await unlessAborted(Promise.all(trips), signal, graceMs);
      if (!takes || !plan) return;
      const shown = await this.stage.present(plan, frame, takes);
      if (isDrawn || this.isBlocked) this.onShown(shown);
    } finally {
      isWanted = false;
      for (const take of wanted) take.halt();
      this.takes.prune([...wanted.filter(({ isOver }) => !isOver), ...this.ahead]);
    }
  }

  /** Gets a take to a frame of its scene, starting over whenever one is spoiled. Each is added to `used`. */
  private async reach(
    part: Part,
    frame: number,
    isExact: boolean,
    isDrawn: boolean,
    used: Take[],
    isWanted: () => boolean,
  ): Promise<Take> {
    for (let spoiled: Take | undefined; ; ) {
      const take = this.takes.pick(part, frame, isExact, spoiled);
      used.push(take);
      await take.reach(frame, isDrawn);
      if (!take.isOver || !isWanted()) return take;
      spoiled = take;
    }
  }
}
