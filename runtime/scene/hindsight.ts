/** A font file that a scene loaded for itself. */
export interface LocalFont extends Pick<FontFaceDescriptors, 'style' | 'unicodeRange' | 'stretch'> {
  family: string;
  url: string;
  weight?: string | number;
}

/**
 * What one playing of a scene teaches the next. A scene can't be wound back, so when it has gone a way that its picture
 * must not show, the stage plays it again in a new window, which gets this.
 */
export class Hindsight {
  /** Set when the present playing must be thrown away. */
  isSpoiled = false;
  /** How often each wait has timed out, by its frame and label. */
  readonly timeouts = new Map<string, number>();
  /** The places in the code that set timers which end a wait. */
  readonly releasers = new Set<string>();
  /** How long a wait must be idle before timers are tried on it. */
  patienceMs = 250;
  /** The last frame on which they were tried in vain. */
  vainFrame?: number;
  readonly localFonts = new Map<string, LocalFont>();
  /** Text that was measured before its font had loaded, by font. */
  readonly measured = new Map<string, string>();

  /** For the playing that replaces a spoiled one, which stays spoiled. */
  again(): Hindsight {
    return Object.assign(new Hindsight(), this, { isSpoiled: false });
  }

  /** For a playing that may run beside this one. They share what is learnt, but each has its own tries. */
  fork(): Hindsight {
    const { releasers, localFonts, measured } = this;
    return Object.assign(new Hindsight(), { releasers, localFonts, measured });
  }
}
