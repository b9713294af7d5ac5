import type { Word } from './narration.ts';
import type { Style } from './style.ts';
import type { Transition } from './transition.ts';
import type { AudioTrack, Size } from './video.ts';

/** Everything needed to play or record a video: a project folder or a lone scene, after reading. */
export interface Composition extends Size {
  /** The absolute path of the one folder that scenes may read. Other paths are relative to it. */
  root: string;
  /** Awaited before a playing scene is given a file, where `root` is a copy that is filled on demand. */
  fetchFile?(file: string): Promise<void>;
  fps: number;
  style: Style;
  scenes: CompositionScene[];
  audio: AudioTrack[];
  /** Burn captions into the picture. */
  captions?: boolean;
  /** Leave out the style's background, and keep alpha. */
  transparent?: boolean;
  /** Given to every scene beside `currentTime`. */
  props?: Record<string, unknown>;
  /** The size of the picture, when it is not the size that the scenes were laid out for. The shape is the same. */
  outputSize?: Size;
}

export interface CompositionScene {
  file: string;
  /** Played in place of what the file holds. The file need not exist. */
  source?: string;
  startMs: number;
  durationMs: number;
  transition?: Transition;
  words: Word[];
}
