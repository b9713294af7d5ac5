import { cueKey, findPhrase } from '../../../design/find-cue.ts';
import type { SceneDirection } from '../../../formats/direction.ts';
import type { Material } from '../../../formats/material.ts';
import { keyOf, keysOf, partsOf } from './key-words.ts';

const MAX_PROSE_BEATS = 4;

/** The words on which things come in: each part of the material where it is named, or else each sentence's key word. */
export function findBeats(narration: string, material: Material[]): SceneDirection['beats'] {
  const words = (narration.match(/\S+/g) ?? []).map((text) => ({ text }));
  const keys = words.map(({ text }) => keyOf(text));
  const shows = new Map<number, string>();
  for (const one of material.filter(({ kind }) => kind !== 'visual')) {
    let from = 0;
    for (const part of partsOf(one)) {
      const runs = findPhrase(part.replace(/^\d+\. /, ''), words);
      const run = runs.find(([first]) => first >= from) ?? runs[0];
      const named = keysOf(part);
      const at = run?.[0] ?? keys.findIndex((key, index) => key && named.has(key) && !shows.has(index));
      if (at >= 0 && !shows.has(at)) shows.set(at, one.kind === 'code' ? 'the code' : part);
      if (run) from = run[1] + 1;
    }
  }
  if (shows.size === 0) {
    const weight = (at: number) => (/\d/.test(keys[at] ?? '') ? 20 : (keys[at]?.length ?? 0));
    let best = 0;
    words.forEach(({ text }, at) => {
      if (weight(at) > weight(best)) best = at;
      if (!/[.!?;:]\W?$/.test(text) && at < words.length - 1) return;
      if (keys[best] && shows.size < MAX_PROSE_BEATS) shows.set(best, trim(words[best]?.text ?? ''));
      best = at + 1;
    });
  }
  return [...shows]
    .sort(([a], [b]) => a - b)
    .flatMap(([at, show]) => {
      const word = trim(words[at]?.text ?? '');
      const nth = findPhrase(word, words).findIndex(([first]) => first === at) + 1;
      return cueKey(word) && nth > 0 ? [{ at: nth > 1 ? { word, nth } : word, show }] : [];
    });
}

function trim(word: string): string {
  return word.replace(/^["“‘'([]{1,3}|[.,;:!?…"”’')\]]{1,4}$/g, '');
}
