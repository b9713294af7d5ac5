import type { Segment } from '../../formats/timeline.ts';
import { warnIfOpaque } from '../export/alpha.ts';
import type { Announcer } from './announce.ts';
import type { Shoot } from './shoot.ts';

/** A PNG of each moment, at the full size. */
export async function takeStills(shoot: Shoot, moments: Segment[], announcer: Announcer): Promise<Uint8Array[]> {
  const { run, playback } = shoot;
  const { outputSize, transparent } = playback.plan;
  const pictures: Uint8Array[] = [];
  for (const moment of moments) {
    const png = await shoot.withCamera(async (camera) => {
      const taken = await camera.picture(moment.fromFrame, outputSize.width, 'png', { signal: run.signal });
      const { scenes, fallback } = await camera.seen(moment);
      announcer.footage(run, moment, { warnings: scenes.map(({ warnings }) => warnings), fallback });
      return taken;
    });
    if (transparent) await warnIfOpaque([png], moment.scenes.at(-1) ?? 0, run);
    pictures.push(png);
  }
  return pictures;
}
