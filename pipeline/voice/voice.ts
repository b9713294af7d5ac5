import type { Word } from '../../formats/narration.ts';
import type { Run } from '../../formats/progress.ts';

/** Mono sound, with samples from -1 to 1. */
export interface Sound {
  samples: Float32Array;
  sampleRate: number;
}

/** What a voice makes of one scene's text. Lead-in, loudness and the file format are `narrate`'s job. */
export interface Speech {
  /** Every written word, in order, timed from the start of `sound`. */
  words: Word[];
  /** At any level and sample rate. A voice that only sets the pace has none. */
  sound?: Sound;
}

export interface Voice {
  /** Changes whenever the same text would give other sound or other times, so it can key a cache. */
  id: string;
  /** As given to `--voice`. */
  name: string;
  /** A service speaks it, and may charge for that. */
  isHosted?: boolean;
  /** Throws if a key or a program is missing, so that a run can stop before it starts. */
  check?(): Promise<void>;
  /** `text` is one scene's narration as written, and is never blank. Scenes may be asked for side by side. */
  speak(text: string, run: Run, scene?: number): Promise<Speech>;
}
