import { isSaid, keysIn, keysInName, type Term } from '../../agents/terms.ts';
import type { SceneEvaluation } from '../../formats/evaluation.ts';
import { lengthOf, type Stretch } from '../../formats/stretch.ts';
import { grow, heightOf, meets, type Rect } from '../../runtime/inspect/geometry.ts';
import { REST_MS, usualState } from './life.ts';
import type { Content } from './roles.ts';
import type { SceneView } from './view-scene.ts';

export type Entrance = SceneEvaluation['entrances'][number];

/** What comes in before the voice is this far into the scene's first word is the setting, which no word cues. */
const SETTING_MS = 100;
const TOGETHER_MS = 250;
/** Any word of a label this short names it. A longer one is named by where its phrase starts. */
const SHORT_LABEL_TERMS = 3;
/** This many bare numbers at once are an axis or a row of data. */
const SCALE_NUMBERS = 4;
const SCALE_MS = 600;

interface Arrival {
  thing: Content;
  label: string;
  keys: string[];
  timeMs: number;
  box: Rect;
}

/** Each wording that a text holds long enough to be read. One that is typed or counted up arrives when that starts. */
export function wordingsOf(thing: Content): (Stretch & { text: string; box: Rect; arrivalMs: number })[] {
  const runs: (Stretch & { text: string; box: Rect })[] = [];
  for (const state of thing.states) {
    const last = runs.at(-1);
    if (last && last.text === state.text) last.toMs = state.toMs;
    else runs.push({ fromMs: state.fromMs, toMs: state.toMs, text: state.text ?? '', box: state });
  }
  const held = runs.filter((run) => lengthOf(run) >= REST_MS);
  return held.map((run, index) => ({ ...run, arrivalMs: held[index - 1]?.toMs ?? thing.enteredMs }));
}

function arrivalsOf(thing: Content, spoken: Set<string>): Arrival[] {
  if (thing.kind === 'text') {
    return wordingsOf(thing).flatMap(({ text, box, arrivalMs }) => {
      const keys = keysIn(text);
      return { thing, label: text, keys: isSaid(keys, spoken) ? keys : [], timeMs: arrivalMs, box };
    });
  }
  if (thing.kind !== 'icon' && thing.kind !== 'image') return [];
  const said = thing.names.filter((name) => keysInName(name).every((key) => spoken.has(key)));
  const label = said.find((name) => keysInName(name).length > 0) ?? '';
  return [{ thing, label, keys: said.flatMap(keysInName), timeMs: thing.enteredMs, box: usualState(thing) }];
}

function isOfScale(arrival: Arrival, all: Arrival[]): boolean {
  const isNumber = ({ label }: Arrival) => /\d/.test(label) && !/\p{L}{2}/u.test(label);
  const alike = all.filter((other) => isNumber(other) && Math.abs(other.timeMs - arrival.timeMs) <= SCALE_MS);
  return isNumber(arrival) && alike.length >= SCALE_NUMBERS;
}

function namingWords({ keys }: Arrival, terms: Term[]): Term[] {
  const names = (term?: Term) => term !== undefined && keys.includes(term.key);
  const isShort = keys.length <= SHORT_LABEL_TERMS;
  return terms.filter((term, at) => names(term) && (isShort || !(names(terms[at - 1]) || names(terms[at - 2]))));
}

/** A picture and its label, the lines of one card, or a crowd of copies that come one after another. */
function isOneThing(a: Arrival, b: Arrival): boolean {
  if (Math.abs(a.timeMs - b.timeMs) > TOGETHER_MS) return false;
  if (a.thing.owner && a.thing.owner === b.thing.owner) return true;
  if (a.thing.kind === 'text' && b.thing.kind === 'text') return a.label === b.label;
  if (a.keys.some((key) => b.keys.includes(key))) return true;
  const isLabelled = a.thing.kind === 'text' || b.thing.kind === 'text';
  return isLabelled && meets(grow(a.box, Math.min(heightOf(a.box), heightOf(b.box))), b.box);
}

/** The entrances of the things that the scene's narration names, each against the nearest saying of its name. */
export function findEntrances({ content, terms, words, startMs, durationMs }: SceneView): Entrance[] {
  const spoken = new Set(terms.map(({ key }) => key));
  const all = content.flatMap((thing) => arrivalsOf(thing, spoken)).sort((a, b) => a.timeMs - b.timeMs);
  const groups: Arrival[][] = [];
  for (const arrival of all.filter((each) => each.timeMs < durationMs && !isOfScale(each, all))) {
    const group = groups.find((members) => members.some((member) => isOneThing(member, arrival)));
    if (!group?.push(arrival)) groups.push([arrival]);
  }
  return groups.flatMap((group) => {
    if ((group[0]?.timeMs ?? 0) <= (words[0]?.startMs ?? 0) + SETTING_MS) return [];
    const firsts = group.filter((arrival) => group.find(({ keys }) => `${keys}` === `${arrival.keys}`) === arrival);
    const pairs = firsts.flatMap((arrival) =>
      namingWords(arrival, terms).map(({ text, startMs: saidMs }) => ({
        label: arrival.label,
        word: text,
        timeMs: Math.round(startMs + arrival.timeMs),
        offsetMs: Math.round(arrival.timeMs - saidMs),
      })),
    );
    return pairs.sort((a, b) => Math.abs(a.offsetMs) - Math.abs(b.offsetMs)).slice(0, 1);
  });
}
