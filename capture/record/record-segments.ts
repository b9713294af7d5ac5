import type { Thumbnails } from '../../formats/stage-protocol.ts';
import { type Segment, segmentOf } from '../../formats/timeline.ts';
import type { CallOptions } from '../browser/stage-page.ts';
import type { Footage, FootageCache } from '../cache/footage-cache.ts';
import type { Shoot } from './shoot.ts';

export interface RecordedSegment {
  segment: Segment;
  footage: Footage;
  cached: boolean;
}

export function thumbnailKind(widthPx: number): string {
  return `thumbnail ${widthPx}`;
}

/** H.264, with these thumbnails for the contact sheet taken in passing, or the exact pixels. */
type Stock = Thumbnails | 'exact';

function footageKind(stock: Stock): string {
  return stock === 'exact' ? 'exact segment' : 'segment';
}

/** Records the segments that the cache lacks. */
export async function recordSegments(
  shoot: Shoot,
  cache: FootageCache,
  segments: Segment[],
  stock: Stock,
): Promise<RecordedSegment[]> {
  const found = await Promise.all(segments.map((segment) => cache.get(footageKind(stock), segment)));
  // Segments from two encoders don't join, so if the method is no longer the same, all are recorded anew.
  if (found.some(Boolean) && !(found.every(Boolean) && new Set(found.map((f) => f?.facts.fallback)).size === 1)) {
    await shoot.withCamera(async () => {});
    found.forEach((footage, index) => {
      if (footage?.facts.fallback !== shoot.fallback) found[index] = undefined;
    });
  }

  const length = (segment: Segment): number => segment.toFrame - segment.fromFrame;
  const total = segments.reduce((sum, segment, index) => sum + (found[index] ? 0 : length(segment)), 0);
  let reported = -1;
  const report = (done: number): void => {
    if (done <= reported) return;
    reported = done;
    shoot.run.onProgress?.({ type: 'stage', stage: 'record', done, total, unit: 'frames' });
  };

  const recorded: RecordedSegment[] = [];
  let done = 0;
  for (const [index, segment] of segments.entries()) {
    let footage = found[index];
    if (!footage) {
      report(done);
      footage = await recordSegment(shoot, cache, segment, stock, (frames) => report(done + frames));
      done += length(segment);
      report(done);
    }
    recorded.push({ segment, footage, cached: footage === found[index] });
  }
  return recorded;
}

function recordSegment(
  shoot: Shoot,
  cache: FootageCache,
  segment: Segment,
  stock: Stock,
  onFrames: (done: number) => void,
): Promise<Footage> {
  return shoot.withCamera((camera) =>
    cache.store.produce(async (path) => {
      const options: CallOptions = {
        signal: shoot.run.signal,
        onBeat: ({ frame }) => onFrames(Math.max(0, frame - segment.fromFrame)),
      };
      if (stock === 'exact') {
        await camera.keepExact(segment, path, options);
        return cache.describe(footageKind(stock), segment, await camera.facts(segment), shoot.fallback);
      }
      const taken = await camera.encode(segment, path, stock, options);
      const seen = await camera.facts(segment);
      for (const [frame, jpeg] of taken) {
        const moment = segmentOf(shoot.playback.plan.scenes, frame, frame + 1);
        const { key, facts } = await cache.describe(thumbnailKind(stock.widthPx), moment, seen, shoot.fallback);
        await cache.store.put(key, jpeg, facts);
      }
      return cache.describe(footageKind(stock), segment, seen, shoot.fallback);
    }),
  );
}
