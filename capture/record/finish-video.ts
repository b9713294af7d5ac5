import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Composition } from '../../formats/composition.ts';
import type { ProgressEvent, Run } from '../../formats/progress.ts';
import type { SceneSound } from '../../formats/scene-sound.ts';
import type { CacheEntry, CacheStore } from '../cache/cache-store.ts';
import { digestOf, digestProjectFiles } from '../files/digest.ts';
import { clearPartialFiles, writeThenRename } from '../files/scratch.ts';
import { runFfmpeg } from '../tools/run-ffmpeg.ts';
import { joinArgs } from './ffmpeg-args.ts';

type Part = CacheEntry<unknown>;

/**
 * The mixed sound of a range, from the cache if nothing in it has changed. A video without any gets silence. Its facts are
 * the mixer's notices.
 */
export async function soundTrack(
  store: CacheStore,
  { root, audio, fps }: Composition,
  range: { fromMs: number; toMs: number; isLossless: boolean },
  run: Run,
  sounds: SceneSound[] = [],
): Promise<CacheEntry<ProgressEvent[]>> {
  const digests = await digestProjectFiles(root, new Set([...audio, ...sounds].map(({ file }) => file)));
  const played = sounds.length > 0 ? { sounds, fps } : undefined;
  const key = digestOf(['sound', audio, digests, range, played]);
  return (
    (await store.get<ProgressEvent[]>(key)) ??
    (await store.produce(async (output) => {
      const { mixAudio } = await import('../mix-audio.ts');
      const notices: ProgressEvent[] = [];
      await mixAudio(
        { tracks: audio, played, root, ...range, output },
        { ...run, onProgress: (event) => notices.push(event) },
      );
      return { key, facts: notices };
    }))
  );
}

async function* bytesOf(parts: Part[]): AsyncIterable<Uint8Array> {
  for (const part of parts) yield* createReadStream(part.path);
}

async function identityOf(path: string): Promise<string | undefined> {
  const found = await stat(path).catch(() => undefined);
  return found && `${found.size} ${found.mtimeMs}`;
}

/** Joins segments and sound without encoding. An output that was made from these very parts is left as it is. */
export async function joinVideo(
  store: CacheStore,
  video: { segments: Part[]; sound: Part; fps: number; output: string },
  run: Run,
): Promise<void> {
  const { segments, sound, fps, output } = video;
  const key = digestOf(['video', segments.map((part) => part.digest), sound.digest, fps, output]);
  const made = await store.get<string>(key);
  if (made && made.facts === (await identityOf(output))) return;
  run.onProgress?.({ type: 'stage', stage: 'join' });
  await clearPartialFiles(dirname(output));
  await writeThenRename(output, (partial) =>
    runFfmpeg(joinArgs(fps, sound.path, partial), { ...run, input: bytesOf(segments) }),
  );
  await store.put(key, '', await identityOf(output));
}
