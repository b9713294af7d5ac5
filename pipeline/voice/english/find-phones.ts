import { dictionary } from 'cmu-pronouncing-dictionary';
import { EXTRA_WORDS, PREFIXES } from './extra-words.ts';

const listed = (word: string) =>
  EXTRA_WORDS.get(word) ?? (Object.hasOwn(dictionary, word) ? dictionary[word]?.replace(/ #.*/, '') : undefined);

/** A word's phones in the CMU dictionary's notation, if it is listed or is made of words that are. */
export function findPhones(word: string): string | undefined {
  const whole = inflected(word) ?? inflected(americanSpelling(word));
  if (whole) return whole;
  for (const [prefix, phones] of PREFIXES) {
    const rest = word.startsWith(prefix) && prefix.length + 2 < word.length && inflected(word.slice(prefix.length));
    if (rest && word.length >= 7) return `${phones} ${rest}`;
  }
  for (let cut = word.length - 4; cut >= 4; cut--) {
    const [first, second] = [listed(word.slice(0, cut)), inflected(word.slice(cut))];
    if (first && second) return `${first} ${second}`;
  }
  return undefined;
}

function inflected(word: string): string | undefined {
  const exact = listed(word);
  const stem = listed(word.replace(/'?s$/, ''));
  // Our own entry also corrects its plural.
  if (!stem || (exact && !EXTRA_WORDS.has(word.slice(0, -1))) || !word.endsWith('s')) return exact;
  if (/\b(S|Z|SH|ZH|CH|JH)$/.test(stem)) return `${stem} IH0 Z`;
  return `${stem} ${/\b(P|T|K|F|TH)$/.test(stem) ? 'S' : 'Z'}`;
}

const americanSpelling = (word: string) =>
  word
    .replace(/(?<=\w{3}[iy])s(?=(e[sdr]?|ers|ing|ations?)$)/, 'z')
    .replace(/(?<=[tb])re(?=s?$)/, 'er')
    .replace(/(?<=\w{3})our/, 'or');
