import { clamp01 } from '../../design/easing.ts';
import { lengthOf, type Stretch } from '../../formats/stretch.ts';

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
export const product = (values: number[]): number => values.reduce((total, value) => total * value, 1);
export const ratio = (part: number, whole: number): number | null => (whole > 0 ? part / whole : null);
export const mean = (values: number[]): number | null => ratio(sum(values), values.length);
export const percent = (share: number): string => `${Math.round(100 * share)}%`;

/** 1 at `full`, 0 at `none`, and a straight line between. */
export function ramp(value: number, full: number, none: number): number {
  return clamp01((value - none) / (full - none));
}

/** The mean of a figure over the video's time. */
export function overTime<Scene extends { durationMs: number }>(scenes: Scene[], of: (scene: Scene) => number): number {
  return ratio(sum(scenes.map((scene) => of(scene) * scene.durationMs)), sum(scenes.map((s) => s.durationMs))) ?? 0;
}

/** Losses are squared before they are averaged, since one bad scene spoils a video more than five slight flaws. */
export function combineScenes(scenes: { durationMs: number; credit: number }[]): number {
  return 1 - Math.sqrt(overTime(scenes, ({ credit }) => (1 - credit) ** 2));
}

/** Joins stretches that touch. They must be in order. */
export function joinStretches(stretches: Stretch[]): Stretch[] {
  const joined: Stretch[] = [];
  for (const { fromMs, toMs } of stretches) {
    const last = joined.at(-1);
    if (last && fromMs <= last.toMs + 1) last.toMs = toMs;
    else joined.push({ fromMs, toMs });
  }
  return joined;
}

export function longest(stretches: Stretch[]): Stretch | undefined {
  return stretches.toSorted((a, b) => lengthOf(b) - lengthOf(a))[0];
}
