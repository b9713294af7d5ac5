import { seconds } from '../../../formats/seconds.ts';
import { meets, type Rect } from '../geometry.ts';
import { nameOfThing, quote } from '../names.ts';
import { type SceneFinding, toBox } from '../sighting.ts';
import { TYPESET } from '../text-blocks.ts';
import type { Frame } from '../things.ts';
import type { Track } from '../tracks.ts';

/** 300 words a minute, which is a quick reader. */
const MS_PER_WORD = 200;
/** Fewer words are taken in at a glance. */
const LEAST_WORDS = 3;

interface Phrase {
  content: string;
  element: string;
  box: Rect;
  fromMs: number;
  toMs: number;
  shownMs: number;
}

const withoutNumbers = (text: string): string => text.replace(/[\d.,]+/g, '');

/** Finds text that goes before it can be read. */
export class ReadingTime {
  private readonly phrases: Phrase[] = [];
  private readonly current = new Map<Track, Phrase>();
  private readonly words = new Intl.Segmenter(undefined, { granularity: 'word' });

  constructor(
    private readonly frame: Frame,
    private readonly stepMs: number,
  ) {}

  note(tracks: Track[], timeMs: number): void {
    for (const track of tracks) {
      const { thing } = track;
      if (thing.kind !== 'text' || thing.opacity < 0.3 || !meets(thing.box, this.frame)) continue;
      const { content, box } = thing;
      let phrase = this.current.get(track);
      if (phrase?.content !== content) {
        if (thing.element.closest(TYPESET)) continue;
        // A text that is typed, erased or counts is still the same text.
        const [before, now] = [withoutNumbers(phrase?.content ?? '').slice(0, -1), withoutNumbers(content)];
        if (!phrase || !(now.startsWith(before) || before.startsWith(now.slice(0, -1)))) {
          phrase = this.phrases.find((earlier) => earlier.content === content);
        }
        if (!phrase) {
          phrase = { content: '', element: '', box, fromMs: timeMs, toMs: -1, shownMs: 0 };
          this.phrases.push(phrase);
        }
        if (content.length >= phrase.content.length) Object.assign(phrase, { content, element: nameOfThing(thing) });
        this.current.set(track, phrase);
      }
      if (phrase.toMs < timeMs) phrase.shownMs += this.stepMs;
      Object.assign(phrase, { toMs: timeMs, box });
    }
  }

  findings(lastMs: number): SceneFinding[] {
    return this.phrases.flatMap(({ content, element, box, fromMs, toMs, shownMs }): SceneFinding[] => {
      const count = [...this.words.segment(withoutNumbers(content))].filter((word) => word.isWordLike).length;
      const neededMs = count * MS_PER_WORD;
      // What is seen once is a frame of an effect, and what stays throughout is as long as the scene allows.
      const isThroughout = toMs === lastMs && fromMs < 0.25 * lastMs;
      if (count < LEAST_WORDS || fromMs === toMs || isThroughout || shownMs + this.stepMs >= neededMs) return [];
      return [
        {
          rule: 'text-too-brief',
          severity: 'warning',
          timeMs: toMs,
          durationMs: shownMs,
          element,
          box: toBox(box),
          message: `${quote(content)} is on screen for ${seconds(shownMs)}, and its ${count} words take ${seconds(neededMs)} to read.`,
          fix: `Show it ${seconds(neededMs - shownMs + 300)} ${toMs === lastMs ? 'earlier' : 'longer'}, or cut it to ${Math.max(2, Math.floor(shownMs / MS_PER_WORD))} words.`,
        },
      ];
    });
  }
}
