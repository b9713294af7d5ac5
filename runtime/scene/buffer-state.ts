import { real } from '../clock/real.ts';

/** Decoding takes a moment on every frame, and only a longer wait is worth stopping the sound for. */
const MEDIA_GRACE_MS = 120;

/** What keeps this window's scene from being played on in real time. A recording never asks. */
export class PlaybackBlocks {
  /** The scene's own handles are numbered in order, which is the same in every playing. */
  private count = 0;
  private readonly open = new Set<number>();
  private readonly mediaSinceMs = new Map<Promise<unknown>, number>();
  /** The project's files whose sound playback waits for. */
  readonly awaitedSounds = new Set<string>();

  get isBlocked(): boolean {
    const [sinceMs] = this.mediaSinceMs.values();
    return this.open.size > 0 || (sinceMs !== undefined && real.now() - sinceMs > MEDIA_GRACE_MS);
  }

  add(): { unblock(): void } {
    const id = this.count++;
    this.open.add(id);
    return { unblock: () => void this.open.delete(id) };
  }

  whileLoading(work: Promise<unknown>): void {
    this.mediaSinceMs.set(work, real.now());
    const release = (): void => void this.mediaSinceMs.delete(work);
    work.then(release, release);
  }

  /** Lets go of the handles that another playing of the scene has unblocked, or without one, of all. */
  waive(other?: PlaybackBlocks): void {
    for (const id of this.open) if (!other || (id < other.count && !other.open.has(id))) this.open.delete(id);
  }
}

export const playbackBlocks = new PlaybackBlocks();

const BUFFER_STATE = { delayPlayback: (): { unblock(): void } => playbackBlocks.add() };

/**
 * Gives `delayPlayback`, which holds the picture and the sound in the studio and the Player until its handle is
 * unblocked. It has no effect on a recording: that is what `delayRender` is for.
 *
 * @example
 * const buffer = useBufferState();
 * useEffect(() => {
 *   const handle = buffer.delayPlayback();
 *   loadPrices().then(setPrices).finally(handle.unblock);
 *   return handle.unblock;
 * }, [buffer]);
 */
export function useBufferState(): typeof BUFFER_STATE {
  return BUFFER_STATE;
}
