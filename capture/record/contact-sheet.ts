import { readFile } from 'node:fs/promises';
import type { SheetTile, StagePlan } from '../../formats/stage-protocol.ts';
import { segmentOf } from '../../formats/timeline.ts';
import type { FootageCache } from '../cache/footage-cache.ts';
import { digestOf } from '../files/digest.ts';
import type { Announcer } from './announce.ts';
import { fromDataUrl, toDataUrl } from './data-url.ts';
import { thumbnailKind } from './record-segments.ts';
import { type Moment, sheetMoments, tileWidthPx } from './sheet-moments.ts';
import type { Shoot } from './shoot.ts';

/** Chinese and Japanese have no spaces between words. */
const UNWRITTEN_SPACE = /(?<=[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}]) /gu;
const CAPTION_WORDS = 14;

export function describeMoment(
  { scenes, fps }: StagePlan,
  { scene, frame }: Moment,
): { label: string; caption: string } {
  const { words = [], startFrame = 0 } = scenes[scene] ?? {};
  const spoken = words.filter((word) => word.startMs <= ((frame - startFrame) * 1000) / fps).map((word) => word.text);
  return {
    // A scene that is played alone may be any of its video's.
    label: `${(frame / fps).toFixed(1)} s${scenes.length > 1 ? ` · scene ${scene}` : ''}`,
    caption: spoken.slice(-CAPTION_WORDS).join(' ').replace(UNWRITTEN_SPACE, ''),
  };
}

/** A PNG of frames from every scene, each with its time and the words just spoken. */
export async function contactSheet(shoot: Shoot, cache: FootageCache, announcer: Announcer): Promise<Uint8Array> {
  const { plan } = shoot.playback;
  const { signal } = shoot.run;
  const widthPx = tileWidthPx(plan.outputSize);
  const kind = thumbnailKind(widthPx);
  const tiles: SheetTile[] = [];
  for (const moment of sheetMoments(plan)) {
    const segment = segmentOf(plan.scenes, moment.frame, moment.frame + 1);
    const footage =
      (await cache.get(kind, segment)) ??
      (await shoot.withCamera(async (camera) => {
        const jpeg = await camera.picture(moment.frame, widthPx, 'jpeg', { signal });
        return cache.put(kind, segment, jpeg, await camera.seen(segment));
      }));
    announcer.footage(shoot.run, segment, footage.facts);
    tiles.push({ ...describeMoment(plan, moment), imageUrl: toDataUrl(await readFile(footage.path), 'jpeg') });
  }

  const key = digestOf(['sheet', tiles]);
  const cached = await cache.store.get(key);
  if (cached) return readFile(cached.path);
  const png = fromDataUrl(await shoot.withCamera((camera) => camera.page.call('composeSheet', [tiles], { signal })));
  await cache.store.put(key, png, null);
  return png;
}
