import { MAX_RATE, MIN_RATE } from '../../formats/playback-rate.ts';
import type { Speaker } from './speaker.ts';

/** What a scene's sound is doing at this moment. */
export interface Note {
  file: string;
  timeMs: number;
  rate: number;
  volume: number;
  /** The whole file goes round, which the element can do without a gap. */
  loopsWhole: boolean;
  /** Playback waits for it. */
  isAwaited: boolean;
}

/** Further off than this it is sought. Nearer, it is only hurried or slowed, which is not heard. */
const MOST_DRIFT_MS = 200;
const FREE_DRIFT_MS = 40;
const NUDGE = 0.05;
/** Smooths the steps of a volume that is given once a frame. */
const GLIDE_S = 0.012;

/** Plays one file for a scene. It goes through a gain, since an element's own volume stops at 1. */
export class Voice {
  note?: Note;
  private readonly element = document.body.appendChild(document.createElement('audio'));
  private readonly gain: GainNode;
  private hasFailed = false;

  /** Each of `sources` is asked for only if the one before it can't be played. */
  constructor(
    readonly file: string,
    sources: (() => Promise<string>)[],
    private readonly context: AudioContext,
    private readonly speaker: Speaker,
  ) {
    this.gain = new GainNode(context, { gain: 0 });
    context.createMediaElementSource(this.element).connect(this.gain).connect(context.destination);
    const tryNext = async (): Promise<void> => {
      const source = await sources.shift()?.();
      this.hasFailed = source === undefined;
      if (source === undefined) speaker.cannotPlay(`The sound of "${file}"`);
      else Object.assign(this.element, { preload: 'auto', src: source });
    };
    this.element.addEventListener('error', tryNext);
    void tryNext();
  }

  get isStarved(): boolean {
    const { element } = this;
    return !this.hasFailed && !element.ended && element.readyState < element.HAVE_FUTURE_DATA;
  }

  /** How far behind the note it is. */
  driftMs({ timeMs, loopsWhole }: Note): number {
    const driftMs = timeMs - this.element.currentTime * 1000;
    const lengthMs = this.element.duration * 1000;
    return loopsWhole && Number.isFinite(lengthMs) ? driftMs - Math.round(driftMs / lengthMs) * lengthMs : driftMs;
  }

  play(note: Note): void {
    const { element, context, speaker } = this;
    const wasMs = this.note?.timeMs ?? 0;
    this.note = note;
    this.gain.gain.setTargetAtTime(note.volume * speaker.level, context.currentTime, element.paused ? 0 : GLIDE_S);
    if (element.readyState === 0 || element.seeking) return;
    const rate = note.rate * speaker.rate;
    const driftMs = this.driftMs(note) / rate;
    const wentRound = !note.loopsWhole && note.timeMs < wasMs - FREE_DRIFT_MS;
    // A short effect is better a little late than without its start.
    const startsOff = element.paused && element.currentTime > 0 && Math.abs(driftMs) > FREE_DRIFT_MS;
    if (element.ended && !wentRound && Math.abs(driftMs) <= MOST_DRIFT_MS) return;
    const seeks = wentRound || startsOff || Math.abs(driftMs) > MOST_DRIFT_MS;
    if (seeks) element.currentTime = note.timeMs / 1000;
    const nudge = !seeks && Math.abs(driftMs) > FREE_DRIFT_MS ? Math.sign(driftMs) * NUDGE : 0;
    element.playbackRate = Math.min(MAX_RATE, Math.max(MIN_RATE, rate * (1 + nudge)));
    element.loop = note.loopsWhole;
    speaker.play(element);
  }

  pause(): void {
    this.element.pause();
  }

  close(): void {
    this.gain.disconnect();
    this.element.removeAttribute('src');
    this.element.load();
    this.element.remove();
  }
}
