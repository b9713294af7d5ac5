import { francAll } from 'franc-min';

const ENGLISH = new Set(
  `the of and to is are that it for with you your this these on be by from at or not we they he she what how why when
  which can has have its it's our their but if then than into each one were does there about`.split(/\s+/),
);

/** Frequent words of other languages in Latin letters that are rare in English, even as jargon. */
const FOREIGN = new Set(
  `le la les des du de un une est et que qui dans pour pas sur avec nous vous ce cette sont il elle je au aux bonjour
  el los las una es y en por para con del se como pero muy hola esta este su lo al
  der die das und ist nicht ein eine einen mit von zu den dem sich auf wir sie ich wie wird sind auch im
  di che non della sono gli uma um em da dos mais het een van niet zijn voor dat op
  och att det som og er ikke jest nie na bir ve bu yang dan ini itu untuk dengan ang ng mga`.split(/\s+/),
);

const WRITING_SYSTEMS = 'Hebr Grek Armn Geor Thai Khmr Laoo Sinh Tibt Ethi Cyrl Arab Deva Hani'.split(' ');

/** The BCP 47 tag of a text's language. English unless there is good evidence for another. */
export function detectLanguage(text: string): string {
  const sample = text.slice(0, 4000);
  const latin = sample.match(/\p{Script=Latin}+/gu) ?? [];
  const others = sample.replace(/[^\p{L}\p{M}\s]|\p{Script=Latin}/gu, '');
  // Two or three letters of another writing system weigh as much as a word, since jargon stays in Latin letters.
  if (others.replace(/\s/g, '').length > latin.length * 2.5) {
    if (/[\p{Script=Hiragana}\p{Script=Katakana}]/u.test(others)) return 'ja';
    const [best = 'und'] = francAll(others, { minLength: 1 })[0] ?? [];
    if (best !== 'und') return toTag(best);
    const system = WRITING_SYSTEMS.find((name) => new RegExp(`\\p{Script=${name}}`, 'u').test(others));
    return system ? new Intl.Locale(`und-${system}`).maximize().language : 'und';
  }
  const words = sample.match(/\p{L}+(?:'s)?/gu) ?? [];
  const english = words.filter((word) => ENGLISH.has(word.toLowerCase())).length;
  // Capitals are left out of the count, since names such as Los Angeles are at home in English.
  const foreign = words.filter((word) => FOREIGN.has(word) || /^[a-z]*[ß-öø-ɏḀ-ỿ]/.test(word)).length;
  const unmistakable = words.filter((word) => /^(?:the|and|you|with|that|this)$/i.test(word)).length;
  if (unmistakable > words.length / 15) return 'en';
  if (english * 2 >= foreign && english > words.length / 20) return 'en';
  const ranked = francAll(sample);
  const englishScore = ranked.find(([code]) => code === 'eng')?.[1] ?? 1;
  const opens = words[0] !== undefined && FOREIGN.has(words[0].toLowerCase()) && /^\p{Lu}\p{Ll}/u.test(words[0]);
  const evident = foreign + Number(opens) >= 2 && foreign >= words.length / 8 && foreign > english * 2;
  if (!evident && !(words.length >= 30 && englishScore < 0.75)) return 'en';
  // On a sentence or two, a small language often edges out its widely used neighbour.
  const likely = ranked.find(([code, score]) => /^(fra|spa|deu|por|ita)$/.test(code) && score > 0.93);
  const [best = 'und'] = (words.length < 30 && likely) || ranked[0] || [];
  return best === 'und' ? 'en' : toTag(best);
}

/** The tag for a declared language, given as a tag ("pt_BR") or by name ("French", "Deutsch"). */
export function readLanguage(declared: string): string | undefined {
  if (/^[a-z]{2,3}([-_][a-z\d]{2,8})*$/i.test(declared)) {
    try {
      return Intl.getCanonicalLocales(declared.replaceAll('_', '-'))[0];
    } catch {
      return undefined;
    }
  }
  const names = declared.toLowerCase().split(/[\s(),]+/);
  const inEnglish = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
  const letters = [...'abcdefghijklmnopqrstuvwxyz'];
  const tags = letters.flatMap((first) => letters.map((second) => first + second)).filter((tag) => inEnglish.of(tag));
  const named = (name: string | undefined) => name !== undefined && names.includes(name.toLowerCase());
  const found =
    tags.find((tag) => named(inEnglish.of(tag))) ??
    Intl.DisplayNames.supportedLocalesOf(tags).find((tag) =>
      named(new Intl.DisplayNames(tag, { type: 'language' }).of(tag)),
    );
  return found && toTag(found);
}

function toTag(code: string): string {
  return Intl.getCanonicalLocales(code)[0] ?? code;
}
