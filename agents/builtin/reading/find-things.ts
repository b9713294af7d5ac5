import { findIcon, type IconQuery } from '../../../design/icons/find-icon.ts';
import type { IconIndex } from '../../../design/icons/load-icon-index.ts';
import { singularForms } from '../../../design/icons/singular-forms.ts';
import { type Figure, readNumber } from './read-number.ts';
import type { Token } from './tag-words.ts';
import { CROWDS, NUMBERED, PORTIONS, UNITS, VAGUE_NOUNS } from './word-lists.ts';

/** What decides a word's picture. */
export interface Lexicon {
  index: IconIndex;
  topics: ReadonlySet<string>;
  /** "Herd" → what the script has already called a herd. */
  portions?: ReadonlyMap<string, Thing>;
}

export interface Quantity extends Figure {
  /** The unit or the noun that is counted, in its dictionary form. */
  unit: string;
  /** What follows the number: "pages a day". */
  label: string;
  /** Whether the picture is of one of the things counted. */
  countable: boolean;
  isYear: boolean;
  /** Ten, in "nine out of ten". */
  outOf?: number;
  /** "~" for "about", and so on. */
  bound: string;
}

/** A noun phrase or a quantity. `first` and `last` index the scene's tokens. */
export interface Thing {
  first: number;
  last: number;
  key: string;
  icon?: string;
  isVague: boolean;
  isPlural: boolean;
  isCrowd?: boolean;
  quantity?: Quantity;
}

const BOUNDS: [RegExp, string][] = [
  [/\b(about|around|roughly|nearly|almost|approximately)$/, '~'],
  [/\b(at least|not? (less|fewer) than)$/, 'at least '],
  [/\b(up to|at most|not? more than)$/, 'up to '],
  [/\bmore than$/, '>'],
  [/\b(less|fewer) than$/, '<'],
];

export function pictureOf(lexicon: Lexicon, words: string, partOfSpeech: IconQuery['partOfSpeech'] = 'noun') {
  return findIcon(lexicon.index, { words: words.split(' '), partOfSpeech, topics: lexicon.topics });
}

/** The tokens from `first` to `last` as they were written. */
export function spell(tokens: readonly Token[], first: number, last: number): string {
  const run = tokens.slice(first, last + 1);
  return run.map(({ text, after }, at) => (at < run.length - 1 && after === ',' ? `${text},` : text)).join(' ');
}

/** The token after `index`, unless punctuation comes between. */
function following(tokens: readonly Token[], index: number): Token | undefined {
  return tokens[index]?.after === '' ? tokens[index + 1] : undefined;
}

function unitAfter(tokens: readonly Token[], index: number): string | undefined {
  return singularForms(following(tokens, index)?.lower ?? '').find((form) => UNITS.has(form));
}

function readNouns(tokens: readonly Token[], first: number, lexicon: Lexicon): Thing | undefined {
  let last = -1;
  for (let at = first, token = tokens[at]; token && !token.inIdiom; token = following(tokens, at++)) {
    if (token.pos === 'noun') last = at;
    else if (token.pos !== 'adjective' || last >= 0) break;
  }
  const head = tokens[last];
  if (!head) return undefined;
  const words = tokens.slice(first, last + 1).map(({ text }) => text.replace(/['’]s$/, ''));
  const icon = findIcon(lexicon.index, { words, partOfSpeech: 'noun', isName: head.isName, topics: lexicon.topics });
  const isVague = !icon && VAGUE_NOUNS.has(head.lemma) && tokens[last - 1]?.pos !== 'noun';
  const isPlural = head.lemma !== head.lower && !head.lower.endsWith("'s");
  return { first: Math.max(first, last - 3), last, key: head.lemma, icon, isVague, isPlural };
}

function readComplement(tokens: readonly Token[], last: number, lexicon: Lexicon): Thing | undefined {
  if (following(tokens, last)?.lower !== 'of') return undefined;
  return readNouns(tokens, last + (following(tokens, last + 1)?.pos === 'determiner' ? 3 : 2), lexicon);
}

/** "Port 8080" is one thing, and a sea port is no picture of it. "Gives each room 3 beds" is two. */
function readNumbered(tokens: readonly Token[], thing: Thing): Thing | undefined {
  const number = following(tokens, thing.last);
  if (thing.isPlural || !NUMBERED.has(thing.key) || !/^\d[\d.]*$/.test(number?.text ?? '')) return undefined;
  const last = thing.last + 1;
  if (unitAfter(tokens, last) || /^(noun|adjective|number)$/.test(following(tokens, last)?.pos ?? '')) return undefined;
  return { ...thing, last, key: `${thing.key} ${number?.text}`, icon: undefined, isVague: false };
}

function readPhrase(tokens: readonly Token[], first: number, lexicon: Lexicon): Thing | undefined {
  const thing = readNouns(tokens, first, lexicon);
  const numbered = thing && readNumbered(tokens, thing);
  if (numbered) return numbered;
  const complement = thing && readComplement(tokens, thing.last, lexicon);
  if (!thing || !complement || complement.last - thing.first > 4) return thing;
  if (PORTIONS.has(thing.key) || thing.isVague)
    return { ...complement, first: thing.first, isCrowd: complement.isPlural && CROWDS.has(thing.key) };
  return thing.icon || !complement.icon ? { ...thing, last: complement.last } : { ...complement, first: thing.first };
}

function readQuantity(tokens: readonly Token[], first: number, lexicon: Lexicon): Thing | undefined {
  const number = tokens[first]?.inIdiom ? undefined : readNumber(tokens, first);
  if (!number) return undefined;
  const { figure } = number;
  const next = following(tokens, number.last);
  const measure = unitAfter(tokens, number.last);
  let noun = next && !measure ? readNouns(tokens, number.last + 1, lexicon) : undefined;
  let last = measure ? number.last + 1 : (noun?.last ?? number.last);
  const isYear =
    /^(1\d|20)\d\d$/.test(tokens[first]?.text ?? '') && !measure && !figure.suffix && !isCounted(tokens, first, noun);
  const lead = spell(tokens, Math.max(0, first - 3), first - 1).toLowerCase();
  const bound = BOUNDS.find(([pattern]) => pattern.test(lead))?.[1] ?? '';
  const base = { ...figure, bound, isYear, unit: '', label: '', countable: false };
  const thing = { first, key: `${figure.value}`, isVague: false, isPlural: figure.value !== 1 };
  const date = { ...thing, icon: pictureOf(lexicon, 'calendar'), quantity: { ...base, isYear: true } };
  if (isYear) return { ...date, last: first };
  if (/^(AD|BCE?|CE)$/.test(next?.text ?? '')) return { ...date, last: number.last + 1 };

  const joint = /^(in every|in|out of every|out of) /.exec(`${spell(tokens, last + 1, last + 3).toLowerCase()} `)?.[1];
  const whole =
    joint && !measure && following(tokens, last) ? readNumber(tokens, last + 1 + joint.split(' ').length) : undefined;
  const wholeNoun = whole && following(tokens, whole.last) && readNouns(tokens, whole.last + 1, lexicon);
  // "Three laps in ten minutes" and "five shops in twelve towns" count two things, and are no share.
  const isShare =
    whole && !(joint === 'in' && unitAfter(tokens, whole.last)) && !(noun && wholeNoun && noun.key !== wholeNoun.key);
  if (isShare && Number.isInteger(figure.value) && whole.figure.value > figure.value && whole.figure.value <= 1000) {
    noun ??= wholeNoun;
    const quantity = { ...base, outOf: whole.figure.value };
    return {
      ...thing,
      key: noun?.key ?? thing.key,
      last: Math.max(whole.last, noun?.last ?? 0),
      icon: noun?.icon,
      quantity,
    };
  }

  const unit = measure ?? noun?.key ?? '';
  const complement = readComplement(tokens, last, lexicon);
  last = complement?.last ?? last;
  const rate =
    following(tokens, last) &&
    /^(a|an|per|every|each|for every) (\w+)/.exec(spell(tokens, last + 1, last + 3).toLowerCase());
  if (rate && (UNITS.has(rate[2] ?? '') || rate[1] === 'per')) last += rate[0].split(' ').length;

  const sign = figure.prefix || figure.suffix.trim().toLowerCase();
  const stand = UNITS.get(measure ?? sign);
  const icon = noun?.icon ?? complement?.icon ?? (stand ? pictureOf(lexicon, stand) : undefined);
  const countable = !sign && Boolean(noun?.icon ?? (measure === 'unit' && complement?.icon));
  const isBare = !sign && !unit && figure.value < 100;
  const isVague = isBare || Boolean(noun?.isVague) || (tokens[first]?.lower === 'one' && !measure);
  const quantity = { ...base, unit, countable, label: spell(tokens, number.last + 1, last) };
  return { ...thing, key: complement?.key ?? (unit || thing.key), last, icon, isVague, quantity };
}

/** "2000 people" is a count, but "in 2000 people voted" is a year. */
function isCounted(tokens: readonly Token[], index: number, noun: Thing | undefined): boolean {
  return Boolean(noun?.isPlural) && !/^(in|by|since|until|from)$/.test(tokens[index - 1]?.lower ?? '');
}

/** Every noun phrase and quantity, in order, with its picture where there is a sure one. */
export function findThings(tokens: readonly Token[], lexicon: Lexicon): Thing[] {
  const things: Thing[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const continuesNumber =
      tokens[at - 1]?.after === '' &&
      (tokens[at - 1]?.lower === 'point' || readNumber(tokens, at - 1) || tokens[at - 1]?.pos === 'number');
    const thing = (continuesNumber ? undefined : readQuantity(tokens, at, lexicon)) ?? readPhrase(tokens, at, lexicon);
    if (!thing) continue;
    things.push(thing);
    at = thing.last;
  }
  return things;
}
