import { readFile } from 'node:fs/promises';
import type { Finding } from '../../formats/report.ts';
import { seconds } from '../../formats/seconds.ts';
import type { MarkedTile } from '../../formats/stage-protocol.ts';
import { frameAt } from '../../formats/timeline.ts';
import type { FootageCache } from '../cache/footage-cache.ts';
import { digestOf } from '../files/digest.ts';
import { fromDataUrl, toDataUrl } from '../record/data-url.ts';
import type { Shoot } from '../record/shoot.ts';
import { loadAlone } from './scene-alone.ts';

const MOST_TILES = 12;
/** A fault's duration includes the time that it took to settle, which is before its `timeMs`. */
const SETTLING_MS = 500;

interface Shot {
  scene: number;
  timeMs: number;
  marks: MarkedTile['marks'];
}

/** As few frames as show every finding. If there are too many, those with errors come first. */
function planShots(findings: Finding[]): Shot[] {
  const shots: Shot[] = [];
  const latestFirst = [...findings.entries()].sort(([, a], [, b]) => (b.timeMs ?? 0) - (a.timeMs ?? 0));
  for (const [index, { scene, timeMs, durationMs, severity, box }] of latestFirst) {
    if (!box || timeMs === null) continue;
    const untilMs = timeMs + Math.max(0, (durationMs ?? 0) - SETTLING_MS);
    const mark = { number: index + 1, severity, box };
    const shot = shots.find((other) => other.scene === scene && other.timeMs <= untilMs);
    if (shot) shot.marks.unshift(mark);
    else shots.push({ scene, timeMs, marks: [mark] });
  }
  const hasError = ({ marks }: Shot): number => Number(marks.some(({ severity }) => severity === 'error'));
  const inOrder = (a: Shot, b: Shot): number => a.scene - b.scene || a.timeMs - b.timeMs;
  return shots
    .sort((a, b) => hasError(b) - hasError(a) || inOrder(a, b))
    .slice(0, MOST_TILES)
    .sort(inOrder);
}

export async function markedStill(shoot: Shoot, cache: FootageCache, findings: Finding[]): Promise<Uint8Array> {
  const { plan } = shoot.playback;
  const options = { signal: shoot.run.signal };
  const shots = planShots(findings);
  const widthPx = Math.min(plan.width, shots.length > 1 ? 960 : 1920);
  const kind = `scene alone ${widthPx}`;
  const tiles: MarkedTile[] = [];
  let staged: { camera: unknown; scene: number } | undefined;
  for (const { scene, timeMs, marks } of shots) {
    const frame = frameAt(timeMs, plan.fps);
    const segment = { fromFrame: frame, toFrame: frame + 1, scenes: [scene] };
    const picture =
      (await cache.get(kind, segment)) ??
      (await shoot.withCamera(async (camera) => {
        if (staged?.camera !== camera || staged.scene !== scene) await loadAlone(camera, plan, scene);
        staged = { camera, scene };
        const jpeg = await camera.picture(frame, widthPx, 'jpeg', options);
        return cache.put(kind, segment, jpeg, await camera.seen(segment));
      }));
    const label = `${seconds(timeMs)} · scene ${scene}`;
    tiles.push({ label, marks, imageUrl: toDataUrl(await readFile(picture.path), 'jpeg') });
  }

  const size = { width: plan.width, height: plan.height };
  const key = digestOf(['marked still', tiles, size]);
  const cached = await cache.store.get(key);
  if (cached) return readFile(cached.path);
  const png = fromDataUrl(await shoot.withCamera(({ page }) => page.call('markFindings', [tiles, size], options)));
  await cache.store.put(key, png, null);
  return png;
}
