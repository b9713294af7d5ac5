import { real } from '../clock/real.ts';
import { SoundFile } from './sound-file.ts';
import type { Speaker } from './speaker.ts';

/** A sound that is this near to where it should start is not sought, which would click. */
const NEAR_MS = 30;

/** The show's clock. It is the narration's own while that plays, and the wall's where there is none to hear. */
export class Playhead {
  isRunning = false;
  private readonly sound = document.body.appendChild(document.createElement('audio'));
  private file?: SoundFile;
  private anchor = { timeMs: 0, realMs: 0, rate: 1 };
  private isSoundLeading = false;

  constructor(private readonly speaker: Speaker) {
    this.sound.preload = 'auto';
    this.sound.addEventListener('loadedmetadata', () => this.cueSound());
    this.sound.addEventListener('error', () => speaker.cannotPlay('The sound track'));
    // A media key or a call may pause the element behind our back, which would stop the clock for good.
    this.sound.addEventListener('pause', () => this.isRunning && !this.sound.ended && speaker.play(this.sound));
  }

  get timeMs(): number {
    const { anchor, sound } = this;
    if (!this.isRunning) return anchor.timeMs;
    const realMs = real.now();
    if (sound.error || this.speaker.isRefused) this.isSoundLeading = false;
    let timeMs = anchor.timeMs + (realMs - anchor.realMs) * anchor.rate;
    if (this.isSoundLeading) timeMs = sound.readyState > 0 ? sound.currentTime * 1000 : anchor.timeMs;
    if (sound.ended) this.isSoundLeading = false;
    this.anchor = { timeMs, realMs, rate: this.speaker.rate };
    return timeMs;
  }

  /** It runs, but waits for the sound to load. */
  get isStarved(): boolean {
    const { sound } = this;
    return this.isRunning && this.isSoundLeading && !sound.ended && sound.readyState < sound.HAVE_FUTURE_DATA;
  }

  /** Call it while stopped. */
  load(url: string | undefined): void {
    if (url === this.file?.url && !this.sound.error) return;
    this.file?.close();
    const file = url === undefined ? undefined : new SoundFile(url);
    this.file = file;
    this.sound.removeAttribute('src');
    this.sound.load();
    void file?.source.then((source) => {
      if (this.file === file) this.sound.src = source;
    });
  }

  start(): void {
    if (this.isRunning) return;
    this.isRunning = true;
    this.anchor = { ...this.anchor, realMs: real.now(), rate: this.speaker.rate };
    this.cueSound();
  }

  stop(timeMs = this.timeMs): void {
    this.anchor = { ...this.anchor, timeMs };
    this.isRunning = false;
    this.sound.pause();
    this.cueSound();
  }

  /** Follows a change of the speaker's. */
  retune(): void {
    const { timeMs } = this;
    this.anchor = { ...this.anchor, timeMs, rate: this.speaker.rate };
    if (this.isSoundLeading) this.tune();
    else this.cueSound();
  }

  private tune(): void {
    const { rate, volume, muted } = this.speaker;
    Object.assign(this.sound, { playbackRate: rate, volume, muted });
  }

  private cueSound(): void {
    const { sound } = this;
    const { timeMs } = this.anchor;
    const isPastEnd = timeMs > sound.duration * 1000 - NEAR_MS;
    this.isSoundLeading = this.file !== undefined && !sound.error && !this.speaker.isRefused && !isPastEnd;
    this.tune();
    if (!this.isSoundLeading || sound.readyState === 0) return;
    if (sound.ended || Math.abs(sound.currentTime * 1000 - timeMs) > NEAR_MS) sound.currentTime = timeMs / 1000;
    if (this.isRunning) this.speaker.play(sound);
  }
}
