import type { AssetManifest } from '../../formats/asset-manifest.ts';
import type { Direction, SceneDirection } from '../../formats/direction.ts';
import type { Quality } from '../../formats/model-call.ts';
import type { Style } from '../../formats/style.ts';
import type { Size } from '../../formats/video.ts';
import type { Project } from '../project/project.ts';
import type { Provider } from '../providers.ts';
import type { RunLog } from '../run-log.ts';
import type { Voice } from '../voice/resolve-voice.ts';

/** What the stages of every scene share. */
export interface VideoContext {
  project: Project;
  log: RunLog;
  provider: Provider;
  quality: Quality;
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
}
