import type { SceneSound } from '../../formats/scene-sound.ts';
import type { CaptureMethod, SceneWarning } from '../../formats/stage-protocol.ts';
import type { Segment } from '../../formats/timeline.ts';
import { decodePath } from '../browser/decode-path.ts';
import { areUnchanged, digestOf, digestProjectFiles, type FileDigests } from '../files/digest.ts';
import type { Seen } from '../record/camera.ts';
import type { Playback } from '../record/playback.ts';
import type { CacheEntry, CacheStore } from './cache-store.ts';

export interface FootageFacts {
  /** The project files that the scenes loaded while they played. */
  files: FileDigests;
  /** In the order of the segment's scenes. */
  warnings: SceneWarning[][];
  /** In the same order: what each scene played from its start to the segment's end. */
  sounds: SceneSound[][];
  method: CaptureMethod;
  /** Why it was recorded with screenshots although the fast path was wanted. */
  fallback?: string;
}

export type Footage = CacheEntry<FootageFacts>;

/**
 * Recorded segments and thumbnails, keyed on everything that can change their pixels. A scene's place in the video is
 * part of the key only if the scene was seen to read it, so one that merely shifted is found again.
 */
export class FootageCache {
  constructor(
    readonly store: CacheStore,
    private readonly playback: Playback,
    /** The stage, the browser and the settings of the recording. */
    private readonly equipment: unknown,
    private readonly capture: 'auto' | 'screenshot',
  ) {}

  async get(kind: string, segment: Segment): Promise<Footage | undefined> {
    for (let mask = 0; mask < 2 ** Math.min(segment.scenes.length, 4); mask++) {
      const entry = await this.store.get<FootageFacts>(
        this.key(kind, segment, (layer) => Boolean((mask >> layer) & 1)),
      );
      if (entry && (await areUnchanged(this.playback.composition.root, entry.facts.files))) return entry;
    }
    return undefined;
  }

  /** Stores a picture, or other small result, that has just been taken. */
  async put(kind: string, segment: Segment, bytes: Uint8Array | string, seen: Seen): Promise<Footage> {
    const { key, facts } = await this.describe(kind, segment, seen);
    return this.store.put(key, bytes, facts);
  }

  /** The key and facts under which to store footage that has just been taken. */
  async describe(
    kind: string,
    segment: Segment,
    { scenes, method, fallback }: Seen,
  ): Promise<{ key: string; facts: FootageFacts }> {
    const paths = scenes.flatMap((facts) => facts.files.map((path) => decodePath(path) ?? path));
    return {
      key: this.key(kind, segment, (layer) => scenes[layer]?.readsVideoTime ?? true),
      facts: {
        files: await digestProjectFiles(this.playback.composition.root, paths),
        warnings: scenes.map((facts) => facts.warnings),
        sounds: scenes.map((facts) => facts.sounds),
        method,
        fallback,
      },
    };
  }

  private key(kind: string, segment: Segment, isPinned: (layer: number) => boolean): string {
    const { scenes, ...settings } = this.playback.plan;
    const layers = segment.scenes.map((index, layer) => {
      const { startFrame = 0, transition, ...scene } = scenes[index] ?? {};
      const fromFrame = segment.fromFrame - startFrame;
      const playing = transition && fromFrame < transition.frames ? transition : undefined;
      return { ...scene, fromFrame, transition: playing, startFrame: isPinned(layer) ? startFrame : undefined };
    });
    return digestOf([kind, this.equipment, this.capture, settings, segment.toFrame - segment.fromFrame, layers]);
  }
}
