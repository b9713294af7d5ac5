import type { Word } from '../../formats/narration.ts';
import { endsSentence } from './ends-sentence.ts';

const wordSet = (words: string) => new Set(words.split(' '));

const DETERMINERS = wordSet(
  'a an the my your his its our their every each no very one two three four five six seven eight nine ten ' +
    'le la les un une des du au aux ce cette ces son sa ses leur leurs chaque एक हर كل هذا هذه el los las una der die das ein eine',
);
const CONJUNCTIONS = wordSet(
  'and but or nor so because although though while when whenever where which who whose that if unless until since ' +
    'whether then how why what et mais ou qui que y pero und aber oder dass car donc quand parce और लेकिन या कि क्योंकि जो तो لكن لأن أو ثم التي الذي عندما',
);
const PREPOSITIONS = wordSet(
  'in on at to for from with without by into onto about as than through between over under after before during ' +
    'across against within inside like per dans pour avec sur à en con para por mit für von par vers sous في من إلى على عن مع بين',
);
const AUXILIARIES = wordSet('is are was were has have had can could will would should must may might does do did');
/** Hindi puts these after the word that they belong to. */
const POSTPOSITIONS = wordSet('का की के को में से पर ने तक लिए है हैं था थी थे भी ही');
const SUBJECTS = wordSet('i we you he she it they not');

/** A pause this long ends a sentence even where no full stop is written, as after a heading. */
const SENTENCE_GAP_MS = 380;

/** How badly a break between two words reads: 0 at the end of a sentence, up to 100 within a phrase. */
export function breakCost(word: Word, next: Word): number {
  if (/^[\p{Pd}\p{Pe}\p{Pf}.,;:!?%…؟،؛।]+$/u.test(next.text) || /^[\p{Ps}\p{Pi}\p{Sc}]+$/u.test(word.text)) return 100;
  if (next.startMs - word.endMs >= SENTENCE_GAP_MS) return 0;
  if (endsSentence(word.text, next.text)) return 0;
  if (/[;:—–；：؛…]\p{P}{0,20}$|^-+$/u.test(word.text)) return 4;
  if (/[,，、،)]\p{P}{0,20}$/u.test(word.text)) return 8;
  if (/^[\p{Ps}\p{Pi}]/u.test(next.text)) return 14;

  const before = word.text.toLowerCase();
  const after = next.text.toLowerCase();
  if (POSTPOSITIONS.has(after.replace(/(?<!\p{P})\p{P}+$/u, ''))) return 80;
  if (DETERMINERS.has(before) || before.endsWith('.')) return 90;
  if (PREPOSITIONS.has(before) || before === 'of' || before === 'de') return 70;
  if (CONJUNCTIONS.has(before) || SUBJECTS.has(before)) return 60;
  if (CONJUNCTIONS.has(after)) return 16;
  if (PREPOSITIONS.has(after) || POSTPOSITIONS.has(before)) return 24;
  if (/\d$|['’]s$/.test(before) || (/^\p{Lu}/u.test(word.text) && /^\p{Lu}/u.test(next.text))) return 65;
  if (AUXILIARIES.has(before)) return 46;
  if (AUXILIARIES.has(after) || SUBJECTS.has(after)) return 28;
  if (DETERMINERS.has(after)) return 32;
  // Japanese particles and endings are hiragana, and belong to the word before them.
  if (/^\p{sc=Hira}/u.test(after)) return 70;
  return /[\p{sc=Hira}的了]$/u.test(before) ? 24 : 45;
}
