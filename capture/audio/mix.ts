import type { AudioTrack } from '../../formats/video.ts';

export interface Mix {
  tracks: AudioTrack[];
  /** The folder that the tracks' files are in, and may not leave. */
  root: string;
  fromMs: number;
  toMs: number;
  /** An `.m4a` file. It is replaced only by a finished mix. */
  output: string;
}
