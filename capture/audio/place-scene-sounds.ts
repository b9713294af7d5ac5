import { resolve } from 'node:path';
import { InputError } from '../../formats/errors.ts';
import { type SceneSound, sceneSoundSchema } from '../../formats/scene-sound.ts';
import { isReadableByScenes } from '../files/confine.ts';
import { SAMPLE_RATE } from './decode-tracks.ts';
import type { Mix } from './mix.ts';
import { type PlacedTrack, toSamples } from './place-tracks.ts';

/** A shorter loop would be a tone of its own, and a decoder's start for every round. */
const MIN_ROUND_MS = 10;

/** The volume at a sample of the mix, in a straight line from one frame's to the next. */
function curveOf({ fromFrame, volumes }: SceneSound, fps: number, mixStart: number): PlacedTrack['curve'] {
  if (volumes.length === 1) return undefined;
  return (sample) => {
    const place = Math.min(volumes.length - 1, Math.max(0, ((mixStart + sample) * fps) / SAMPLE_RATE - fromFrame));
    const index = Math.floor(place);
    const volume = volumes[index] ?? 0;
    return volume + ((volumes[index + 1] ?? volume) - volume) * (place - index);
  };
}

/** A track for each round of the sound that falls in the mix. Times count at the speed at which it is heard. */
function placeSound(sound: SceneSound, fps: number, mix: Mix): PlacedTrack[] {
  const { file, fromFrame, frames, rate, volumes } = sound;
  if (!isReadableByScenes(mix.root, file)) {
    throw new InputError('outside-project', `The sound "${file}" is outside the project. Copy it in.`, { file });
  }
  const startMs = (fromFrame * 1000) / fps;
  const firstMs = Math.max(startMs, mix.fromMs);
  const lastMs = Math.min(((fromFrame + frames) * 1000) / fps, mix.toMs);
  const roundMs = (sound.toMs - sound.fromMs) / rate;
  const originMs = startMs - sound.playedMs / rate;
  const loops = sound.loop && roundMs >= MIN_ROUND_MS;
  const curve = curveOf(sound, fps, toSamples(mix.fromMs));
  const common = { file, path: resolve(mix.root, file), rate, curve, volume: curve ? 1 : (volumes[0] ?? 1) };

  const tracks: PlacedTrack[] = [];
  const firstRound = loops ? Math.max(0, Math.floor((firstMs - originMs) / roundMs)) : 0;
  for (let round = firstRound; originMs + round * roundMs < lastMs && (loops || round === 0); round++) {
    const roundStartMs = originMs + round * roundMs;
    const from = toSamples(Math.max(firstMs, roundStartMs));
    // A file that plays out needs no fade, and one that was made to loop would be spoilt by it.
    const to = toSamples(sound.isToEnd ? lastMs : Math.min(lastMs, roundStartMs + roundMs));
    if (Math.min(to, toSamples(roundStartMs + roundMs)) <= from) continue;
    const fromSample = toSamples(sound.fromMs / rate) + from - toSamples(roundStartMs);
    tracks.push({ ...common, atSample: from - toSamples(mix.fromMs), fromSample, toSample: fromSample + to - from });
  }
  return tracks;
}

/** What the scenes play in the range of a mix, as tracks. */
export function placeSceneSounds(mix: Mix): PlacedTrack[] {
  const { sounds = [], fps = 1 } = mix.played ?? {};
  return sounds
    .map((sound) => sceneSoundSchema.parse(sound))
    .filter(({ volumes }) => volumes.some((volume) => volume > 0))
    .flatMap((sound) => placeSound(sound, fps, mix));
}
