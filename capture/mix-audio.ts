import { rm } from 'node:fs/promises';
import { resolve } from 'node:path';
import { InputError } from '../formats/errors.ts';
import type { Run } from '../formats/progress.ts';
import { backgroundMusic } from './audio/background-music.ts';
import { SAMPLE_RATE } from './audio/decode-tracks.ts';
import type { Mix } from './audio/mix.ts';
import { placeSceneSounds } from './audio/place-scene-sounds.ts';
import { placeTracks, toSamples } from './audio/place-tracks.ts';
import { type Layer, sumTracks } from './audio/sum-tracks.ts';
import { makeScratchFolder, writeThenRename } from './files/scratch.ts';
import { runFfmpeg } from './tools/run-ffmpeg.ts';

/**
 * Writes the video's sound from `fromMs` to `toMs` as 48 kHz stereo. A mono track plays at its own level on both
 * channels. An AAC file's edit list hides the encoder's priming samples, and survives muxing with `-c copy`.
 *
 * ffmpeg only decodes and encodes: its mixing filters change gain as tracks end, and differ between its releases.
 */
export async function mixAudio(mix: Mix, run: Run): Promise<void> {
  const { tracks, root, fromMs, toMs, output } = mix;
  const length = toSamples(toMs) - toSamples(fromMs);
  if (!(length > 0 && Number.isFinite(length))) {
    throw new InputError('bad-range', `The range from ${fromMs / 1000} s to ${toMs / 1000} s is empty.`);
  }
  const placed = await placeTracks(
    tracks.filter((track) => !track.background),
    root,
    fromMs,
    toMs,
  );
  placed.push(...placeSceneSounds(mix));
  placed.sort((a, b) => a.atSample - b.atSample);
  const scratch = makeScratchFolder();
  try {
    const pcm = ['-f', 'f32le', '-ar', `${SAMPLE_RATE}`, '-ac', '2', '-i', 'pipe:0'];
    const aac = ['-c:a', 'aac', '-aac_coder', 'fast', '-b:a', '160k', '-f', 'mp4'];
    const encoding = mix.isLossless ? ['-c:a', 'pcm_s16le', '-rf64', 'auto', '-f', 'wav'] : aac;
    const layers: Layer[] = [];
    for (const music of tracks.filter((track) => track.background)) {
      const layer = await backgroundMusic(music, mix, scratch, run);
      if (layer) layers.push(layer);
    }
    const input = sumTracks(placed, length, scratch, run, layers);
    await writeThenRename(resolve(output), (partial) =>
      runFfmpeg(['-v', 'error', ...pcm, ...encoding, `file:${partial}`], { ...run, input }),
    );
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
