const wordSet = (words: string) => new Set(words.trim().split(/\s+/));

/** Short words that stay words in capitals. Any other of up to three letters is spelled. */
const SAID_AS_WORDS = wordSet(`
  ram rom gif pin sim lan wan nat zip led dos cad sar cop max min null
  the and not but all any are was for you yes now new one two six ten how why can big bad end off out our too way far
  get put set let add top hot old own few lot see try fun run red has had did its his her she may yet key tip bee sun
  no do go so to of on is be by my we if or in at an as up me he
`);
/** These look like words and are not. */
const SPELLED = wordSet(`
  api cpu gpu tpu url uri usb ui ux ai ip os io iot cli ide ssd dns dna rna usa uk eu ceo faq aws iso npm css diy
  ucla usda ieee uuid oecd iaea ipcc adhd ncaa nypd hdmi ecmp ascp espn ymca aclu naacp usps rsvp lgbt nasb isbn imdb
`);
const PRONOUNCEABLE =
  /^(?:[^aeiouy]|[bcfgps]l|[bcdfgpt]r|[cpstw]h|s[ckmnptw]|s[cpt]r|sch|thr|[dt]w|kn|wr)?[aeiouy](?![a-z]*[^aeiouy]{5})/;

/** The letter A is "ay", since "a" is the article. */
export const spell = (letters: string): string =>
  [...letters.toLowerCase()].map((letter) => (letter === 'a' ? 'ay' : letter)).join(' ');

/** Says a run of letters and apostrophes: a word, an acronym, or several of them in camelCase. */
export function sayLetters(letters: string, shouted: boolean): string {
  const [, stem = letters, ending = ''] = /^(.+?)('s|'S|(?<=[A-Z]{2})s)$/.exec(letters) ?? [];
  const parts = stem.split(/(?<=[a-z])(?<!^Ma?c)(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})(?![A-Z]s[A-Z])/);
  const said = parts.map((part) => sayPart(part, shouted, parts.length > 1)).join(' ');
  return ending ? `${said}'s` : said;
}

function sayPart(part: string, shouted: boolean, inCompound: boolean): string {
  const lower = part.toLowerCase();
  if (part.includes("'")) return lower;
  if (part.length === 1) return inCompound ? spell(part) : lower;
  if (SPELLED.has(lower)) return spell(part);
  // Flite guesses at an abbreviation with no vowel, and takes "dr" for "drive".
  if (!/[aeiouy]/.test(lower)) return /^(nth|hmm+|shh+)$/.test(lower) ? lower : spell(part);
  if (part !== part.toUpperCase() || SAID_AS_WORDS.has(lower)) return lower;
  return (shouted || part.length > 3) && PRONOUNCEABLE.test(lower) ? lower : spell(part);
}
