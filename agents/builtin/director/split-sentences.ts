import { speakingTimeMs } from './speaking-time.ts';

/** A stretch of narration that is never cut. Its text ends with the space or newline that followed it. */
export interface Sentence {
  text: string;
  /** False where a long sentence had to be cut. */
  complete: boolean;
}

const MAX_SENTENCE_MS = 14_000;
const ABBREVIATION =
  /(?:^|[\s(])(?:Mr|Mrs|Ms|Dr|Prof|St|Mt|Sr|Sra|Jr|Mme|Gen|Capt|Sen|Rev|[Ff]ig|Eq|vs|cf|approx|ca|[eE]\.g|[iI]\.e|z\. ?B|bzw|\p{Lu}|(?:\p{Lu}\.){1,3}\p{Lu})\. $/u;
const CONJUNCTION = /^(?:and|but|or|so|because|which|while|when|where|although|unless|until|then|that)\b/i;

/** Cuts text at sentence ends and newlines, and a very long sentence at its clauses. The parts join back exactly. */
export function splitSentences(text: string, language: string): Sentence[] {
  const locale = language === 'und' ? 'en' : language;
  const sentences: string[] = [];
  let last = '';
  let tail = '';
  const segmenter = new Intl.Segmenter(locale, { granularity: 'sentence' });
  // The segmenter copies its whole input for each segment, so it is given short stretches.
  const stretches = text.split(/(?<=[.!?] )(?=\p{Lu})|(?<=\n)|(?<=。)(?=\p{L})/u);
  for (const { segment } of stretches.flatMap((stretch) => [...segmenter.segment(stretch)])) {
    const ended = /[\s。！？」]$/.test(tail) && !ABBREVIATION.test(tail) && !/^[\p{Ll}]/u.test(segment);
    const numbered = /(?:No|pp?|Vol|Ch)\. $/.test(tail) && /^\d/.test(segment);
    const worded = /[\p{L}\p{N}]/u.test(tail) && /[\p{L}\p{N}]/u.test(segment);
    if (tail.endsWith('\n') || (ended && worded && !numbered)) {
      sentences.push(last);
      last = '';
      tail = '';
    }
    last += segment;
    tail = (tail + segment).slice(-16);
  }
  if (last) sentences.push(last);
  return sentences.flatMap((sentence) =>
    splitClauses(sentence, locale).map((part, index, parts) => ({ text: part, complete: index === parts.length - 1 })),
  );
}

/** Halves a sentence at the strongest break near its middle, until the parts are short enough. */
function splitClauses(sentence: string, locale: string): string[] {
  if (speakingTimeMs(sentence) <= MAX_SENTENCE_MS) return [sentence];
  let breaks = [...sentence.matchAll(/(?:\s+|[、，；])(?=\S)/g)].map((match) => match.index + match[0].length);
  if (breaks.length < sentence.length / 60) {
    const from = Math.max(0, Math.floor(sentence.length / 2) - 100);
    const words = [...new Intl.Segmenter(locale, { granularity: 'word' }).segment(sentence.slice(from, from + 200))];
    const unspaced = words.filter(({ segment }) => /^[\u0e00-\u0eff\u3041-\u9fff]/.test(segment));
    breaks = [...breaks, ...unspaced.map(({ index }) => from + index)];
  }
  let best = { at: 0, cost: Infinity };
  for (const at of breaks) {
    const before = sentence.slice(Math.max(0, at - 3), at).trimEnd();
    const joins = CONJUNCTION.test(sentence.slice(at, at + 10));
    const weakness = /[;:—；.]$/.test(before)
      ? 0
      : /[,、，،]$/.test(before)
        ? joins
          ? 0.05
          : 0.15
        : joins
          ? 0.3
          : 0.5;
    const cost = weakness + Math.abs(at / sentence.length - 0.5) * 1.2;
    if (at > 0 && cost < best.cost) best = { at, cost };
  }
  if (best.at === 0) return [sentence];
  return [sentence.slice(0, best.at), sentence.slice(best.at)].flatMap((part) => splitClauses(part, locale));
}
