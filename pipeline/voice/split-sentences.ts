import { endsSentence } from '../../design/captions/ends-sentence.ts';

/** The whitespace-separated words of each sentence, as written. The end of a line ends a sentence. */
export function splitSentences(text: string): string[][] {
  const sentences: string[][] = [];
  for (const line of text.split(/[\n\r\u2028\u2029]/)) {
    const words = line.split(/\s+/).filter(Boolean);
    let first = 0;
    words.forEach((word, index) => {
      const next = words[index + 1];
      if (next !== undefined && !endsSentence(word, next)) return;
      sentences.push(words.slice(first, index + 1));
      first = index + 1;
    });
  }
  return sentences;
}
