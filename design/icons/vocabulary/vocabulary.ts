/**
 * Icon name → the words that it stands for, in their dictionary form and separated by commas.
 * A word is a noun unless it ends in `/v` (verb) or `/a` (adjective). `word@topic` holds only in a text on that topic.
 */
export type Vocabulary = Readonly<Record<string, string>>;

/** Splits a comma-separated list of words. */
export function wordSet(list: string): ReadonlySet<string> {
  return new Set(list.split(',').map((word) => word.trim()));
}
