import { playbackBlocks } from '../scene/buffer-state.ts';
import { cancelRender, continueRender, delayRender } from '../scene/delay-render.ts';

/** Long enough for ffmpeg to convert a long film. */
const TIMEOUT_MS = 30 * 60_000;

/** Holds the frame until the work is done, and fails the scene if it fails. */
export function holdFrame(name: string, work: Promise<unknown>, pausesPlayback = false): void {
  if (pausesPlayback) playbackBlocks.whileLoading(work);
  const handle = delayRender(`decoding ${name}`, { timeoutInMilliseconds: TIMEOUT_MS });
  work.then(() => continueRender(handle), cancelRender);
}
