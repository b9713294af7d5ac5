import { resolve } from 'node:path';
import type { CacheStore } from '../../capture/cache/cache-store.ts';
import { digestOf } from '../../capture/files/digest.ts';
import { soundTrack } from '../../capture/record/finish-video.ts';
import type { Playback } from '../../capture/record/playback.ts';
import type { Run } from '../../formats/progress.ts';
import { statIfPresent } from '../files/paths.ts';
import { showPaths } from './show-paths.ts';

/** A show's narration and music. It has an address before it is mixed, so the picture needn't wait. */
export interface ShowSound {
  url: string;
  /** Gives the path of the WAV file. Only the first call mixes. */
  mix(): Promise<string>;
}

/** Undefined for a video with no tracks. It is `previous` itself if nothing that is heard has changed. */
export function showSound(
  store: CacheStore,
  playback: Playback,
  run: Run,
  previous?: ShowSound,
): ShowSound | undefined {
  const { composition, frames } = playback;
  const { root, audio, fps } = composition;
  if (audio.length === 0) return undefined;
  const range = { fromMs: 0, toMs: (frames * 1000) / fps, isLossless: true };
  const versions = audio.map(({ file }) => {
    const stats = statIfPresent(resolve(root, file));
    return [stats?.size, stats?.mtimeMs];
  });
  const url = `${showPaths.sound}${digestOf([root, audio, versions, range])}.wav`;
  if (url === previous?.url) return previous;
  let mixing: Promise<string> | undefined;
  const mix = async (): Promise<string> => {
    try {
      const track = await soundTrack(store, composition, range, run);
      for (const notice of track.facts) run.onProgress?.(notice);
      return track.path;
    } catch (error) {
      mixing = undefined;
      throw error;
    }
  };
  return { url, mix: () => (mixing ??= mix()) };
}
