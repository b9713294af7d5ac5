import type { LiveState, Show } from '../../../formats/live-protocol.ts';
import {
  DEFAULT_SETTINGS,
  type Happening,
  type PlayerChange,
  type PlayerStatus,
} from '../../../formats/player-protocol.ts';
import type { Published } from '../../../formats/published.ts';
import type { SceneFault } from '../../../formats/stage-protocol.ts';
import { totalFrames } from '../../../formats/timeline.ts';
import type { LiveLink } from '../../live/live-link.ts';
import { withProps } from '../with-props.ts';

const TIME_UPDATE_MS = 250;

function describeFault({ phase, scene, message }: SceneFault): string {
  return phase === 'props'
    ? `The props don't fit the video's schema:\n${message}`
    : `Scene ${scene} failed: ${message}`;
}

function differences(was: PlayerStatus, now: PlayerStatus): Happening[] {
  const all: [keyof PlayerStatus, Happening][] = [
    ['isPlaying', { name: now.isPlaying ? 'play' : 'pause' }],
    ['isBuffering', { name: now.isBuffering ? 'waiting' : 'resume' }],
    ['frame', { name: 'frameupdate', detail: { frame: now.frame } }],
    ['volume', { name: 'volumechange', detail: { volume: now.volume } }],
    ['muted', { name: 'mutechange', detail: { isMuted: now.muted } }],
    ['rate', { name: 'ratechange', detail: { playbackRate: now.rate } }],
  ];
  return all.filter(([field]) => was[field] !== now[field]).map(([, happening]) => happening);
}

/** One viewer's watching of a published video: what the controls and the Player both read and change. */
export class Viewing {
  status: PlayerStatus = { ...DEFAULT_SETTINGS, frame: 0, isBuffering: false };
  /** Nothing has been asked for yet that the poster would misrepresent, or its picture is still to come. */
  showsPoster = true;
  /** It has been neither played nor sought. */
  isFresh = true;
  failure?: string;
  readonly fps: number;
  readonly frames: number;
  private readonly listeners = new Set<(happenings: Happening[]) => void>();
  private props = DEFAULT_SETTINGS.props;
  private isLoaded = false;
  private hasPicture = false;
  private wantsPicture = false;
  private isSeeking = false;
  /** The poster was drawn with other props, so the live page shows its frame instead, until the video begins. */
  private isPosing = false;
  /** What the live page has been told, and not yet been heard to do. Until then its reports are of before. */
  private awaited: { frame?: number; isPlaying?: boolean } = {};
  private timeUpdatedMs = Number.NEGATIVE_INFINITY;

  constructor(
    readonly published: Published,
    private readonly link: LiveLink,
  ) {
    this.fps = published.show.plan.fps;
    this.frames = totalFrames(published.show.plan.scenes);
    link.on('state', ({ state }) => this.follow(state));
    link.on('ended', () => this.stop({ frame: this.frames - 1 }, { name: 'ended' }));
    link.on('fault', ({ fault }) => this.fail(describeFault(fault)));
    link.on('notice', ({ message }) => this.notify(message));
  }

  get show(): Show {
    return withProps(this.published.show, this.props);
  }

  onChange(listener: (happenings: Happening[]) => void): void {
    this.listeners.add(listener);
  }

  change({ props, frame: asked, ...settings }: PlayerChange): void {
    const { link, status } = this;
    const next = { ...status, ...settings };
    const starts = next.isPlaying && !status.isPlaying;
    const last = this.frames - 1;
    const wanted = asked ?? (starts && status.frame === last ? 0 : undefined);
    if (wanted !== undefined) next.frame = Math.max(0, Math.min(last, Math.round(wanted)));
    if (props) this.props = props;
    const moves = starts || wanted !== undefined;
    const rewinds = moves && this.isPosing;
    if (moves) this.isFresh = false;
    this.isPosing = this.isFresh && (this.isPosing || Object.keys(this.props).length > 0);
    if (moves || this.isPosing) this.wantsPicture = true;

    link.send({ type: 'set', rate: next.rate, loop: next.loop, volume: next.volume, muted: next.muted });
    if (props || !this.isLoaded || (this.failure && moves)) this.load(next.frame);
    if (wanted !== undefined || rewinds) {
      this.isSeeking = wanted !== undefined;
      this.awaited.frame = next.frame;
      link.send({ type: 'seek', frame: next.frame });
    }
    if (next.isPlaying !== status.isPlaying) {
      this.awaited.isPlaying = next.isPlaying;
      link.send({ type: next.isPlaying ? 'play' : 'pause' });
    }
    if (!this.hasPicture) next.isBuffering = this.wantsPicture;
    this.update(next);
  }

  notify(message: string): void {
    this.update({}, { name: 'notice', detail: { message } });
  }

  fail(message: string): void {
    this.failure = message;
    this.isSeeking = false;
    this.link.send({ type: 'pause' });
    this.stop({ isBuffering: false }, { name: 'error', detail: { message } });
  }

  private stop(change: Partial<PlayerStatus>, why: Happening): void {
    this.awaited = {};
    this.update({ ...change, isPlaying: false }, why);
  }

  private load(frame: number): void {
    const position = this.isLoaded && !this.failure ? undefined : frame;
    this.link.send({ type: 'load', show: this.show, frame: this.isPosing ? this.published.posterFrame : position });
    this.isLoaded = true;
    this.failure = undefined;
  }

  private follow({ frame, isExact, isPlaying, isBuffering }: LiveState): void {
    if (this.failure) return;
    const { awaited } = this;
    if (awaited.frame === frame) awaited.frame = undefined;
    if (awaited.isPlaying === isPlaying) awaited.isPlaying = undefined;
    if (awaited.frame !== undefined || awaited.isPlaying !== undefined) return;
    this.hasPicture ||= isExact;
    if (isExact && this.wantsPicture) this.showsPoster = false;
    const seeked: Happening[] = this.isSeeking && isExact ? [{ name: 'seeked', detail: { frame } }] : [];
    if (isExact) this.isSeeking = false;
    // Loading behind the poster keeps nobody waiting.
    const isWaiting = this.wantsPicture && (isBuffering || !this.hasPicture);
    this.update({ frame: this.isPosing ? 0 : frame, isPlaying, isBuffering: isWaiting }, ...seeked);
  }

  private update(change: Partial<PlayerStatus>, ...more: Happening[]): void {
    const was = this.status;
    this.status = { ...was, ...change };
    const { frame, isPlaying } = this.status;
    const happenings = differences(was, this.status);
    const isDue = performance.now() - this.timeUpdatedMs >= TIME_UPDATE_MS;
    if (isPlaying ? isDue && frame !== was.frame : was.isPlaying || frame !== was.frame) {
      this.timeUpdatedMs = performance.now();
      happenings.push({ name: 'timeupdate', detail: { frame } });
    }
    for (const listener of this.listeners) listener([...happenings, ...more]);
  }
}
