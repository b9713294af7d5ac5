import type { Thumbnails } from '../../formats/stage-protocol.ts';
import { frameCount, type Segment, segmentOf } from '../../formats/timeline.ts';
import type { CallOptions } from '../browser/stage-page.ts';
import type { Footage, FootageCache } from '../cache/footage-cache.ts';
import { pageCount } from './page-count.ts';
import { ShareOut } from './share-out.ts';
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

/** Records the segments that the cache lacks. `onLastPage` is called when all but one of several pages have finished. */
export async function recordSegments(
  shoot: Shoot,
  cache: FootageCache,
  segments: Segment[],
  stock: Stock,
  onLastPage?: () => void,
): Promise<RecordedSegment[]> {
  const found = await Promise.all(segments.map((segment) => cache.get(footageKind(stock), segment)));
  const missing = segments.filter((_, index) => !found[index]);
  const made = await recordAtOnce(shoot, cache, missing, stock, onLastPage);
  return segments.map((segment, index) => {
    const footage = (found[index] ?? made.get(segment)) as Footage;
    return { segment, footage, cached: footage === found[index] };
  });
}

async function recordAtOnce(
  shoot: Shoot,
  cache: FootageCache,
  segments: Segment[],
  stock: Stock,
  onLastPage?: () => void,
): Promise<Map<Segment, Footage>> {
  const made = new Map<Segment, Footage>();
  if (segments.length === 0) return made;
  const total = frameCount(segments);
  let done = 0;
  const report = (): void => shoot.run.onProgress?.({ type: 'stage', stage: 'record', done, total, unit: 'frames' });
  report();
  const { outputSize, scenes } = shoot.playback.plan;
  const share = new ShareOut(segments, scenes);
  let pages = Math.min(segments.length, pageCount(total, outputSize, shoot.machine));
  await shoot.atOnce(pages, async (each) => {
    for (let segment = share.take(); segment; segment = share.take(segment)) {
      let counted = 0;
      const count = (frames: number): void => {
        if (frames <= counted) return;
        done += frames - counted;
        counted = frames;
        report();
      };
      made.set(segment, await recordSegment(each, cache, segment, stock, count));
      count(frameCount([segment]));
    }
    if (--pages === 1) onLastPage?.();
  });
  return made;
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
        return cache.describe(footageKind(stock), segment, await camera.seen(segment));
      }
      const taken = await camera.encode(segment, path, stock, options);
      const seen = await camera.seen(segment);
      for (const [frame, jpeg] of taken) {
        const moment = segmentOf(shoot.playback.plan.scenes, frame, frame + 1);
        await cache.put(thumbnailKind(stock.widthPx), moment, jpeg, seen);
      }
      return cache.describe(footageKind(stock), segment, seen);
    }),
  );
}
