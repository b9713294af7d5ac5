import { cueKey, findPhrase } from '../../design/find-cue.ts';
import { type Cue, cueSchema } from '../../formats/cue.ts';
import type { Word } from '../../formats/narration.ts';

type Spoken = readonly Pick<Word, 'text'>[];

const CUE_FIELDS = ['at', 'until'];

/** For each old word, the index of the new one that it is, or that stands in its place. */
function counterparts(before: Spoken, after: Spoken): number[] {
  const [old, now] = [before, after].map((words) => words.map(({ text }) => cueKey(text))) as [string[], string[]];
  // The length of the longest run in common from each pair of places onwards.
  const common = Array.from({ length: old.length + 1 }, () => new Uint16Array(now.length + 1));
  const from = (i: number, j: number) => common[i]?.[j] ?? 0;
  for (let i = old.length - 1; i >= 0; i--) {
    for (let j = now.length - 1; j >= 0; j--) {
      common[i]?.set([old[i] === now[j] ? from(i + 1, j + 1) + 1 : Math.max(from(i + 1, j), from(i, j + 1))], j);
    }
  }
  const places: number[] = [];
  for (let i = 0, j = 0; i < old.length; ) {
    const isPair = j < now.length && (old[i] === now[j] || from(i + 1, j + 1) === from(i, j));
    if (!isPair && j < now.length && from(i, j + 1) > from(i + 1, j)) j++;
    else {
      places[i++] = Math.min(j, now.length - 1);
      if (isPair) j++;
    }
  }
  return places;
}

function rehang(cue: Exclude<Cue, number>, before: Spoken, after: Spoken, places: number[]): Cue {
  const whole = typeof cue === 'string' ? { word: cue } : cue;
  const { word, nth = 1, edge } = whole;
  const run = findPhrase(word, before)[nth - 1];
  if (!run || findPhrase(word, after)[nth - 1]) return cue;
  const place = places[run[edge === 'end' ? 1 : 0]] ?? 0;
  const text = after[place]?.text.replace(/^\p{P}+|(?<!\p{P})\p{P}+$/gu, '') ?? '';
  const count = findPhrase(text, after).filter(([first]) => first <= place).length;
  if (count === 0) return 0;
  return typeof cue === 'string' && count === 1
    ? text
    : { ...whole, word: text, ...((count > 1 || nth > 1) && { nth: count }) };
}

/** Hangs each cue whose words are no longer spoken on the word that has taken their place. Returns the lost words. */
export function rehangCues(holder: object, before: Spoken, after: Spoken): string[] {
  const places = counterparts(before, after);
  const lost = new Set<string>();
  const visit = (part: object): void => {
    for (const [key, value] of Object.entries(part)) {
      const cue = CUE_FIELDS.includes(key) ? cueSchema.safeParse(value).data : undefined;
      if (cue === undefined || typeof cue === 'number') {
        if (value instanceof Object) visit(value);
        continue;
      }
      const next = rehang(cue, before, after, places);
      if (next === cue) continue;
      lost.add(typeof cue === 'string' ? cue : cue.word);
      Reflect.set(part, key, next);
    }
  };
  visit(holder);
  return [...lost];
}
