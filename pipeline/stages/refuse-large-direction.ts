import { speakingTimeMs } from '../../agents/builtin/director/speaking-time.ts';
import type { Direction } from '../../formats/direction.ts';
import { InputError } from '../../formats/errors.ts';
import { formatCount, LIMITS } from '../../formats/limits.ts';
import { refuseLongVideo } from '../timeline/refuse-long-video.ts';

/** Throws before a word is spoken if the video would pass a limit. `file` is the one to shorten. */
export function refuseLargeDirection({ scenes }: Direction, file: string): void {
  if (scenes.length > LIMITS.scenes) {
    const message = `${file} makes ${formatCount(scenes.length)} scenes, and the limit is ${formatCount(LIMITS.scenes)}. Split it into several videos.`;
    throw new InputError('too-many-scenes', message, { file });
  }
  const long = scenes.find(({ narration }) => narration.length > LIMITS.sceneCharacters)?.narration;
  if (long) {
    const message = `In ${file}, the scene that begins "${long.slice(0, 30)}…" has ${formatCount(long.length)} characters to speak, and the limit is ${formatCount(LIMITS.sceneCharacters)}. Break it up.`;
    throw new InputError('scene-too-long', message, { file });
  }
  const lengthsMs = scenes.map(({ narration, minDurationMs = 0 }) =>
    Math.max(speakingTimeMs(narration), minDurationMs),
  );
  refuseLongVideo(
    lengthsMs.reduce((sum, lengthMs) => sum + lengthMs, 0),
    file,
  );
}
