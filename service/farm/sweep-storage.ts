import { Board } from './board.ts';
import type { FarmLinks } from './connect-farm.ts';
import { SHELF_PREFIX, shelfTimeMs } from './shelf.ts';

/** Long enough for a submitter's first uploads, which come before its board, and for clocks that disagree. */
const ABANDONED_AFTER_MS = 60 * 60_000;

/** Clears what killed submitters left in the storage, and gives the number of videos. Other files are not touched. */
export async function sweepStorage({ redis, storage }: FarmLinks): Promise<number> {
  let cleared = 0;
  for (const shelf of await storage.folders(SHELF_PREFIX)) {
    const isOld = Date.now() - (shelfTimeMs(shelf) ?? Infinity) > ABANDONED_AFTER_MS;
    if (!isOld || (await new Board(redis, { shelf, round: 0 }).exists())) continue;
    await storage.removeFolder(shelf);
    cleared++;
  }
  return cleared;
}
