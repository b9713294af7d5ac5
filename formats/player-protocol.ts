import type { Published } from './published.ts';

/**
 * The Player and a published folder's page talk by these messages, beside `hello` and `ready`. A folder outlives the
 * release that wrote it, so they change only with its `formatVersion`.
 */
export interface PlayerSettings {
  isPlaying: boolean;
  volume: number;
  muted: boolean;
  rate: number;
  loop: boolean;
  controls: boolean;
  captions: boolean;
  spinnerDelayMs: number;
  /** Laid over the props that were published. */
  props: Record<string, unknown>;
}

export const DEFAULT_SETTINGS: PlayerSettings = {
  isPlaying: false,
  volume: 1,
  muted: false,
  rate: 1,
  loop: false,
  controls: true,
  captions: false,
  spinnerDelayMs: 300,
  props: {},
};

export type PlayerChange = Partial<PlayerSettings> & { frame?: number };

export interface PlayerStatus extends Omit<PlayerSettings, 'props'> {
  frame: number;
  isBuffering: boolean;
}

export type Happening =
  | { name: 'play' | 'pause' | 'ended' | 'waiting' | 'resume' }
  | { name: 'seeked' | 'frameupdate' | 'timeupdate'; detail: { frame: number } }
  | { name: 'volumechange'; detail: { volume: number } }
  | { name: 'mutechange'; detail: { isMuted: boolean } }
  | { name: 'ratechange'; detail: { playbackRate: number } }
  | { name: 'error' | 'notice'; detail: { message: string } };

export interface PlayerCommand {
  type: 'change';
  change: PlayerChange;
  serial: number;
}

export type PlayerMessage =
  | { type: 'loaded'; published: Published }
  | { type: 'failed'; message: string }
  /** `serial` is that of the last command obeyed, which tells the Player whether the status is out of date. */
  | { type: 'status'; status: PlayerStatus; happenings: Happening[]; serial: number };

/** The page then waits for the Player's settings. */
export const EMBEDDED_HASH = '#player';
