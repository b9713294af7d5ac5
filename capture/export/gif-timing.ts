/** A GIF's delays are hundredths of a second, and browsers play one of less than 2 as 10. */
const MIN_DELAY = 2;

export interface GifTiming {
  /** One frame in this many is kept. */
  every: number;
  fps: number;
  /** In hundredths of a second. It makes the whole as long as the video. */
  lastDelay: number;
  frames: number;
}

export function gifTiming(frames: number, fps: number): GifTiming {
  const every = Math.ceil((fps * MIN_DELAY) / 100);
  const startOf = (frame: number): number => Math.round((frame * 100) / fps);
  let kept = Math.ceil(frames / every);
  if (kept > 1 && startOf(frames) - startOf((kept - 1) * every) < MIN_DELAY) kept--;
  const lastDelay = Math.max(MIN_DELAY, startOf(frames) - startOf((kept - 1) * every));
  return { every, fps: fps / every, lastDelay, frames: kept };
}
