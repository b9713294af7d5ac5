import { MAX_ITEMS, type Unit } from './attach-material.ts';

/** The silence before a scene's first word and after its last. */
const PADDING_MS = 900;
const MIN_MS = 4000;
const IDEAL_MS = 8500;
const MAX_MS = 15_000;

/** Groups units into scenes, choosing the cuts that cost least over the whole section. */
export function cutScenes(units: Unit[]): Unit[][] {
  const best = [{ cost: 0, from: 0 }];
  for (let end = 1; end <= units.length; end++) {
    let choice = { cost: Infinity, from: end - 1 };
    for (let from = end - 1; from >= 0; from--) {
      const scene = units.slice(from, end);
      if (scene.length > 1 && !fits(scene)) break;
      const cost = (best[from]?.cost ?? 0) + sceneCost(scene) + cutCost(units[from - 1], units[from]);
      if (cost < choice.cost) choice = { cost, from };
    }
    best.push(choice);
  }
  const scenes: Unit[][] = [];
  for (let end = units.length; end > 0; end = best[end]?.from ?? 0) scenes.unshift(units.slice(best[end]?.from, end));
  return scenes;
}

export function sceneLengthMs(scene: Unit[]): number {
  return scene.reduce((sum, unit) => sum + unit.durationMs, PADDING_MS);
}

export function isScrap(scene: Unit[]): boolean {
  return sceneLengthMs(scene) < MIN_MS;
}

function fits(scene: Unit[]): boolean {
  const distinct = (values: unknown[]) => new Set(values.filter((value) => value !== undefined)).size;
  return (
    scene.length <= 40 &&
    sceneLengthMs(scene) <= MAX_MS + 2000 &&
    distinct(scene.map((unit) => unit.picture)) <= 1 &&
    distinct(scene.map((unit) => unit.item)) <= MAX_ITEMS
  );
}

function sceneCost(scene: Unit[]): number {
  const lengthMs = sceneLengthMs(scene);
  const hasPicture = scene.some((unit) => unit.picture);
  const short = lengthMs < MIN_MS ? (hasPicture ? 1 : 4) + (MIN_MS - lengthMs) / 1000 : 0;
  const long = lengthMs > MAX_MS ? 6 + (lengthMs - MAX_MS) / 500 : 0;
  // A new paragraph is a new thought, and a new description asks for a new picture.
  const paragraphs = scene.slice(1).filter((unit) => unit.startsParagraph && unit.item === undefined).length;
  const [first = 0, ...others] = scene.flatMap((unit, at) =>
    unit.cues.some(({ kind }) => kind === 'visual') ? [at] : [],
  );
  const joins = paragraphs * 0.8 + (first > 0 ? 3 : 0) + others.length * 15;
  return ((lengthMs - IDEAL_MS) / 5000) ** 2 + short + long + joins;
}

function cutCost(before: Unit | undefined, after: Unit | undefined): number {
  if (!before || !after) return 0;
  const samePicture = before.picture !== undefined && before.picture === after.picture;
  const sameItem = samePicture && before.item === after.item;
  const introduces = /[:：]\s*$/.test(before.text) && before.complete;
  return (
    (after.startsParagraph ? 0 : 1) +
    (samePicture ? 2 : 0) +
    (sameItem ? 2 : 0) +
    (introduces ? 3 : 0) +
    (before.complete ? 0 : 1)
  );
}
