import type { Advice, Part } from '../../formats/evaluation.ts';
import type { Word } from '../../formats/narration.ts';
import type { SeenThing } from '../../formats/observation.ts';
import type { Finding } from '../../formats/report.ts';
import type { Stretch } from '../../formats/stretch.ts';
import type { Size } from '../../formats/video.ts';

export interface SceneEvidence {
  file: string;
  startMs: number;
  /** Until the next scene starts, so that the scenes' lengths add up to the video's. */
  durationMs: number;
  words: Word[];
  /** Undefined if the scene can't be played. */
  things?: SeenThing[];
  fallback?: string;
}

export interface SoundEvidence {
  /** Integrated loudness. Null for silence. */
  lufs: number | null;
  clipped: Stretch[];
  silences: Stretch[];
  /** When the narration's own tracks can be heard. */
  speech: Stretch[];
}

/** All that a score is worked out from. */
export interface Evidence {
  size: Size;
  language: string;
  scenes: SceneEvidence[];
  findings: Finding[];
  sound: SoundEvidence;
  /** The length that the brief asks for. */
  requestedMs?: number;
}

/** One part's verdict. `credit` runs from 0 to 1, and each `loss` says roughly how much of it went on that fault. */
export interface Verdict {
  credit: number;
  measures: Part['measures'];
  advice: (Omit<Advice, 'part'> & { loss: number })[];
}
