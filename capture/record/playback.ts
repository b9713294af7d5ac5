import type { Composition } from '../../formats/composition.ts';
import type { StagePlan } from '../../formats/stage-protocol.ts';
import { sceneSpans, totalFrames } from '../../formats/timeline.ts';
import { OWN_PATH } from '../browser/stage-server.ts';
import type { SceneBundle } from '../bundle/scene-bundle.ts';

/** A composition made ready for the stage. */
export interface Playback {
  composition: Composition;
  plan: StagePlan;
  /** By scene. Only those that were asked for have one. */
  bundles: Map<number, SceneBundle>;
  frames: number;
}

export function toPlayback(
  composition: Composition,
  bundles: Map<number, SceneBundle>,
  { scenesUrl, filesUrl } = { scenesUrl: `/${OWN_PATH}scenes/`, filesUrl: '/' },
): Playback {
  const { width, height, fps, style, props = {}, captions = false, outputSize = { width, height } } = composition;
  const spans = sceneSpans(composition.scenes, fps);
  const scenes = spans.map((span, index) => {
    const url = `${scenesUrl}${bundles.get(index)?.id}`;
    return {
      ...span,
      moduleUrl: `${url}.js`,
      resourcesUrl: `${url}.json`,
      words: composition.scenes[index]?.words ?? [],
    };
  });
  const { transparent } = composition;
  const plan = { width, height, outputSize, fps, style, props, captions, transparent, filesUrl, scenes };
  return { composition, plan, bundles, frames: totalFrames(spans) };
}
