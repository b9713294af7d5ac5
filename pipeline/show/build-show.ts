import { join } from 'node:path';
import { scenePolicy } from '../../capture/browser/scene-policy.ts';
import { SceneFailed } from '../../capture/browser/stage-page.ts';
import { type SceneBundle, sceneBundle } from '../../capture/bundle/scene-bundle.ts';
import { CacheStore } from '../../capture/cache/cache-store.ts';
import { mediaConverter } from '../../capture/media/convert-media.ts';
import { explainPageFailure } from '../../capture/record/explain-page-failure.ts';
import { type Playback, toPlayback } from '../../capture/record/playback.ts';
import type { Composition } from '../../formats/composition.ts';
import { ScenewrightError } from '../../formats/errors.ts';
import type { Show } from '../../formats/live-protocol.ts';
import type { Run } from '../../formats/progress.ts';
import type { SceneFault } from '../../formats/stage-protocol.ts';
import { type ShowContent, showContent } from './show-content.ts';
import { showPaths } from './show-paths.ts';
import { type ShowSound, showSound } from './show-sound.ts';

export interface ShowSettings {
  /** The project's cache, or a scratch folder that the caller removes once the show is no longer served. */
  cacheDir: string;
  /** Hosts that scenes may reach, as `name` or `name:port`. */
  allowHosts?: string[];
  /** The build that this one replaces. Its scenes and sound are still served, since a page may be playing them. */
  previous?: BuiltShow;
}

export interface BuiltShow {
  /** Its URLs are relative to the folder that `find` answers for. */
  show: Show;
  /** One for each scene that can't be built, with its `place`. That scene plays as it last built, or is empty. */
  errors: ScenewrightError[];
  /** What is at a decoded URL path with no leading slash or query, such as `live.html` or `files/assets/map.png`. */
  find(path: string): Promise<ShowContent>;
  /** Names the file and line behind a fault that the page reported. */
  explain(fault: SceneFault): ScenewrightError;
  playback: Playback;
  sound?: ShowSound;
}

const EMPTY_SCENE: SceneBundle = {
  id: 'empty',
  code: 'export default function Empty() { return null; }',
  resources: { css: '', icons: {} },
  map: { sources: [], mappings: '' },
  files: {},
};

function lastBuilt(previous: BuiltShow | undefined, root: string, file: string): SceneBundle | undefined {
  if (previous?.playback.composition.root !== root) return undefined;
  const { composition, bundles } = previous.playback;
  return bundles.get(composition.scenes.findIndex((scene) => scene.file === file));
}

/**
 * Makes a composition ready to play in any browser. It starts no browser itself, and bundles only the scenes whose files
 * changed. Sound is mixed, and media converted, when first asked for; `run` governs that work too.
 */
export async function buildShow(composition: Composition, settings: ShowSettings, run: Run = {}): Promise<BuiltShow> {
  const { cacheDir, allowHosts = [], previous } = settings;
  const { root } = composition;
  const policy = scenePolicy(allowHosts);
  const store = new CacheStore(join(cacheDir, 'capture'));
  const bundles = new Map<number, SceneBundle>();
  const errors: ScenewrightError[] = [];
  const onMiss = (): void => run.onProgress?.({ type: 'stage', stage: 'bundle' });
  for (const [scene, { file, source }] of composition.scenes.entries()) {
    run.signal?.throwIfAborted();
    try {
      bundles.set(scene, await sceneBundle(store, { root, file, scene, source }, onMiss));
    } catch (error) {
      if (!(error instanceof ScenewrightError) || error.place.scene !== scene) throw error;
      errors.push(error);
      bundles.set(scene, lastBuilt(previous, root, file) ?? EMPTY_SCENE);
    }
  }
  const playback = toPlayback(composition, bundles, { scenesUrl: showPaths.scenes, filesUrl: showPaths.files });
  const sound = showSound(store, playback, run, previous?.sound);
  const parts = {
    root,
    policy,
    bundles: [...bundles.values(), ...(previous?.playback.bundles.values() ?? [])],
    sounds: [sound, previous?.sound].filter((each) => each !== undefined),
    convert: mediaConverter(store, root, run),
  };
  return {
    show: { plan: playback.plan, soundUrl: sound?.url },
    errors,
    find: showContent.bind(undefined, parts),
    explain: (fault) => explainPageFailure(playback, new SceneFailed(fault)) as ScenewrightError,
    playback,
    sound,
  };
}
