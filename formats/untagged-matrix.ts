import type { Size } from './video.ts';

/** The colour matrix that players take a video to have when it names none: BT.709 from HD up, and BT.601 below. */
export function untaggedMatrix({ width, height }: Size): 'bt709' | 'smpte170m' {
  return Math.max(width, height) >= 1280 || Math.min(width, height) >= 720 ? 'bt709' : 'smpte170m';
}
