import {
  DEFAULT_SETTINGS,
  type Happening,
  type PlayerChange,
  type PlayerSettings,
  type PlayerStatus,
} from '../../formats/player-protocol.ts';
import type { Published } from '../../formats/published.ts';
import { totalFrames } from '../../formats/timeline.ts';
import { Embedding, folderOf, showMessage } from './embedding.ts';
import type { PlayerEvents, PlayerListener, PlayerMetadata } from './player-ref.ts';

/** Written out, since the module that has the number would bring zod into the host's bundle. */
const NEWEST_FORMAT: Published['formatVersion'] = 1;

type AnyListener = (event: { type: string; detail: unknown }) => void;

/** The host's side of a Player. It keeps what was last asked or heard, so that it can be read at once. */
export class Remote {
  status: PlayerStatus & PlayerSettings = { ...DEFAULT_SETTINGS, frame: 0, isBuffering: false };
  embedding?: Embedding;
  published?: Published;
  failure?: Error;
  /** Called once the Player has left the page, and not when it is at once mounted again. */
  readonly onGone = new Set<() => void>();
  private readonly listeners = new Map<string, Set<AnyListener>>();
  private src?: string;
  private isReady = false;
  private hasSought = false;
  private serial = 0;

  constructor(muted: boolean) {
    this.status.muted = muted;
  }

  get metadata(): PlayerMetadata | undefined {
    if (!this.published) return undefined;
    const { width, height, fps, scenes } = this.published.show.plan;
    return { title: this.published.title, width, height, fps, durationInFrames: totalFrames(scenes) };
  }

  /** Plays the video at `src` in `box`, from `start`. Returns the function that takes it away. */
  mount(box: HTMLElement, src: string, start: PlayerChange): () => void {
    // What the ref was asked before the first video holds for it, also when StrictMode mounts twice.
    if (this.src !== undefined && this.src !== src) {
      this.status = { ...this.status, frame: 0, isPlaying: false, isBuffering: false };
      this.hasSought = false;
    }
    if (this.src !== src) this.change(start);
    this.src = src;
    this.failure = undefined;
    const fail = (message: string): void => {
      this.unmount();
      this.change({ isPlaying: false });
      showMessage(box, message);
      this.failure = new Error(message);
      this.emit('error', { error: this.failure });
    };
    let folder: URL;
    try {
      folder = folderOf(src);
    } catch {
      // Later, so that the parent's effect has added its listeners.
      const timer = setTimeout(fail, 0, `The Player's src is "${src}". Give the address of a published folder.`);
      return () => clearTimeout(timer);
    }
    const advice = 'Check that "scenewright publish" wrote that folder, and that its host lets it be embedded.';
    this.embedding = new Embedding(box, folder, () => fail(`No video was found at ${folder.href}\n${advice}`));
    this.listen(this.embedding, fail);
    return () => this.unmount();
  }

  change(change: PlayerChange): void {
    this.status = { ...this.status, ...change };
    if (change.frame !== undefined) {
      const last = (this.metadata?.durationInFrames ?? Number.POSITIVE_INFINITY) - 1;
      this.status.frame = Math.max(0, Math.min(last, Math.round(change.frame)));
      this.hasSought = true;
    }
    if (this.isReady) this.embedding?.link.send({ type: 'change', change, serial: ++this.serial });
  }

  on<Name extends keyof PlayerEvents>(name: Name, listener: PlayerListener<Name>): () => void {
    this.listeners.set(name, (this.listeners.get(name) ?? new Set()).add(listener as AnyListener));
    return () => this.off(name, listener);
  }

  off<Name extends keyof PlayerEvents>(name: Name, listener: PlayerListener<Name>): void {
    this.listeners.get(name)?.delete(listener as AnyListener);
  }

  private listen({ link, iframe }: Embedding, fail: (message: string) => void): void {
    // It comes again when the host moves the box, which reloads the page.
    link.on('ready', () => {
      const { frame, isBuffering, ...settings } = this.status;
      this.isReady = true;
      this.change(this.hasSought || frame > 0 ? { ...settings, frame } : settings);
    });
    iframe.addEventListener('fullscreenchange', () => {
      this.emit('fullscreenchange', { isFullscreen: iframe.matches(':fullscreen') });
    });
    link.on('failed', ({ message }) => fail(message));
    link.on('loaded', ({ published }) => {
      if (published.formatVersion > NEWEST_FORMAT) {
        return fail('This video was published by a newer Scenewright. Update the package to play it.');
      }
      this.published = published;
      iframe.title = published.title;
      this.emit('loadedmetadata', this.metadata);
    });
    link.on('status', ({ status, happenings, serial }) => {
      const { props } = this.status;
      this.status = serial === this.serial ? { ...status, props } : { ...this.status, isBuffering: status.isBuffering };
      for (const happening of happenings) this.pass(happening);
    });
  }

  private pass(happening: Happening): void {
    if (happening.name === 'error') this.emit('error', { error: new Error(happening.detail.message) });
    else this.emit(happening.name, 'detail' in happening ? happening.detail : undefined);
  }

  private emit(type: keyof PlayerEvents, detail: unknown): void {
    for (const listener of [...(this.listeners.get(type) ?? [])]) {
      try {
        listener({ type, detail });
      } catch (error) {
        reportError(error);
      }
    }
  }

  private unmount(): void {
    this.embedding?.remove();
    this.embedding = undefined;
    this.published = undefined;
    this.isReady = false;
    queueMicrotask(() => {
      if (!this.embedding) for (const listener of [...this.onGone]) listener();
    });
  }
}
