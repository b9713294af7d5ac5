import type { Word } from './narration.ts';
import type { SeenThing } from './observation.ts';
import type { Finding } from './report.ts';
import type { SceneSound } from './scene-sound.ts';
import type { Style } from './style.ts';
import type { TransitionKind } from './transition.ts';
import type { Size } from './video.ts';

/** What the stage page is given to play. Times are whole frames. */
export interface StagePlan extends Size {
  outputSize: Size;
  fps: number;
  style: Style;
  props: Record<string, unknown>;
  /** Burn captions into the picture. */
  captions: boolean;
  /** Leave out the style's background, and keep alpha. */
  transparent?: boolean;
  /** Where the project's own files are served. */
  filesUrl: string;
  scenes: StageScene[];
}

export interface SceneSpan {
  startFrame: number;
  frames: number;
  /** Over the scene's first frames, while the scene before it is still playing. */
  transition?: { kind: TransitionKind; frames: number };
}

export interface StageScene extends SceneSpan {
  /** The scene's bundle: its module, and a JSON file of `SceneResources`. */
  moduleUrl: string;
  resourcesUrl: string;
  words: Word[];
}

/** An icon in Iconify's form: the inside of an `<svg>`, and its view box. */
export interface IconData {
  body: string;
  width: number;
  height: number;
}

export interface SceneResources {
  css: string;
  icons: Record<string, IconData>;
}

export interface SceneWarning {
  rule: string;
  message: string;
  /** Since the scene's start. */
  timeMs: number;
}

/** What playing a scene so far has shown about it. */
export interface SceneFacts {
  /** It read `currentTime` or its own start, so its pictures depend on where it stands in the video. */
  readsVideoTime: boolean;
  /** URL paths of the project's files that it asked for, found or not. */
  files: string[];
  warnings: SceneWarning[];
  sounds: SceneSound[];
}

/** What a scene's `calculateMetadata` worked out. */
export interface SceneMetadata extends Partial<Size> {
  durationInFrames?: number;
  fps?: number;
}

/** Beside the stage's folder. Followed by a project file's path, it serves the copy that ffmpeg made for the browser. */
export const CONVERTED_PATH = 'converted/';

/** A scene's failure, as the page saw it. */
export interface SceneFault {
  scene: number;
  /** `load` is before the first frame. With `props`, the message has a line for each wrong field. */
  phase: 'load' | 'props' | 'play';
  /** Since the video's start. */
  timeMs: number;
  message: string;
  stack: string;
}

/** The page's sign of life, which also says what it was doing if it never gives another. */
export interface Heartbeat {
  scene: number;
  frame: number;
}

export const HEARTBEAT_BINDING = 'scenewrightHeartbeat';

/** Taller than one strip, so that the test card shows a seam if there is one. */
export const TEST_CARD_SIZE: Size = { width: 192, height: 160 };

export type CaptureMethod = 'fast' | 'screenshot';

export interface SheetTile {
  imageUrl: string;
  label: string;
  caption: string;
}

export interface Thumbnails {
  frames: number[];
  widthPx: number;
}

export interface FramesJob {
  fromFrame: number;
  toFrame: number;
  /** Packets of patches are posted here, in order. */
  uploadUrl: string;
  thumbnails: Thumbnails;
}

/** A finding before it is given its scene. Its time counts from the scene's start. */
export type SceneFinding = Omit<Finding, 'scene'>;

/** What one playing of a scene found wrong, and all that it showed. */
export interface SceneInspection {
  findings: SceneFinding[];
  things: SeenThing[];
}

export type InspectionStep = SceneInspection | { needsScreenshot: true };

/** A frame, and the findings to be boxed on it. */
export interface MarkedTile {
  imageUrl: string;
  label: string;
  marks: { number: number; severity: Finding['severity']; box: NonNullable<Finding['box']> }[];
}

/** What the capturer can ask of the stage page. */
export interface RecorderCalls {
  canDrawElements(): Promise<boolean>;
  /** Shows a test card, and returns it as the fast path draws it, as a data URL. */
  drawTestCard(): Promise<string>;
  /** The mean difference between two pictures, in levels. */
  compare(firstUrl: string, secondUrl: string): Promise<number>;
  load(plan: StagePlan, method: CaptureMethod): Promise<void>;
  /** Goes to a frame, and returns whether its picture may differ from the one before. */
  seek(frame: number): Promise<boolean>;
  /** Fast path: the present frame as a data URL, scaled to this width. */
  snapshot(widthPx: number, type: 'png' | 'jpeg'): Promise<string>;
  /** Fast path: posts a segment's frames. Returns each thumbnail's frame and JPEG data URL. */
  sendFrames(job: FramesJob): Promise<[number, string][]>;
  facts(scene: number): Promise<SceneFacts>;
  metadata(scene: number): Promise<SceneMetadata>;
  composeSheet(tiles: SheetTile[]): Promise<string>;
  /** Plays a scene that is alone on the stage from start to end, and judges it. */
  inspect(scene: number): Promise<InspectionStep>;
  resumeInspection(screenshotUrl: string): Promise<InspectionStep>;
  /** Returns a PNG data URL. */
  markFindings(tiles: MarkedTile[], frame: Size): Promise<string>;
}

export type CallResult<Value> = { value: Value } | { fault: SceneFault } | { needsScreenshots: string };

export interface RecorderWindow {
  callRecorder(name: keyof RecorderCalls, args: unknown[]): Promise<CallResult<unknown>>;
}
