import { bare, CLOSE, countWords, endsSentence, OPEN } from './marked-text.ts';
import { readLabel } from './read-label.ts';
import { DIRECTION, MANNER, meaningOf, TIME_CODE, TIME_RANGE, toKey } from './vocabulary.ts';

/** A stretch of a spoken passage. `role` is "narration", "visual", "on-screen" or the reason to leave it out. */
export interface Stretch {
  role: string;
  text: string;
  /** Lines below the passage's first. */
  lineOffset: number;
}

const ASIDE =
  /\ue000{0,2}(?:\[(?:[^[\]]|\[[^[\]]{0,80}\]){1,600}\]|\((?:[^()]|\([^()]{0,80}\)){1,400}\))\ue001{0,2}|\ue000[^\ue000\ue001]{1,40}\ue001/g;
const TIME = new RegExp(`^${TIME_CODE}$`, 'i');
const RANGE = new RegExp(`^${TIME_RANGE}$`, 'i');
const PICTURE =
  /^(?:show|cut to|close.?up|wide shot|zoom|animat|b.?roll|image|diagram|graphic|shot of|montage|split screen|we see|opening shot)/i;

/** Separates the words to be spoken from the directions in brackets among them. */
export function splitAsides(passage: string, marked: boolean): Stretch[] {
  const stretches: Stretch[] = [];
  let taken = 0;
  let lineOffset = 0;
  const add = (role: string, text: string, end: number) => {
    stretches.push({ role, text, lineOffset });
    lineOffset += passage.slice(taken, end).split('\n').length - 1;
    taken = end;
  };
  for (const match of passage.matchAll(ASIDE)) {
    const end = match.index + match[0].length;
    const before = passage.slice(Math.max(taken, match.index - 40), match.index);
    const aside = readAside(match[0], before, passage.slice(end, end + 40), marked);
    if (!aside) continue;
    add('narration', passage.slice(taken, match.index), match.index);
    add(aside.role, aside.text, end);
  }
  add('narration', passage.slice(taken), passage.length);
  return stretches;
}

function readAside(
  written: string,
  before: string,
  after: string,
  marked: boolean,
): { role: string; text: string } | undefined {
  const whole = bare(written);
  const opens = /^["“]?$/.test(bare(before)) || endsSentence(before) || /\ue002\s*$/.test(before);
  const closes = /^(?:$|[^\p{Ll},.;:])/u.test(bare(after));
  const direction = { role: 'stage direction', text: whole };
  if (!/^[[(].*[\])]$/s.test(whole)) {
    // `*laughs*`, but not a stressed *pause* in a sentence.
    return opens && closes && /^\p{Ll}[^.!?]*$/u.test(whole) && DIRECTION.test(toKey(whole)) ? direction : undefined;
  }
  const square = whole.startsWith('[');
  const inside = whole.slice(1, -1).replace(/\s+/g, ' ').trim();
  const between = opens && closes;
  const label = readLabel(inside);
  const meaning = label?.rest ? label.meaning : undefined;
  if (
    label &&
    meaning &&
    (meaning.sure || square || (between && (marked || label.stressed || !endsSentence(inside))))
  ) {
    if (meaning.role === 'visual' || meaning.role === 'on-screen') return { role: meaning.role, text: label.rest };
    if (meaning.role === 'title') return { role: 'on-screen', text: label.rest };
    return { role: meaning.role === 'narration' ? 'sound cue' : meaning.role, text: whole };
  }
  // An index or a call: a[0], f(x).
  if (/[\p{L}\p{N}_\])]$/u.test(before)) return undefined;
  if (TIME.test(inside) && (between || (square && inside.includes(':')) || (RANGE.test(inside) && !bare(after)))) {
    return { role: 'time code', text: whole };
  }
  const key = toKey(inside);
  const styled = written.startsWith(OPEN) && written.endsWith(CLOSE);
  if (square && /^\d{1,3}$/.test(inside) && /[.,]$/.test(before)) return { role: 'footnote', text: whole };
  if (!/\p{L}{3}|[^\p{Script=Latin}\P{L}]{2}|^v\.?o/iu.test(inside)) return undefined;
  if (
    PICTURE.test(inside) &&
    countWords(inside) > 1 &&
    (square || (between && (marked || styled || !endsSentence(inside))))
  ) {
    return { role: 'visual', text: inside };
  }
  if (DIRECTION.test(key) && (square || between || /\bpause\b|^(?:beat|laughs|sighs|chuckles)$/.test(key))) {
    return direction;
  }
  if (square) {
    const shouted = inside === inside.toUpperCase() && !inside.includes(',');
    return between || styled || shouted || meaningOf(inside) || MANNER.test(key) ? direction : undefined;
  }
  const alone = !bare(before) && !bare(after);
  const leads = marked && !bare(before) && !endsSentence(inside);
  return between && (styled || MANNER.test(key) || leads || (alone && marked)) ? direction : undefined;
}
