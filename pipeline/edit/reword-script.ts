import { verifyNarration } from '../../agents/verify-narration.ts';
import { InputError } from '../../formats/errors.ts';
import { parseScript } from '../script/parse-script.ts';

/** Characters to either side of the change that must match. Less is tried when markup is in the way. */
const CONTEXTS = [30, 8, 1];
const MOST_TRIES = 12;
const MARKUP = '[*_`\\\\]*';

/** Spoken text as a script may have it, with emphasis and line breaks. */
function pattern(text: string): string {
  return [...text].map((each) => (each === ' ' ? '\\s+' : each.replace(/[\\^$.*+?()[\]{}|/]/, '\\$&'))).join(MARKUP);
}

function speaks(script: string, scenes: readonly { narration: string }[]): boolean {
  try {
    return !verifyNarration(parseScript(script, 'script.md'), scenes);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/**
 * The script with the stretch changed in which `was` and `now` differ, so that it speaks `scenes`. Undefined if no
 * such place is found, as when the words are put together from a table.
 */
export function rewordScript(
  script: string,
  was: string,
  now: string,
  scenes: readonly { narration: string }[],
): string | undefined {
  const [old, fresh] = [was, now].map((text) => [...text.replace(/\s+/g, ' ').trim()]) as [string[], string[]];
  const shortest = Math.min(old.length, fresh.length);
  let head = 0;
  while (head < shortest && old[head] === fresh[head]) head++;
  let tail = 0;
  while (head + tail < shortest && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  const end = old.length - tail;
  const part = (from: number, to: number) => pattern(old.slice(Math.max(0, from), to).join(''));
  const replacement = fresh.slice(head, fresh.length - tail).join('');
  for (const context of CONTEXTS) {
    const finder = `(?<=${part(head - context, head)}${MARKUP})${part(head, end)}(?=${MARKUP}${part(end, end + context)})`;
    for (const { index, 0: found } of [...script.matchAll(new RegExp(finder, 'gu'))].slice(0, MOST_TRIES)) {
      const changed = script.slice(0, index) + replacement + script.slice(index + found.length);
      if (speaks(changed, scenes)) return changed;
    }
  }
  return undefined;
}
