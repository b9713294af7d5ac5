import { join } from 'node:path';
import { placeTracks } from '../../capture/audio/place-tracks.ts';
import { checkHosts } from '../../capture/browser/scene-policy.ts';
import { sceneBundle } from '../../capture/bundle/scene-bundle.ts';
import { CacheStore } from '../../capture/cache/cache-store.ts';
import { planParts } from '../../capture/record/plan-parts.ts';
import type { Order } from '../../formats/farm.ts';
import type { Run } from '../../formats/progress.ts';
import { FORMAT_VERSION } from '../../formats/version.ts';
import { withScratch } from '../files/with-scratch.ts';
import type { RecordJob } from '../operations/shared.ts';

/**
 * Cuts a video into parts, and names the files that it is sure to need. A scene that can't be built, or a track that is
 * missing, is found here, before anything is sent.
 */
export async function planOrder(job: RecordJob, run: Run): Promise<Order> {
  const { root, ...composition } = job.composition;
  const { capture, allowHosts } = job;
  checkHosts(allowHosts ?? []);
  const parts = planParts(job.composition, job.target);
  await placeTracks(composition.audio, root, 0, 0);
  const sources: string[][] = [];
  await withScratch(async (scratch) => {
    const store = new CacheStore(join(job.cacheDir ?? scratch, 'capture'));
    const onMiss = () => run.onProgress?.({ type: 'stage', stage: 'bundle' });
    for (const [scene, { file, source }] of composition.scenes.entries()) {
      run.signal?.throwIfAborted();
      const isPlayed = parts.some(({ scenes }) => scenes.includes(scene));
      const files = isPlayed ? (await sceneBundle(store, { root, file, scene, source }, onMiss)).files : {};
      sources.push(Object.keys(files).filter((path) => files[path] !== 'missing'));
    }
  });
  const tracks = [...new Set(composition.audio.map(({ file }) => file))];
  return { formatVersion: FORMAT_VERSION, composition, capture, allowHosts, parts, sources, tracks };
}
