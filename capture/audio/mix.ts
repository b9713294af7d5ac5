import type { SceneSound } from '../../formats/scene-sound.ts';
import type { AudioTrack } from '../../formats/video.ts';

export interface Mix {
  tracks: AudioTrack[];
  /** What the scenes played, with frames counted from the video's start. */
  played?: { sounds: SceneSound[]; fps: number };
  /** The folder that the tracks' files are in, and may not leave. */
  root: string;
  fromMs: number;
  toMs: number;
  /** Write WAV instead of AAC. */
  isLossless?: boolean;
  /** An `.m4a` or `.wav` file. It is replaced only by a finished mix. */
  output: string;
}
