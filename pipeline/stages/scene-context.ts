import type { SceneBrief } from '../../agents/scene/scene-brief.ts';
import type { AssetManifest } from '../../formats/asset-manifest.ts';
import type { Design } from '../../formats/design/design.ts';
import type { Direction, SceneDirection } from '../../formats/direction.ts';
import type { Narration } from '../../formats/narration.ts';
import type { Style } from '../../formats/style.ts';
import type { Size } from '../../formats/video.ts';
import type { Project } from '../project/project.ts';
import type { Provider } from '../providers.ts';
import type { RunLog } from '../run-log.ts';
import type { Rehearsal, Take } from '../scenes/rehearsal.ts';
import { contentLengthMs } from '../timeline/content-length.ts';
import type { Voice } from '../voice/resolve-voice.ts';
import type { EarlierScene } from './previous-state.ts';

/** What the stages of every scene share. */
export interface VideoContext {
  project: Project;
  log: RunLog;
  provider: Provider;
  direction: Direction;
  voice: Voice;
  size: Size;
  style: Style;
  assets: AssetManifest;
}

export interface SceneContext extends VideoContext {
  index: number;
  scene: SceneDirection;
  compilerId: string;
  rehearsal: Rehearsal;
  /** An earlier scene's design, as soon as it has one. */
  designOf(index: number): Promise<EarlierScene | undefined>;
}

export function briefOf(context: SceneContext, narration: Narration): SceneBrief {
  const { direction, scene, index, size, style, assets } = context;
  const durationMs = Math.max(narration.durationMs, scene.minDurationMs ?? 0);
  return { direction, scene, index, words: narration.words, durationMs, size, style, assets };
}

export function takeOf({ scene, index }: SceneContext, narration: Narration, design: Design, source?: string): Take {
  return { index, words: narration.words, contentMs: contentLengthMs(narration, design, scene.minDurationMs), source };
}
