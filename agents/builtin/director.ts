import type { Direction, SceneDirection } from '../../formats/direction.ts';
import type { Material } from '../../formats/material.ts';
import { FORMAT_VERSION } from '../../formats/version.ts';
import type { Director, DirectorInput } from '../stages.ts';
import { attachMaterial, sliceList, type Unit } from './director/attach-material.ts';
import { cutScenes, isScrap, sceneLengthMs } from './director/cut-scenes.ts';
import { findBeats } from './director/find-beats.ts';
import { partsOf } from './director/key-words.ts';

const TITLE_CARD_MS = 2500;
const MAX_JOINED_TITLE_LENGTH = 60;

/** Cuts a script into scenes by rule. It uses no model, and never changes a word. */
export const builtinDirector: Director = {
  id: 'builtin-director@1',
  run: async (input) => direct(input),
};

function direct({ script, name }: DirectorInput): Direction {
  const parts: { title?: string; units: Unit[] }[] = script.title ? [{ title: script.title, units: [] }] : [];
  for (const { heading, blocks } of script.sections) {
    const units = attachMaterial(blocks, script.language);
    const last = parts.at(-1);
    if (last && last.units.length === 0) {
      // A heading with nothing under it shares the next one's scene if both fit, and is otherwise a title card.
      const same = !heading || heading.toLowerCase() === last.title?.toLowerCase();
      const joined = `${last.title}: ${heading}`;
      const joins =
        last.title !== script.title && joined.length <= MAX_JOINED_TITLE_LENGTH && !/[:?!].*: /.test(joined);
      if (same || joins) Object.assign(last, { title: same ? last.title : joined, units });
      else parts.push({ title: heading, units });
    } else if (last && !heading && !isShot(units) && (isScrap(units) || (isScrap(last.units) && !isShot(last.units)))) {
      last.units.push(...units);
    } else parts.push({ title: heading, units });
  }
  const title = script.title ?? name;
  const scenes = parts.flatMap((part) =>
    part.units.length === 0
      ? [titleCard(part.title ?? title)]
      : cutScenes(part.units).map((units, index) => toScene(units, index === 0 ? part.title : undefined)),
  );
  return { formatVersion: FORMAT_VERSION, title, language: script.language, scenes };
}

/** The author gave it a picture of its own, so it stays a scene however short it is. */
function isShot(units: Unit[]): boolean {
  return units.some((unit) => unit.picture || unit.cues.some((cue) => cue.kind !== 'emphasis'));
}

function titleCard(title: string): SceneDirection {
  const visual = 'The title, alone.';
  return { title, narration: '', idea: title, visual, material: [], beats: [], minDurationMs: TITLE_CARD_MS };
}

function toScene(units: Unit[], title: string | undefined): SceneDirection {
  const narration = units.reduce((text, unit) => text + separator(text, unit) + unit.text, '').trim();
  const material = [...pictureOf(units), ...units.flatMap((unit) => unit.cues)];
  const beats = findBeats(narration, material);
  const visual = describe(material, beats);
  const neededMs = lookingTimeMs(material, narration);
  return {
    ...(title && { title }),
    narration,
    idea: (units.find((unit) => unit.text)?.text ?? title ?? visual).trim(),
    visual,
    material,
    beats,
    ...(neededMs > sceneLengthMs(units) && { minDurationMs: neededMs }),
  };
}

/** A newline makes the pause where a paragraph has no full stop to make it. */
function separator(text: string, next: Unit): string {
  if (!text || !next.startsParagraph || !next.text) return '';
  return /[.!?]$/.test(text) && next.item === undefined ? ' ' : '\n';
}

function pictureOf(units: Unit[]): Material[] {
  const picture = units.find((unit) => unit.picture)?.picture ?? [];
  const items = units.flatMap((unit) => unit.item ?? []);
  const [list] = picture;
  if (list?.kind !== 'list' || items.length === 0) return picture;
  return [sliceList(list, Math.min(...items), Math.max(...items) + 1)];
}

/** Time to take the material in. What the voice reads out needs none beyond the shortest scene. */
function lookingTimeMs(material: Material[], narration: string): number {
  const shown = material.filter(({ kind }) => kind !== 'emphasis');
  if (shown.length === 0) return 0;
  const timeMs = shown.reduce((sum, one) => {
    const parts = partsOf(one).filter((part) => !narration.includes(part));
    if (one.kind === 'visual') return sum;
    if (one.kind === 'code') return sum + 1200 + one.code.split('\n').length * 450;
    if (one.kind === 'math') return sum + 2500;
    return parts.reduce((total, part) => total + 400 + part.split(' ').length * 200, sum);
  }, 2000);
  return Math.min(15_000, Math.max(4000, timeMs));
}

const PICTURES: Partial<Record<Material['kind'], string>> = {
  list: 'The points come in one by one.',
  table: 'The table builds up row by row, as a chart if it holds figures.',
  flow: 'A diagram grows along its arrows.',
  code: 'The code, highlighted.',
  math: 'The formula, typeset.',
  quote: 'The quotation, set large.',
  'on-screen': 'The words for the screen, set large.',
};

function describe(material: Material[], beats: SceneDirection['beats']): string {
  const described = material.flatMap((one) => (one.kind === 'visual' ? [one.text] : []));
  if (described.length > 0) return described.join('; ');
  if (material.filter(({ kind }) => kind === 'code').length > 1) return 'The first code turns into the second.';
  const picture = material.map(({ kind }) => PICTURES[kind]).find(Boolean);
  return picture ?? `Pictures of what is named${beats.length ? `: ${beats.map(({ show }) => show).join(', ')}` : ''}.`;
}
