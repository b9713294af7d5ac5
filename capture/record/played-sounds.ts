import type { SceneSound } from '../../formats/scene-sound.ts';
import type { SceneSpan } from '../../formats/stage-protocol.ts';
import type { RecordedSegment } from './record-segments.ts';

/** What the scenes of these segments played, with frames counted from the video's start. */
export function playedSounds(spans: SceneSpan[], recorded: RecordedSegment[]): SceneSound[] {
  // A scene always plays from its start, so its last segment has heard all that the earlier ones did.
  const byScene = new Map(
    recorded.flatMap(({ segment, footage }) =>
      segment.scenes.map((scene, layer) => [scene, footage.facts.sounds[layer] ?? []] as const),
    ),
  );
  return [...byScene].flatMap(([scene, sounds]) =>
    sounds.map((sound) => ({ ...sound, fromFrame: sound.fromFrame + (spans[scene]?.startFrame ?? 0) })),
  );
}
