import nlp from 'compromise/two';
import { singularForms } from '../../../design/icons/singular-forms.ts';
import { IDIOMS } from '../../../design/icons/vocabulary/senses.ts';
import type { Word } from '../../../formats/narration.ts';
import { CLASS_OF_VERB } from './verb-classes.ts';
import { CLOSED_CLASSES, COMPARATIVES, ELEMENTS, STEP_WORDS } from './word-lists.ts';

export type PartOfSpeech =
  keyof typeof CLOSED_CLASSES | 'noun' | 'verb' | 'auxiliary' | 'adjective' | 'number' | 'other';

/** A spoken word with its grammar. */
export interface Token {
  /** As written, less the punctuation around it. */
  text: string;
  lower: string;
  lemma: string;
  pos: PartOfSpeech;
  /** The punctuation that follows. */
  after: string;
  startMs: number;
  opensSentence: boolean;
  isName: boolean;
  inIdiom: boolean;
}

interface Term {
  text: string;
  root?: string;
  tags?: Set<string>;
  switch?: string;
  offset?: { start: number };
}

const TAGS: [string, PartOfSpeech][] = [
  ['Value', 'number'],
  ['Pronoun', 'pronoun'],
  ['Copula', 'auxiliary'],
  ['Modal', 'auxiliary'],
  ['Auxiliary', 'auxiliary'],
  ['Particle', 'adverb'],
  ['Verb', 'verb'],
  ['Noun', 'noun'],
  ['Adjective', 'adjective'],
  ['Adverb', 'adverb'],
  ['Determiner', 'determiner'],
  ['Preposition', 'preposition'],
];

const ABBREVIATION = /^(mr|mrs|ms|dr|prof|st|vs|e\.g|i\.e|approx|\p{L})$/u;

/** Words as tokens with no grammar, which is all that can be had in a language other than English. */
export function splitWords(words: readonly Pick<Word, 'text' | 'startMs'>[]): Token[] {
  const tokens: Token[] = [];
  for (const { text: written, startMs } of words) {
    const [, text = '', after = written] =
      /((?:[-−](?=\d))?[\p{L}\p{N}\p{Sc}](?:.*[\p{L}\p{N}\p{M}%°+#])?)(.*)$/su.exec(written) ?? [];
    const previous = tokens.at(-1);
    if (!text) {
      if (previous && after === '%') previous.text = previous.lower = `${previous.text}%`;
      else if (previous) previous.after += after;
      continue;
    }
    const opensSentence = !previous || (/[.!?。！？؟।]/.test(previous.after) && !ABBREVIATION.test(previous.lower));
    const lower = text.toLowerCase().replaceAll('’', "'");
    const isName = !opensSentence && /^\p{Lu}/u.test(text);
    tokens.push({ text, lower, lemma: lower, pos: 'other', after, startMs, opensSentence, isName, inIdiom: false });
  }
  return tokens;
}

/** English words with their parts of speech and dictionary forms. */
export function tagWords(words: readonly Pick<Word, 'text' | 'startMs'>[]): Token[] {
  const tokens = splitWords(words);
  const written = tokens.map(({ text, after }) => `${text}${after} `);
  const doc = nlp(written.join(''));
  doc.compute(['root', 'offset']);
  const terms: Term[] = doc.termList().filter((term) => term.text);
  const eitherWay = new Set<Token>();
  let end = 0;
  let next = 0;
  tokens.forEach((token, index) => {
    end += written[index]?.length ?? 0;
    const own: Term[] = [];
    for (let term = terms[next]; term && (term.offset?.start ?? 0) < end; term = terms[++next]) own.push(term);
    const term = own.at(-1);
    if (own.length === 1) token.lemma = term?.root ?? token.lower;
    token.pos = closedClass(token) ?? TAGS.find(([tag]) => term?.tags?.has(tag))?.[1] ?? 'other';
    if (own.length > 1 && token.pos !== 'noun' && !/\d/.test(token.text)) token.pos = 'adjective';
    if (token.opensSentence && term?.tags?.has('Person')) token.isName = true;
    if (/^(Noun|Plural)\|Verb$/.test(term?.switch ?? '')) eitherWay.add(token);
  });
  markIdioms(tokens);
  for (const index of tokens.keys()) repair(tokens, index, eitherWay);
  for (const index of tokens.keys()) findMotionVerb(tokens, index);
  return tokens;
}

/** In "a leaf drops into the pond", the only word that can be the verb is one. */
function findMotionVerb(tokens: Token[], index: number): void {
  const [before, token, after] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  const lemma = singularForms(token?.lower ?? '').find((form) => CLASS_OF_VERB.has(form));
  if (token?.pos !== 'noun' || !lemma || !before) return;
  // "Snow falls on the roof" is no command to snow.
  if (before.pos === 'verb' && before.after === '' && lemma !== token.lower && ELEMENTS.has(before.lower))
    before.pos = 'noun';
  const isBreak = (one: Token) => one.after !== '' || one.pos === 'conjunction';
  const first = tokens.findLastIndex((one, at) => at < index && isBreak(one)) + 1;
  const last = tokens.findIndex((one, at) => at >= index && isBreak(one));
  const phrase = tokens.slice(first, last < 0 ? undefined : last + 1);
  if (phrase.some(({ pos }) => pos === 'verb' || pos === 'auxiliary')) return;
  const leadsOn =
    token.after === '' && /^(preposition|adverb|determiner)$/.test(after?.pos ?? '') && after?.lower !== 'of';
  const agrees =
    first < index && /^(noun|pronoun)$/.test(before.pos) && (lemma === token.lower) === /(s|they)$/.test(before.lower);
  const goesOn = first === index && !token.opensSentence && lemma !== token.lower;
  if ((agrees && (leadsOn || token.after !== '')) || (goesOn && leadsOn)) Object.assign(token, { pos: 'verb', lemma });
}

function closedClass({ lower }: Token): PartOfSpeech | undefined {
  if (/n't$|^cannot$/.test(lower)) return 'negation';
  if (/^[-−]?\p{Sc}?\d/u.test(lower)) return 'number';
  if (COMPARATIVES.has(lower)) return 'adjective';
  const classes = Object.keys(CLOSED_CLASSES) as (keyof typeof CLOSED_CLASSES)[];
  return classes.find((name) => CLOSED_CLASSES[name].has(lower));
}

function markIdioms(tokens: Token[]): void {
  for (const first of tokens.keys()) {
    for (let length = 2; length <= 6; length++) {
      const run = tokens.slice(first, first + length);
      if (IDIOMS.has(run.map(({ lower }) => lower).join(' '))) for (const token of run) token.inIdiom = true;
    }
  }
}

/** The tagger often mistakes words that can be noun or verb. Their neighbours usually tell. */
function repair(tokens: Token[], index: number, eitherWay: ReadonlySet<Token>): void {
  const token = tokens[index];
  if (!token) return;
  const before = tokens[index - 1]?.after === '' ? tokens[index - 1] : undefined;
  const after = token.after === '' ? tokens[index + 1] : undefined;
  const endsInS = /[^s']s$/.test(token.lower);
  const opensPhrase = !before || before.pos === 'conjunction';

  if (
    token.lower === 'that' &&
    before?.pos === 'verb' &&
    /^(mean|show|say|know|think|find|prove|suggest|believe)$/.test(before.lemma)
  )
    token.pos = 'conjunction';
  if (token.lower === 'so' && before && before.pos !== 'conjunction' && /^(adjective|adverb)$/.test(after?.pos ?? ''))
    token.pos = 'adverb';
  if (token.pos === 'noun' && token.lower.endsWith('er') && after?.lower === 'than' && before?.pos !== 'determiner')
    token.pos = 'adjective';
  if (
    token.pos === 'adjective' &&
    token.opensSentence &&
    (after?.pos === 'auxiliary' || after?.lower === 'from') &&
    token.lower !== 'far'
  )
    token.pos = 'noun';
  // In "first rinse the cup", the step's word opens a command.
  const isStep =
    before &&
    STEP_WORDS.has(before.lower) &&
    (before.opensSentence || tokens[index - 2]?.after === ',' || tokens[index - 2]?.pos === 'conjunction');
  if (isStep && token.pos === 'noun' && !endsInS && !token.isName && after?.pos === 'determiner') token.pos = 'verb';
  if (token.lower === 'her') token.pos = after?.pos === 'noun' ? 'determiner' : 'pronoun';
  if (token.pos === 'verb' && !token.lower.endsWith('ed')) {
    const afterArticle = /^(a|an|the|every|your|their|its|our|my|no)$/.test(before?.lower ?? '');
    const isSubject =
      opensPhrase && (after?.pos === 'verb' || after?.pos === 'auxiliary') && !after.lower.endsWith('ing');
    const followsListed =
      tokens[index - 1]?.after === ',' &&
      tokens[index - 1]?.pos === 'noun' &&
      /^(and|or)$/.test(after?.lower ?? '') &&
      tokens[index + 2]?.pos !== 'verb';
    const isListed = eitherWay.has(token) && (followsListed || (token.opensSentence && token.after === ','));
    const inCompound = before?.pos === 'verb' && after?.pos === 'noun' && !endsInS && !token.lower.endsWith('ing');
    const isObject =
      before?.pos === 'verb' && !after && token.lower === token.lemma && !/^(help|let|go|do)$/.test(before.lemma);
    if (
      afterArticle ||
      isListed ||
      (eitherWay.has(token) && isObject) ||
      (eitherWay.has(token) && (isSubject || inCompound))
    )
      token.pos = 'noun';
  } else if (token.pos === 'noun' && eitherWay.has(token)) {
    const hasSubject = before?.pos === 'noun' || before?.pos === 'number';
    const hasObject = ['determiner', 'number', 'pronoun'].includes(after?.pos ?? '');
    const sentence = tokens.slice(
      tokens.findLastIndex((other, at) => at <= index && other.opensSentence),
      index,
    );
    const lacksVerb = !sentence.some(({ pos }) => pos === 'verb' || pos === 'auxiliary');
    const followsNoun = before?.pos === 'noun' || (before?.pos === 'adverb' && tokens[index - 2]?.pos === 'noun');
    const isThirdPerson = endsInS && followsNoun && lacksVerb && after && eitherWay.has(after);
    const isCommand = opensPhrase && !endsInS && hasObject;
    if (isCommand || isThirdPerson || (endsInS && hasSubject && lacksVerb && hasObject)) token.pos = 'verb';
    if (/^(he|she|they|we)$/.test(before?.lower ?? '')) token.pos = 'verb';
  }
}
