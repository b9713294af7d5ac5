import { rm } from 'node:fs/promises';
import { makeScratchFolder } from '../../capture/files/scratch.ts';

/** Lends `work` an empty folder. */
export async function withScratch<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = makeScratchFolder();
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
