import type { StagePlan } from '../../formats/stage-protocol.ts';
import type { Size } from '../../formats/video.ts';

const SECONDS_PER_TILE = 2.2;
const MAX_TILES = 60;

export interface Moment {
  scene: number;
  frame: number;
}

export function tileWidthPx({ width, height }: Size): number {
  return Math.min(width, width > height ? 480 : width === height ? 380 : 268);
}

/** The frames for a contact sheet: evenly through each scene's body, and always its last, when it is fullest. */
export function sheetMoments({ scenes, fps }: StagePlan): Moment[] {
  const most = scenes.length === 1 ? 12 : Math.max(1, Math.min(8, Math.floor(MAX_TILES / scenes.length)));
  const seconds = scenes.length === 1 ? 0.8 : SECONDS_PER_TILE;
  return scenes.flatMap(({ startFrame, frames, transition }, scene) => {
    const first = startFrame + Math.min(transition?.frames ?? 0, frames - 1);
    const end = Math.max(
      first + 1,
      Math.min(startFrame + frames, scenes[scene + 1]?.startFrame ?? Number.POSITIVE_INFINITY),
    );
    const count = Math.min(most, end - first, Math.max(2, Math.round((end - first) / fps / seconds)));
    return Array.from({ length: count }, (_, index) => ({
      scene,
      frame: first + Math.ceil(((index + 1) * (end - first)) / count) - 1,
    }));
  });
}
