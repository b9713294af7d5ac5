import type { Material } from '../../../formats/material.ts';
import type { ScriptBlock } from '../../../formats/script.ts';
import { keysOf, partsOf } from './key-words.ts';
import { speakingTimeMs } from './speaking-time.ts';
import { type Sentence, splitSentences } from './split-sentences.ts';

/** What fills a scene: one material, or two versions of some code, of which one becomes the other. */
export type Picture = Material[];

/** A sentence with what is shown while it is said. Its text is empty for a picture that nobody talks about. */
export interface Unit extends Sentence {
  durationMs: number;
  startsParagraph: boolean;
  picture?: Picture;
  /** Which item of the picture's list it speaks. */
  item?: number;
  /** Descriptions, on-screen words and emphasis. */
  cues: Material[];
}

const MAX_ROWS = 8;
export const MAX_ITEMS = 6;

type Entry = { units: Unit[] } | { picture: Picture } | { cue: Material };

/** Turns a section into sentences, each with the material that it talks about. */
export function attachMaterial(blocks: ScriptBlock[], language: string): Unit[] {
  const entries = readEntries(blocks, language);
  const paragraphNear = (index: number, step: 1 | -1, passPictures: boolean) => {
    for (let at = index + step; entries[at]; at += step) {
      const entry = entries[at];
      if (entry && 'units' in entry) return entry.units;
      if (entry && 'picture' in entry && !passPictures) break;
    }
    return undefined;
  };

  // A picture between paragraphs belongs to the one above, unless the section has shown that its pictures come first.
  const picturesLead = 'picture' in (entries.find((entry) => !('cue' in entry)) ?? {});
  const placed: Entry[] = entries.map((entry, index) => {
    if (!('picture' in entry)) return entry;
    const free = (units: Unit[] | undefined) => units?.filter((unit) => !unit.picture) ?? [];
    const speaker = free(paragraphNear(index, -1, true)).find((unit) => saysFormula(unit, entry.picture));
    if (speaker) {
      speaker.picture = entry.picture;
      return { units: [] };
    }
    const above = paragraphNear(index, -1, entry.picture[0]?.kind === 'table');
    const before = above?.some((unit) => unit.picture) && entry.picture[0]?.kind !== 'table' ? [] : free(above);
    const after = free(paragraphNear(index, 1, false));
    const keys = keysOf(entry.picture.flatMap(partsOf).join(' '));
    const scoreOf = (unit: Unit) => [...keysOf(unit.text)].filter((key) => keys.has(key)).length;
    const bestOf = (units: Unit[]) => units.reduce((best, unit) => Math.max(best, scoreOf(unit)), 0);
    const introduced = /[:：]\s*$/.test(before.at(-1)?.text ?? '');
    const taken = above?.some((unit) => unit.picture) && bestOf(before) === 0;
    const useBefore =
      before.length > 0 &&
      !taken &&
      (introduced ||
        after.length === 0 ||
        bestOf(after) <= (picturesLead ? bestOf(before) - 1 : bestOf(before) * 2 + 1));
    const units = useBefore ? before : after;
    const nearest = useBefore ? units.at(-1) : units[0];
    if (!nearest) return { units: [{ ...toUnit({ text: '', complete: true }, 0), picture: entry.picture }] };
    const best = bestOf(units);
    const owner = introduced || best === 0 ? nearest : (units.findLast((unit) => scoreOf(unit) === best) ?? nearest);
    // A table or diagram stays up for as long as its parts are being named.
    const lingers = /^(table|flow|list)$/.test(entry.picture[0]?.kind ?? '');
    for (const unit of units) if (unit === owner || (lingers && scoreOf(unit) > 0)) unit.picture = entry.picture;
    return { units: [] };
  });

  const units = placed.flatMap((entry) => ('units' in entry ? entry.units : []));
  const cuesTrail = !('cue' in (entries[0] ?? {})) && 'cue' in (entries.at(-1) ?? {});
  placed.forEach((entry, index) => {
    if (!('cue' in entry)) return;
    const filled = (other: Entry): other is { units: Unit[] } => 'units' in other && other.units.length > 0;
    const before = placed.slice(0, index).findLast(filled)?.units;
    const after = placed.slice(index).find(filled)?.units;
    const paragraph = cuesTrail ? (before ?? after) : (after ?? before);
    if (!paragraph && units.length === 0) units.push(toUnit({ text: '', complete: true }, 0));
    const keys = keysOf(partsOf(entry.cue).join(' '));
    const naming =
      entry.cue.kind === 'on-screen' && paragraph?.find((unit) => [...keysOf(unit.text)].some((key) => keys.has(key)));
    (naming || paragraph?.[0] || units[0])?.cues.push(entry.cue);
  });
  return units;
}

/** Whether a formula was written in this sentence, which then has its plain symbols in the same order. */
function saysFormula({ text }: Unit, [material]: Picture): boolean {
  if (material?.kind !== 'math') return false;
  const symbolsOf = (written: string) => written.normalize('NFKC').replace(/[^a-z\d=+]/gi, '');
  const pieces = material.tex.split(/\\[a-z]+/i).map(symbolsOf);
  if (pieces.join('').length < 3 || !/[=+]/.test(material.tex)) return false;
  // A command is said as its name, as a sign or not at all, so any letters may stand between two pieces.
  const said = symbolsOf(text);
  let starts = Array.from(said, (_, at) => at);
  for (const piece of pieces.filter(Boolean)) {
    const ends = new Set(starts.filter((at) => said.startsWith(piece, at)).map((at) => at + piece.length));
    for (const at of ends) if (/[a-z]/.test(said.charAt(at))) ends.add(at + 1);
    starts = [...ends];
  }
  return starts.length > 0;
}

function toUnit(sentence: Sentence, index: number): Unit {
  return { ...sentence, durationMs: speakingTimeMs(sentence.text.trim()), startsParagraph: index === 0, cues: [] };
}

function readEntries(blocks: ScriptBlock[], language: string): Entry[] {
  const entries: Entry[] = [];
  let paragraph: Unit[] = [];
  blocks.forEach((block, index) => {
    const previous = blocks[index - 1];
    const spoken = previous?.kind === 'narration' ? previous.text : undefined;
    const last = entries.at(-1);
    if (block.kind === 'narration') {
      paragraph = splitSentences(block.text, language).map(toUnit);
      if (paragraph.length > 0) entries.push({ units: paragraph });
    } else if (block.kind === 'emphasis') {
      (paragraph.find((unit) => unit.text.includes(block.text)) ?? paragraph[0])?.cues.push(block);
    } else if (block.kind === 'visual' || block.kind === 'on-screen') entries.push({ cue: block });
    else if (block.kind === 'list' && spoken === block.items.join('\n')) {
      const picture = [block];
      let item = 0;
      for (const unit of paragraph) {
        Object.assign(unit, { picture, item });
        if (unit.text.endsWith('\n')) item++;
      }
    } else if (block.kind === 'quote' && spoken?.replaceAll('\n', ' ').includes(block.text)) {
      const picture = [block];
      for (const unit of paragraph) unit.picture = picture;
    } else if (block.kind === 'code' && last && 'picture' in last && isLoneCode(last.picture)) {
      last.picture.push(block);
    } else entries.push(...splitLong(block).map((part) => ({ picture: [part] })));
  });
  return entries;
}

const isLoneCode = ([first, second]: Picture) => first?.kind === 'code' && !second;

function splitLong(material: Material): Material[] {
  const evenly = <T>(all: T[], most: number) => {
    const size = Math.ceil(all.length / Math.ceil(all.length / most));
    return Array.from({ length: Math.ceil(all.length / size) }, (_, at) => ({ from: at * size, to: (at + 1) * size }));
  };
  if (material.kind === 'table' && material.rows.length > MAX_ROWS && !isSeries(material.rows)) {
    return evenly(material.rows, MAX_ROWS).map(({ from, to }) => ({
      ...material,
      rows: material.rows.slice(from, to),
    }));
  }
  if (material.kind !== 'list') return [material];
  return evenly(material.items, MAX_ITEMS).map(({ from, to }) => sliceList(material, from, to));
}

/** Figures by month or year make one chart, which would lose its shape in parts. */
function isSeries(rows: string[][]): boolean {
  return rows.length <= 12 && rows.every((row) => row.length === 2 && /^\W{0,2}\d[\d.,]*\W?$/.test(row[1] ?? ''));
}

/** Some items of a list. Those of a numbered list carry their numbers, so that a later part doesn't start at 1. */
export function sliceList(list: Extract<Material, { kind: 'list' }>, from: number, to: number): Material {
  const items = list.items.slice(from, to);
  if (!list.ordered || items.length === list.items.length) return { ...list, items };
  return { kind: 'list', ordered: false, items: items.map((item, at) => `${from + at + 1}. ${item}`) };
}
