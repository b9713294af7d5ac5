import { addressOf, MediaFault } from './media-address.ts';
import { type ClipProps, type SoundProps, useClip } from './use-clip.ts';

export interface AudioProps extends ClipProps, SoundProps {}

/** The mixer decodes the sound, so the browser need only know its length. */
async function openSound(src: string): Promise<{ durationMs: number; hasSound: true }> {
  const { withMediaFile } = await import('./media-file.ts');
  return withMediaFile(addressOf(src), async ({ audio, address, durationMs }) => {
    if (!audio) throw new MediaFault(address, 'has no sound. Name another file, or take the <Audio> out.');
    return { durationMs, hasSound: true };
  });
}

/**
 * Plays a sound file, or the sound of a video, on the kit's time. It is mixed with the narration.
 *
 * @example
 * <Audio src="assets/rain.mp3" loop volume={(frame) => Math.min(0.5, frame / 48)} />
 */
export function Audio(props: AudioProps): null {
  useClip(props, openSound);
  return null;
}
