import type { Segment } from '../../formats/timeline.ts';

/** Stepping through a frame without drawing it, as a share of recording it. */
const STEP_COST = 0.25;

/**
 * Hands segments to the pages that record at once. A page goes on to the next segment while it is free, since its scenes
 * are already there. Then it takes over the later half of the longest stretch that is left.
 */
export class ShareOut {
  private readonly free: Set<Segment>;
  private readonly busy = new Set<Segment>();

  constructor(
    private readonly segments: Segment[],
    private readonly scenes: { startFrame: number }[],
  ) {
    this.free = new Set(segments);
  }

  /** What to record after `finished`, if anything is left. */
  take(finished?: Segment): Segment | undefined {
    if (finished) this.busy.delete(finished);
    const next = finished && [...this.free].find(({ fromFrame }) => fromFrame === finished.toFrame);
    const taken = next ?? this.bestStart();
    if (!taken) return undefined;
    this.free.delete(taken);
    this.busy.add(taken);
    return taken;
  }

  private bestStart(): Segment | undefined {
    let best: { segment: Segment; gain: number } | undefined;
    for (const stretch of this.stretches()) {
      const coming = [...this.busy].find(({ toFrame }) => toFrame === stretch[0]?.fromFrame);
      const end = stretch.at(-1)?.toFrame ?? 0;
      for (const segment of coming ? stretch : stretch.slice(0, 1)) {
        const left = coming ? segment.fromFrame - coming.fromFrame : Number.POSITIVE_INFINITY;
        const gain = Math.min(left, end - segment.fromFrame) - STEP_COST * this.stepsTo(segment);
        if (!best || gain > best.gain) best = { segment, gain };
      }
    }
    return best?.segment;
  }

  private stretches(): Segment[][] {
    const stretches: Segment[][] = [];
    for (const segment of this.segments.filter((each) => this.free.has(each))) {
      const last = stretches.at(-1);
      if (last?.at(-1)?.toFrame === segment.fromFrame) last.push(segment);
      else stretches.push([segment]);
    }
    return stretches;
  }

  private stepsTo({ scenes, fromFrame }: Segment): number {
    return scenes.reduce((sum, scene) => sum + fromFrame - (this.scenes[scene]?.startFrame ?? 0), 0);
  }
}
