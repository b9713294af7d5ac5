import { findSeam } from './find-seam.ts';
import { largestChange, type Picture, psnrDb, readFrames, readThumbnails } from './pictures.ts';
import type { Verdict } from './row.ts';

/** What a video must show for its run to count. */
export interface Expectation {
  frames: number;
  /** Screenshots of some frames, in rising order. */
  screenshots: { frame: number; picture: Picture }[];
  leastPsnrDb: number;
  /** Stretches, first and last frame, in which every frame differs from the one before. */
  moving: [number, number][];
  checkSeams?: boolean;
}

// An encoder goes on refining a still picture by a few levels.
const LEAST_MOTION_LEVELS = 8;
const MOST_SEAM_LEVELS = 3;

/** Reads a video back, and names what is wrong with it: its length, blank or frozen frames, wrong pictures, seams. */
export async function judgeVideo(file: string, expected: Expectation): Promise<Verdict> {
  const thumbnails = await readThumbnails(file);
  if (thumbnails.length !== expected.frames) return { faults: [`${thumbnails.length} frames, not ${expected.frames}`] };

  const faults: string[] = [];
  const framesWhere = (fault: string, test: (thumbnail: Uint8Array, n: number) => boolean) => {
    const found = thumbnails.flatMap((thumbnail, n) => (test(thumbnail, n) ? [n] : []));
    if (found.length > 0) faults.push(`${found.length} ${fault}, from frame ${found[0]}`);
  };
  framesWhere('blank', (thumbnail) => thumbnail.every((level) => Math.abs(level - (thumbnail[0] ?? 0)) <= 4));
  framesWhere('frozen', (thumbnail, n) => {
    const before = thumbnails[n - 1];
    const shouldMove = expected.moving.some(([first, last]) => n >= first && n <= last);
    return shouldMove && before !== undefined && largestChange(before, thumbnail) < LEAST_MOTION_LEVELS;
  });

  const verdict: Verdict = { faults };
  const pictures = await readFrames(
    file,
    expected.screenshots.map(({ frame }) => frame),
  );
  for (const [i, { frame, picture: screenshot }] of expected.screenshots.entries()) {
    const picture = pictures[i];
    if (picture?.width !== screenshot.width || picture.height !== screenshot.height) {
      return { faults: [`${picture?.width}x${picture?.height}, not ${screenshot.width}x${screenshot.height}`] };
    }
    const db = psnrDb(picture, screenshot);
    verdict.psnrDb = Math.min(db, verdict.psnrDb ?? db);
    if (db < expected.leastPsnrDb) faults.push(`frame ${frame} is ${db.toFixed(1)} dB from its screenshot`);
    if (!expected.checkSeams) continue;
    const { x, y, levels } = findSeam(picture, screenshot);
    verdict.seamLevels = Math.max(levels, verdict.seamLevels ?? 0);
    if (levels > MOST_SEAM_LEVELS) faults.push(`frame ${frame} has a seam of ${levels.toFixed(1)} levels at ${x},${y}`);
  }
  return verdict;
}
