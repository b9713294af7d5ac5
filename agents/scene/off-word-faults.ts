import { findCue } from '../../design/find-cue.ts';
import type { Cue } from '../../formats/cue.ts';
import type { Design, DesignElement } from '../../formats/design/design.ts';
import type { Word } from '../../formats/narration.ts';
import { seconds } from '../../formats/seconds.ts';
import { isSaid, keysIn, spokenTerms, type Term } from '../terms.ts';
import type { Fault } from './repair-loop.ts';

/** Motion starts a little before its cue, so a cue may be less early than it may be late. */
const MOST_EARLY_MS = 120;
const MOST_LATE_MS = 350;

interface Showing {
  text: string;
  at: Cue;
}

/** The moments at which an element puts new words or a new figure on screen. */
function showingsOf(element: DesignElement): Showing[] {
  const { enter, actions = [] } = element;
  const label = 'label' in element ? element.label : undefined;
  const first = element.type === 'text' ? element.text : element.type === 'counter' ? `${element.value}` : label;
  return [
    ...(enter && first && !element.carry ? [{ ...enter, text: first }] : []),
    ...actions.flatMap((action) => {
      const text = action.do === 'change' && (action.text ?? action.label);
      return text ? { ...action, text } : [];
    }),
    ...(element.type === 'counter' ? (element.steps ?? []).map(({ at, value }) => ({ at, text: `${value}` })) : []),
  ];
}

/** Where the narration says a text. */
function mentionsOf(text: string, terms: Term[]): Term[] {
  const keys = keysIn(text);
  const spoken = new Set(terms.map(({ key }) => key));
  const said = keys.filter((key) => spoken.has(key));
  // A symbol belongs on the word for what it stands for, as r does on "radius", which can't be told from its letter.
  const isSymbolic = said.every((key) => /^[a-z\p{sc=Greek}]$/u.test(key));
  return isSaid(keys, spoken) && !isSymbolic ? terms.filter(({ key }) => said.includes(key)) : [];
}

/** Words on screen that the narration says, but at another moment. What opens the scene is its setting, and is let be. */
export function offWordFaults({ elements }: Design, words: Word[], language: string): Fault[] {
  const terms = spokenTerms(words, language);
  const openingMs = words[0]?.startMs ?? 0;
  return elements.flatMap((element) =>
    showingsOf(element).flatMap(({ text, at }): Fault[] => {
      const timeMs = findCue(at, words) ?? 0;
      const offset = ({ startMs }: Term) => timeMs - startMs;
      const mentions = mentionsOf(text, terms).sort((a, b) => Math.abs(offset(a)) - Math.abs(offset(b)));
      const [nearest] = mentions;
      const isOnWord = mentions.some((term) => offset(term) >= -MOST_EARLY_MS && offset(term) <= MOST_LATE_MS);
      if (!nearest || isOnWord || timeMs <= openingMs) return [];
      const side = offset(nearest) < 0 ? 'before' : 'after';
      return [
        {
          rule: 'off-word',
          severity: 'warning',
          element: element.id,
          timeMs,
          message: `"${text}" appears ${seconds(Math.abs(offset(nearest)))} ${side} the narrator says "${nearest.text}", at ${seconds(nearest.startMs)}.`,
          fix: 'Cue it on that word, with no offset. If its picture is needed sooner, bring the picture in without the words.',
        },
      ];
    }),
  );
}
