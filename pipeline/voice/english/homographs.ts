import { table } from './table.ts';

/** Each word as a noun or an adjective, then as a verb. */
const HOMOGRAPHS = table(`
  use Y UW1 S | Y UW1 Z; uses Y UW1 S IH0 Z | Y UW1 Z IH0 Z; close K L OW1 S | K L OW1 Z; live L AY1 V | L IH1 V;
  lives L AY1 V Z | L IH1 V Z; record R EH1 K ER0 D | R IH0 K AO1 R D; records R EH1 K ER0 D Z | R IH0 K AO1 R D Z;
  present P R EH1 Z AH0 N T | P R IY0 Z EH1 N T; object AA1 B JH EH0 K T | AH0 B JH EH1 K T;
  objects AA1 B JH EH0 K T S | AH0 B JH EH1 K T S; project P R AA1 JH EH0 K T | P R AH0 JH EH1 K T;
  projects P R AA1 JH EH0 K T S | P R AH0 JH EH1 K T S; increase IH1 N K R IY2 S | IH0 N K R IY1 S;
  decrease D IY1 K R IY2 S | D IH0 K R IY1 S; progress P R AA1 G R EH2 S | P R AH0 G R EH1 S;
  contract K AA1 N T R AE2 K T | K AH0 N T R AE1 K T; conduct K AA1 N D AH0 K T | K AH0 N D AH1 K T;
  separate S EH1 P ER0 AH0 T | S EH1 P ER0 EY2 T; estimate EH1 S T AH0 M AH0 T | EH1 S T AH0 M EY2 T;
  wind W IH1 N D | W AY1 N D; winds W IH1 N D Z | W AY1 N D Z; wound W UW1 N D | W AW1 N D;
  perfect P ER1 F IH0 K T | P ER0 F EH1 K T; subject S AH1 B JH IH0 K T | S AH0 B JH EH1 K T
`);
const USUALLY_VERBS = /^(uses?|live)$/;
const BEFORE_A_VERB = /^(to|i|we|you|they|he|she|it|who|can|could|will|would|should|must|may|might|let's|\w+n't)$/;
const BEFORE_A_NOUN = /^(an?|the|my|your|his|her|its|our|their|of|in|for|no|many|is|are|go|goes|went|(?!let)\w+'s)$/;
const BEFORE_AN_OBJECT = /^(an?|the|your|it|them)$/;

/** The phones of a word that is said in two ways, guessed from the words beside it. */
export function homographPhones(word: string, before: string, after: string): string | undefined {
  if (word === 'read') {
    const past = /^(ha(ve|s|d|ving)|is|are|was|were|be|been|being|gets?|already|he|she|\w+'ve)$/.test(before);
    return past ? 'R EH1 D' : 'R IY1 D';
  }
  if (word === 'lead') {
    const metal = /^(of|like|and|into|from)$/.test(before) && !/^(to|the|an?)$/.test(after);
    return metal || /^(pipes?|paint|poisoning|acid|atoms?)$/.test(after) ? 'L EH1 D' : 'L IY1 D';
  }
  const [noun, verb] = HOMOGRAPHS.get(word)?.split(' | ') ?? [];
  if (!noun || BEFORE_A_NOUN.test(before)) return noun;
  if (word === 'lives' && /^(in|on|at|inside|near|here|there)$/.test(after)) return verb;
  return BEFORE_A_VERB.test(before) || BEFORE_AN_OBJECT.test(after) || USUALLY_VERBS.test(word) ? verb : noun;
}
