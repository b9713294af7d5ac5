import { addressOf, fetchMedia, MediaFault } from './media-address.ts';
import { useOpened } from './use-opened.ts';

/** A whole sound, mixed to one channel. */
export interface AudioData {
  samples: Float32Array;
  sampleRate: number;
  durationInSeconds: number;
}

/** High enough for the 12 kHz that a spectrum shows. */
const SAMPLE_RATE = 32_000;

const decoded = new Map<string, Promise<AudioData>>();

async function decode(src: string): Promise<AudioData> {
  const { withMediaFile } = await import('./media-file.ts');
  return withMediaFile(addressOf(src), async ({ address, audio, originMs }) => {
    if (!audio) throw new MediaFault(address, 'has no sound. Name another file.');
    const bytes = await (await fetchMedia(address)).arrayBuffer();
    const sound = await new OfflineAudioContext(1, 1, SAMPLE_RATE).decodeAudioData(bytes);
    const lead = Math.max(0, Math.round(((await audio.getFirstTimestamp()) - originMs / 1000) * SAMPLE_RATE));
    const samples = new Float32Array(lead + sound.length);
    for (let channel = 0; channel < sound.numberOfChannels; channel++) {
      sound.getChannelData(channel).forEach((sample, index) => {
        samples[lead + index] = (samples[lead + index] ?? 0) + sample / sound.numberOfChannels;
      });
    }
    return { samples, sampleRate: SAMPLE_RATE, durationInSeconds: samples.length / SAMPLE_RATE };
  });
}

function decodeOnce(src: string): Promise<AudioData> {
  const data = decoded.get(src) ?? decode(src);
  decoded.set(src, data);
  return data;
}

/**
 * A file's sound, for `visualizeAudio` and `visualizeAudioWaveform`. It is null at first, but never on a recorded frame.
 *
 * @example
 * const audioData = useAudioData('assets/theme.mp3');
 */
export function useAudioData(src: string): AudioData | null {
  return useOpened(src, decodeOnce) ?? null;
}
