import { type SoundFile, type Stereo, silence } from './sound-file.ts';

/** In samples: half a grain, and how far one may be moved to line up with the grain before. */
const HOP = 1024;
const REACH = 512;
const FADE_IN = Float32Array.from({ length: HOP }, (_, index) => Math.sin((Math.PI * index) / (2 * HOP)) ** 2);

/** The place near `ideal` whose wave is most like that at `natural`. */
function bestMatch([left, right]: Stereo, natural: number, ideal: number): number {
  let [best, bestScore] = [ideal, 0];
  for (let place = ideal - REACH; place <= ideal + REACH; place += 2) {
    let [product, energy] = [0, 1e-9];
    for (let index = 0; index < HOP; index += 4) {
      const sample = (left[place + index] ?? 0) + (right[place + index] ?? 0);
      product += sample * ((left[natural + index] ?? 0) + (right[natural + index] ?? 0));
      energy += sample * sample;
    }
    const score = product / Math.sqrt(energy);
    if (score > bestScore) [best, bestScore] = [place, score];
  }
  return best;
}

/** A sound at another speed and its own pitch, by overlapping grains (WSOLA). Samples count after the change. */
export function changeTempo(file: SoundFile, rate: number): SoundFile['read'] {
  if (rate === 1) return file.read;
  /** Where the latest grains were taken from, so that the next piece joins on. */
  let chosen = new Map<number, number>();
  return async (from, length) => {
    const [firstGrain, lastGrain] = [Math.floor(from / HOP), Math.floor((from + length - 1) / HOP)];
    const ideal = (grain: number): number => Math.round(grain * HOP * rate);
    const offset = ideal(firstGrain - 1) - REACH;
    const source = await file.read(offset, ideal(lastGrain) + REACH + 2 * HOP - offset);
    const sound = silence(length);
    const known = chosen;
    let previous = known.get(firstGrain - 1) ?? ideal(firstGrain - 1);
    for (let grain = firstGrain; grain <= lastGrain; grain++) {
      const natural = previous + HOP - offset;
      const place = (known.get(grain) ?? offset + bestMatch(source, natural, ideal(grain) - offset)) - offset;
      for (const side of [0, 1] as const) {
        FADE_IN.forEach((share, index) => {
          const at = grain * HOP + index - from;
          if (at < 0 || at >= length) return;
          sound[side][at] =
            (source[side][natural + index] ?? 0) * (1 - share) + (source[side][place + index] ?? 0) * share;
        });
      }
      chosen = new Map([
        [grain - 1, previous],
        [grain, place + offset],
      ]);
      previous = place + offset;
    }
    return sound;
  };
}
