import type { Word } from '../../formats/narration.ts';
import type { IconData } from '../../formats/stage-protocol.ts';
import type { Style } from '../../formats/style.ts';
import type { Hindsight } from './hindsight.ts';

/** What a scene knows about itself. */
export interface SceneInfo {
  /** Since the start of the video. A scene that reads it is recorded again whenever it shifts. */
  readonly startMs: number;
  readonly durationMs: number;
  readonly width: number;
  readonly height: number;
  readonly fps: number;
  readonly words: readonly Word[];
  readonly style: Style;
}

/** What the stage hands to the kit. */
export interface SceneState {
  info: SceneInfo;
  /** Every icon whose `set:name` stands in the scene's source. */
  icons: Readonly<Record<string, IconData>>;
  /** Milliseconds since the scene's start. */
  timeMs(): number;
  onFrame(listener: () => void): () => void;
  hindsight: Hindsight;
  /** Tell the user that the scene shows less than it asked for. Repeats are dropped. */
  warn(rule: string, message: string): void;
}

let state: SceneState | undefined;

/** Each scene has a window, and so a copy of this module, to itself. */
export function setSceneState(next: SceneState): void {
  state = next;
}

export function sceneState(): SceneState {
  if (!state) throw new Error('scenewright/runtime works only inside a scene that Scenewright plays.');
  return state;
}
