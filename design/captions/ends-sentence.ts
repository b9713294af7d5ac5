const ALWAYS_LEADS_ON = /^(mr|mrs|ms|dr|prof|st|mt|gen|sen|rev|capt|lt|sgt|vs|cf|e\.g|i\.e|approx|ca|viz)\.$/i;
const LEADS_A_NUMBER = /^(no|nos|fig|eq|vol|ch|p|pp|c|jan|feb|mar|apr|jun|jul|aug|sept?|oct|nov|dec)\.$/i;
const MAY_END = /^(etc|inc|ltd|corp|co|jr|sr|ave|rd|dept|al|ft|in|lbs?|oz|min|sec|hrs?|sq|(\p{L}+\.)+\p{L})\.$/iu;
const INITIALS = /^(\p{Lu}\.)+$/u;
const SENTENCE_OPENER =
  /^(A|An|The|It|Its|In|This|That|These|They|We|You|He|She|But|And|So|Then|Now|If|When|Each)\b(?!\.)/;

/** Whether a sentence ends with `word`. The full stop of "Dr." or "J. K." ends none. */
export function endsSentence(word: string, next: string | undefined): boolean {
  const bare = word.replace(/^[\p{Ps}\p{Pi}"'\s]+|[\p{Pe}\p{Pf}"'\s]{1,20}$/gu, '');
  if (!/[.!?…。！？؟।॥۔]$/.test(bare)) return false;
  if (next === undefined) return true;
  const following = next.replace(/^[\p{Ps}\p{Pi}"'\s]+/u, '');
  const goesOnInLowerCase = /^\p{Ll}+(?![\p{L}])/u.test(following);
  if (!bare.endsWith('.') || bare.endsWith('..')) return !goesOnInLowerCase;
  // "ms." is a unit, and "Ms." a title.
  if (ALWAYS_LEADS_ON.test(bare) && bare !== 'ms.') return false;
  if (LEADS_A_NUMBER.test(bare) && bare !== 'no.' && /^\d/.test(following)) return false;
  if (INITIALS.test(bare)) return SENTENCE_OPENER.test(following);
  return !(goesOnInLowerCase && MAY_END.test(bare));
}
