const WORDS: Record<string, string> = {
  carried: 'how the things that it carries over end the scene before',
  timing: 'the times of its words',
  size: "the frame's size",
  idea: "the scene's idea",
};

/** The names of a file's inputs in the ledger, as a user would call them. */
export function describeInputs(names: string[]): string {
  return new Intl.ListFormat('en').format(names.map((name) => WORDS[name] ?? `the ${name}`));
}
