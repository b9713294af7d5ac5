import { readFileSync } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';
import type { Size } from '../../formats/video.ts';

export interface Machine {
  cores: number;
  memoryBytes: number;
}

const FULL_HD_PIXELS = 1920 * 1080;
/** With its encoder, a page keeps about one and a half cores busy. */
const PAGES_PER_CORE = 0.7;
/** Node's one thread passes every frame on, and can't serve more. */
const MAX_PAGES = 12;
const BASE_BYTES = 600e6;
const PAGE_BYTES = 400e6;
/** Opening a page costs as much as about 20 frames of full HD. */
const LEAST_FRAMES_PER_PAGE = 60;

/** The cores in a container's `cpu.max`, which Node 20 doesn't look at. */
function quotaCores(): number {
  for (const files of [['cpu.max'], ['cpu/cpu.cfs_quota_us', 'cpu/cpu.cfs_period_us']]) {
    try {
      const words = files.flatMap((file) => readFileSync(`/sys/fs/cgroup/${file}`, 'utf8').trim().split(' '));
      const cores = Number(words[0]) / Number(words[1]);
      if (cores > 0) return cores;
    } catch {}
  }
  return Number.POSITIVE_INFINITY;
}

/** What this process may use, within its container's limits. */
export function thisMachine(): Machine {
  return {
    cores: Math.min(availableParallelism(), quotaCores()),
    memoryBytes: Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY),
  };
}

/** How many pages should record so many frames at once. */
export function pageCount(frames: number, { width, height }: Size, { cores, memoryBytes }: Machine): number {
  const scale = (width * height) / FULL_HD_PIXELS;
  const byMemory = (memoryBytes - BASE_BYTES) / (PAGE_BYTES * Math.max(1, scale));
  const byWork = (frames * Math.max(0.25, scale)) / LEAST_FRAMES_PER_PAGE;
  return Math.max(1, Math.floor(Math.min(Math.ceil(cores * PAGES_PER_CORE), byMemory, byWork, MAX_PAGES)));
}
