import { InputError } from '../../formats/errors.ts';
import { formatHours, LIMITS } from '../../formats/limits.ts';

/** Throws if a video would be longer than any may be. `cause` is what makes it so. */
export function refuseLongVideo(lengthMs: number, cause: string, file = cause): void {
  // A length at the limit may be rounded up to a whole frame.
  if (lengthMs <= LIMITS.videoMs + 1000) return;
  const message = `${cause} makes a video of about ${formatHours(lengthMs)}, and the limit is ${formatHours(LIMITS.videoMs)}. Shorten it, or split it into several videos.`;
  throw new InputError('video-too-long', message, { file });
}
