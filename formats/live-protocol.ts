import type { SceneFault, StagePlan } from './stage-protocol.ts';

/** A video ready to play in real time. Relative URLs in it count from the live page's own address. */
export interface Show {
  plan: StagePlan;
  /** The narration and music, mixed as in the recording. Sounds that scenes play are not in it. */
  soundUrl?: string;
}

/** What a host page asks of the live page, which it embeds in an iframe on any origin. */
export type LiveCommand =
  /** Asks for `ready` again, as a host must that began to listen after the page had loaded. */
  | { type: 'hello' }
  /** Replaces the show. The old picture stays until the new one is ready, and the position is kept unless given. */
  | { type: 'load'; show: Show; frame?: number }
  | { type: 'play' }
  | { type: 'pause' }
  | { type: 'seek'; frame: number }
  | { type: 'set'; rate?: number; loop?: boolean; volume?: number; muted?: boolean };

export interface LiveState {
  /** Where the playhead is. */
  frame: number;
  /** The picture is that very frame, and not a stand-in while a seek catches up. */
  isExact: boolean;
  isPlaying: boolean;
  /** Playback waits for a scene or its media. It may be playing and buffering at once. */
  isBuffering: boolean;
}

export type LiveEvent =
  /** The page is listening. */
  | { type: 'ready' }
  /** Comes whenever the state changes, and in answer to every `load` and `seek`. */
  | { type: 'state'; state: LiveState }
  | { type: 'ended' }
  | { type: 'fault'; fault: SceneFault }
  /** The page does less than it was asked, as when the browser won't play sound before a click. */
  | { type: 'notice'; message: string };
