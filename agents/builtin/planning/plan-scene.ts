import type { SceneDirection } from '../../../formats/direction.ts';
import type { TextRole } from '../../../formats/style.ts';
import { addDeeds } from './add-deeds.ts';
import { describedShot, joinedShot, namesPicture } from './apply-visual.ts';
import { findSpoken } from './find-mention.ts';
import { linesShot } from './kinetic-shot.ts';
import { pictureOfText } from './list-shots.ts';
import { materialShots } from './material-shots.ts';
import { planKeyWords } from './plan-key-words.ts';
import { planProse } from './plan-prose.ts';
import { type FixedShot, type SceneReading, type Shot, startOf } from './shot.ts';

/** Prose gets a shot of its own beside the script's material only if it has this long. */
const MIN_PROSE_MS = 2200;
const MIN_MATERIAL_MS = 3000;

export interface ScenePlan {
  /** Stays at the top throughout. */
  heading?: { text: string; role: TextRole; color?: 'primary' };
  /** What the author described. It stays beside the shots throughout. */
  aside?: Shot;
  shots: Shot[];
  /** The author described a picture, and nothing of it can be drawn. */
  ignoresDescription?: boolean;
}

function proseBetween(fromMs: number, toMs: number, scene: SceneReading): Shot[] {
  const isInside = (ms = 0) => ms >= fromMs && ms < toMs;
  const tokens = scene.tokens.filter(({ startMs }) => isInside(startMs));
  const clauses = scene.clauses
    .filter(({ first }) => isInside(scene.tokens[first]?.startMs))
    .map((clause) => ({
      ...clause,
      things: clause.things.filter(({ first }) => isInside(scene.tokens[first]?.startMs)),
    }));
  const deeds = scene.deeds.filter(({ to }) => to.every(({ first }) => isInside(scene.tokens[first]?.startMs)));
  const shots = planProse(clauses, { ...scene, deeds });
  return shots.length > 0 ? shots : planKeyWords(tokens);
}

/** Starts each material when it is first named, or else in its turn, leaving every one time to be read. */
function placeMaterial(shots: FixedShot[], scene: SceneReading): FixedShot[] {
  const { durationMs } = scene;
  const spokenMs = scene.words.at(-1)?.endMs ?? 0;
  const slotMs = Math.min(MIN_MATERIAL_MS, durationMs / shots.length);
  const isUnnamed = shots.every(({ atMs }) => Number.isNaN(atMs));
  const turn = scene.tokens.findLast(
    ({ opensSentence, startMs }) =>
      opensSentence && startMs > MIN_PROSE_MS && durationMs - startMs > 4000 * shots.length,
  );
  const openMs = !isUnnamed ? 0 : durationMs - spokenMs > MIN_PROSE_MS ? spokenMs : (turn?.startMs ?? 0);
  let earliestMs = 0;
  return shots.map((shot, at) => {
    const wantedMs = Number.isNaN(shot.atMs) ? openMs + ((durationMs - openMs) * at) / shots.length : shot.atMs;
    const latestMs =
      durationMs - (shots.length - at - 1) * slotMs - (Number.isNaN(shot.atMs) ? slotMs : Math.min(slotMs, 1500));
    const keptMs = Math.max(earliestMs, Math.min(wantedMs, latestMs));
    const atMs = at === 0 && keptMs < MIN_PROSE_MS ? 0 : keptMs;
    earliestMs = atMs + slotMs;
    return {
      ...shot,
      atMs,
      lastMs: Number.isNaN(shot.lastMs) ? durationMs : Math.max(shot.lastMs, atMs + slotMs),
      isRequired: true,
    };
  });
}

/** For a scene with nothing but a name. */
function titleShot(text: string, scene: SceneReading): Shot {
  const picture = pictureOfText(text, scene);
  return picture
    ? { arrangement: 'chain', items: [{ ...picture, label: text, atMs: 0 }] }
    : linesShot([{ text, atMs: 0 }]);
}

/** Decides what a scene shows and when. `name` is shown if there is nothing else. */
export function planScene(direction: SceneDirection, name: string, scene: SceneReading): ScenePlan {
  const title = direction.title?.trim();
  // Short words for the screen that are never spoken head the scene, so that the narration keeps its pictures.
  const banner = direction.material.find(
    (material) =>
      material.kind === 'on-screen' &&
      material.text.trim() &&
      material.text.length <= 40 &&
      findSpoken(material.text, scene) === undefined,
  );
  const hasBanner = banner?.kind === 'on-screen' && scene.clauses.some(({ things }) => things.some(({ icon }) => icon));
  const material = placeMaterial(
    materialShots(
      direction.material.filter((other) => !hasBanner || other !== banner),
      scene,
    ),
    scene,
  );
  const [first] = material;

  const joined = first ? undefined : joinedShot(scene);
  const opening = joined ? [joined] : proseBetween(0, first ? startOf(first) - 800 : Infinity, scene);
  const resume = scene.tokens.find(
    ({ opensSentence, startMs }) => opensSentence && startMs > (material.at(-1)?.lastMs ?? Infinity),
  );
  const closing =
    resume && (scene.words.at(-1)?.endMs ?? 0) - resume.startMs > MIN_PROSE_MS
      ? proseBetween(resume.startMs, Infinity, scene)
      : [];
  const shots = addDeeds([...opening, ...material, ...closing], scene);
  const described = joined ? undefined : describedShot(shots, scene);
  // Code, tables and diagrams need the whole frame, so there the description only opens the scene.
  const needsFrame = direction.material.some(({ kind }) => /^(code|table|flow|list|image|math)$/.test(kind));
  const aside = needsFrame ? undefined : described;
  if (aside && scene.capacity > 2) return planScene(direction, name, { ...scene, capacity: 2 });
  if (described && !aside && (!first || startOf(first) > 0)) shots.unshift(described);

  const ignoresDescription = Boolean(scene.visual) && !joined && !described && !needsFrame && !namesPicture(scene);
  if (shots.length === 0 && !aside) return { shots: [titleShot(title || name, scene)], ignoresDescription };
  if (hasBanner)
    return { heading: { text: banner.text, role: 'display', color: 'primary' }, aside, shots, ignoresDescription };
  return { heading: title ? { text: title, role: 'title' } : undefined, aside, shots, ignoresDescription };
}
