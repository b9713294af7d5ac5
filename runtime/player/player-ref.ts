import type { ExportProblem, ExportProgress, ExportSettings } from '../../formats/export-protocol.ts';

/**
 * A published video's title, size and length.
 *
 * @example
 * player.addEventListener('loadedmetadata', ({ detail }) => setSeconds(detail.durationInFrames / detail.fps));
 */
export interface PlayerMetadata {
  title: string;
  width: number;
  height: number;
  fps: number;
  durationInFrames: number;
}

/**
 * Each event's name, and its `detail`.
 *
 * @example
 * const names: (keyof PlayerEvents)[] = ['waiting', 'resume'];
 */
export interface PlayerEvents {
  loadedmetadata: PlayerMetadata;
  play: undefined;
  pause: undefined;
  /** It played to the end, and is not looping. */
  ended: undefined;
  /** The picture of the frame that was sought is on screen. */
  seeked: { frame: number };
  /** On every change of frame. */
  frameupdate: { frame: number };
  /** The same, but at most four times a second while playing. */
  timeupdate: { frame: number };
  /** The picture and the sound are held until something has loaded. `isPlaying()` does not change. */
  waiting: undefined;
  resume: undefined;
  volumechange: { volume: number };
  mutechange: { isMuted: boolean };
  ratechange: { playbackRate: number };
  fullscreenchange: { isFullscreen: boolean };
  /** The video can't be loaded, or a scene failed. The Player shows the message too. */
  error: { error: Error };
  /** It does less than it was asked, as when the browser plays no sound before a click. */
  notice: { message: string };
}

/**
 * A listener for one of the Player's events.
 *
 * @example
 * const onSeeked: PlayerListener<'seeked'> = ({ detail }) => console.log(detail.frame);
 */
export type PlayerListener<Name extends keyof PlayerEvents> = (event: {
  type: Name;
  detail: PlayerEvents[Name];
}) => void;

/**
 * What `exportVideo` takes.
 *
 * @example
 * const options: PlayerExportOptions = { format: 'webm', onProgress: ({ done, total }) => setPart(done / total) };
 */
export interface PlayerExportOptions extends ExportSettings {
  /** Export even what this browser would draw differently from `render`. */
  allowDifferences?: boolean;
  signal?: AbortSignal;
  onProgress?: (progress: ExportProgress) => void;
}

/**
 * The Player's `ref`. Its methods may be called before the video has loaded.
 *
 * @example
 * const player = useRef<PlayerRef>(null);
 * return <button onClick={() => player.current?.seekTo(48)}>Skip the title</button>;
 */
export interface PlayerRef {
  play(): void;
  pause(): void;
  toggle(): void;
  isPlaying(): boolean;
  isBuffering(): boolean;
  /** A frame outside the video is taken as its first or last. */
  seekTo(frame: number): void;
  getCurrentFrame(): number;
  /** From 0 to 1. */
  setVolume(volume: number): void;
  getVolume(): number;
  mute(): void;
  unmute(): void;
  isMuted(): boolean;
  /** Undefined until `loadedmetadata`. */
  getMetadata(): PlayerMetadata | undefined;
  /**
   * Records the video in this browser, with the present `inputProps`. Unless `allowDifferences` is set, it first checks
   * that the file would match `render`, and rejects with the reasons if not.
   */
  exportVideo(options?: PlayerExportOptions): Promise<{ blob: Blob; problems: ExportProblem[] }>;
  addEventListener<Name extends keyof PlayerEvents>(name: Name, listener: PlayerListener<Name>): void;
  removeEventListener<Name extends keyof PlayerEvents>(name: Name, listener: PlayerListener<Name>): void;
}
