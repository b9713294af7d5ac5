import type { Word } from '../../../../formats/narration.ts';
import type { Waveform } from '../../api.ts';

/** The timeline's scale, and the stretch of it that is drawn: what is in sight, and a margin to scroll into. */
export interface View {
  pxPerMs: number;
  fromMs: number;
  toMs: number;
}

const TICK_STEPS_MS = [100, 200, 500, 1000, 2000, 5000, 10_000, 15_000, 30_000, 60_000, 120_000, 300_000];
const TICK_GAP_PX = 72;
/** From this scale on, a word's own length has room for its letters. */
const WORD_PX_PER_MS = 0.15;
const PHRASE_PX = 64;
const MARK_GAP_PX = 9;
const BAR_PX = 3;

export function isInView(view: View, startMs: number, endMs = startMs): boolean {
  return endMs >= view.fromMs && startMs <= view.toMs;
}

export function tickStepMs(view: View): number {
  return TICK_STEPS_MS.find((stepMs) => stepMs * view.pxPerMs >= TICK_GAP_PX) ?? 600_000;
}

/** The multiples of `stepMs` after `startMs` whose step is in view and begins before `endMs`. */
export function stepsInView(view: View, stepMs: number, startMs: number, endMs: number): number[] {
  const first = Math.max(0, Math.floor((view.fromMs - startMs) / stepMs));
  const count = Math.ceil((Math.min(view.toMs, endMs) - startMs) / stepMs) - first;
  return Array.from({ length: Math.max(0, count) }, (_, index) => startMs + (first + index) * stepMs);
}

/** Single words where there is room to read them, and otherwise whole sentences, joined until they are wide enough. */
export function phrasesOf(words: readonly Word[], pxPerMs: number): Word[] {
  if (pxPerMs >= WORD_PX_PER_MS) return [...words];
  const phrases: Word[] = [];
  for (const word of words) {
    const last = phrases.at(-1);
    const isWhole = last && /[.!?。！？]["”’)]?$/.test(last.text) && (last.endMs - last.startMs) * pxPerMs >= PHRASE_PX;
    if (!last || isWhole) phrases.push({ ...word });
    else Object.assign(last, { text: `${last.text} ${word.text}`, endMs: word.endMs });
  }
  const [before, last] = phrases.slice(-2);
  if (!before || !last || (last.endMs - last.startMs) * pxPerMs >= PHRASE_PX) return phrases;
  return [...phrases.slice(0, -2), { ...before, text: `${before.text} ${last.text}`, endMs: last.endMs }];
}

/** Marks in view, with those that would cover one another as one. */
export function clustersOf<Mark extends { timeMs: number }>(marks: readonly Mark[], view: View): [Mark, ...Mark[]][] {
  const clusters: [Mark, ...Mark[]][] = [];
  for (const mark of marks.toSorted((a, b) => a.timeMs - b.timeMs)) {
    const last = clusters.at(-1);
    if (last && (mark.timeMs - last[0].timeMs) * view.pxPerMs < MARK_GAP_PX) last.push(mark);
    else clusters.push([mark]);
  }
  return clusters.filter(([first]) => isInView(view, first.timeMs));
}

/** An SVG path of bars about y = 0, the loudest possible `heightPx` tall, with x counted from the view's start. */
export function waveformPath({ stepMs, peaks }: Waveform, view: View, heightPx: number): string {
  const barMs = BAR_PX / view.pxPerMs;
  const loudest = peaks.reduce((most, peak) => Math.max(most, peak), 0.05);
  const bars = stepsInView(view, barMs, 0, peaks.length * stepMs).map((timeMs) => {
    const peak = Math.max(0, ...peaks.slice(Math.floor(timeMs / stepMs), Math.ceil((timeMs + barMs) / stepMs)));
    const half = Math.max(0.5, ((peak / loudest) * heightPx) / 2);
    return `M${Math.round((timeMs - view.fromMs) * view.pxPerMs)} ${-half.toFixed(1)}V${half.toFixed(1)}`;
  });
  return bars.join('');
}
