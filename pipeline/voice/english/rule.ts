/** What surrounds a written word. Neighbours come without their quotes and closing punctuation. */
export interface Context {
  /** Empty at the start of a sentence, or after a pause. */
  before: string;
  twoBefore: string;
  /** Empty at the end of a sentence, or before a pause. */
  after: string;
  /** The words around are in capitals too, so capitals don't mark an acronym. */
  shouted: boolean;
  /** The sentence has an equals sign, so a hyphen subtracts. */
  equation: boolean;
}

/** A pattern that is tried at each place in a word, and what to say for it, or undefined to try the next rule. */
export type Rule = [pattern: RegExp, say: (groups: (string | undefined)[], context: Context) => string | undefined];

export const rule = (pattern: string | RegExp, say: Rule[1]): Rule => [new RegExp(pattern, 'uy'), say];
