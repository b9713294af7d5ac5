import type { AssetManifest } from '../formats/asset-manifest.ts';
import type { Design } from '../formats/design/design.ts';
import type { Direction } from '../formats/direction.ts';
import type { Word } from '../formats/narration.ts';
import type { Run } from '../formats/progress.ts';
import type { Script } from '../formats/script.ts';
import type { Style } from '../formats/style.ts';
import type { Size } from '../formats/video.ts';

/** One stage of the flow, done by rules or by a model. */
export interface Agent<Input, Output> {
  /** Changes whenever the same input could give another result, so that stored results are made again. */
  readonly id: string;
  run(input: Input, run: Run): Promise<Output>;
}

export interface DirectorInput {
  script: Script;
  /** The title to use if the script has none. */
  name: string;
}

export interface DesignerInput {
  direction: Direction;
  /** Which of the direction's scenes to design. */
  index: number;
  words: Word[];
  durationMs: number;
  size: Size;
  style: Style;
  assets: AssetManifest;
  /** The design of the scene before, for a designer that `looksBack`. */
  previous?: Design;
}

export type Director = Agent<DirectorInput, Direction>;
export interface Designer extends Agent<DesignerInput, Design> {
  /** It carries things over from the scene before, so each scene waits for that one's design. */
  readonly looksBack?: boolean;
}
