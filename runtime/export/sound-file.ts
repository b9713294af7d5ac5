import { AudioSampleSink } from 'mediabunny';
import { openInput } from '../clips/open-input.ts';
import { SOUND } from './choose-codecs.ts';

/** A decoder needs the packets before the first that is wanted, and resampling needs the samples around each. */
const MARGIN_SECONDS = 0.15;
/** Containers round their timestamps, so only a larger step is a real gap. */
const GAP_SECONDS = 0.003;

export type Stereo = [left: Float32Array, right: Float32Array];

export const silence = (length: number): Stereo => [new Float32Array(length), new Float32Array(length)];

export interface SoundFile {
  channels: number;
  /** `length` samples at the mix's rate, from a sample counted at that rate. Outside the file they are silent. */
  read(from: number, length: number): Promise<Stereo>;
}

/** Catmull-Rom interpolation. At whole places it gives the samples themselves. */
function resample(samples: Float32Array, first: number, step: number, into: Float32Array): void {
  for (let index = 0; index < into.length; index++) {
    const place = first + index * step;
    const at = Math.floor(place);
    const t = place - at;
    const a = samples[at - 1] ?? 0;
    const b = samples[at] ?? 0;
    const c = samples[at + 1] ?? 0;
    const d = samples[at + 2] ?? 0;
    into[index] = b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
  }
}

/** Opens a file's sound, to be decoded a piece at a time. Rejects if this browser can't decode it. */
export async function openSoundFile(url: string): Promise<SoundFile> {
  const input = await openInput({ url, name: url });
  const track = await input.getPrimaryAudioTrack();
  if (!track || !(await track.canDecode())) throw new Error('It has no sound that this browser can decode.');
  const origin = Math.max(0, await input.getFirstTimestamp());
  const sink = new AudioSampleSink(track);

  const read = async (from: number, length: number): Promise<Stereo> => {
    const start = origin + from / SOUND.sampleRate;
    const [early, late] = [start - MARGIN_SECONDS, start + length / SOUND.sampleRate + MARGIN_SECONDS];
    let decoded: { planes: Stereo; rate: number; start: number } | undefined;
    let at = 0;
    for await (const sample of sink.samples(early, late)) {
      const { sampleRate: rate, timestamp, numberOfFrames, numberOfChannels } = sample;
      decoded ??= { planes: silence(Math.ceil((late - timestamp) * rate)), rate, start: timestamp };
      const due = Math.round((timestamp - decoded.start) * rate);
      if (due - at > GAP_SECONDS * rate) at = due;
      const frameCount = Math.min(numberOfFrames, decoded.planes[0].length - at);
      for (const [side, plane] of frameCount > 0 ? decoded.planes.entries() : []) {
        const planeIndex = Math.min(side, numberOfChannels - 1);
        sample.copyTo(plane.subarray(at), { format: 'f32-planar', planeIndex, frameCount });
      }
      at += numberOfFrames;
      sample.close();
    }
    const sound = silence(length);
    if (!decoded) return sound;
    for (const side of [0, 1] as const) {
      resample(
        decoded.planes[side],
        (start - decoded.start) * decoded.rate,
        decoded.rate / SOUND.sampleRate,
        sound[side],
      );
    }
    return sound;
  };
  return { channels: await track.getNumberOfChannels(), read };
}
