import { splitWords } from '../split-words.ts';

/** Under every vendor's limit in every script: OpenAI takes 4,096 characters or 2,000 tokens. */
const MAX_BYTES = 3000;

/** The text, unchanged, in as few requests as fit. It is cut after a sentence where it can be, else after a word. */
export function splitPassages(text: string): string[] {
  const passages: string[] = [];
  let [start, position, sentenceEnd] = [0, 0, 0];
  for (const sentence of splitWords(text)) {
    for (const word of sentence) {
      const wordStart = position;
      for (const part of word.split(/\s+/)) position = text.indexOf(part, position) + part.length;
      if (wordStart === start || Buffer.byteLength(text.slice(start, position)) <= MAX_BYTES) continue;
      const end = sentenceEnd > start ? sentenceEnd : wordStart;
      passages.push(text.slice(start, end));
      start = end;
    }
    sentenceEnd = position;
  }
  return [...passages, text.slice(start)].map((passage) => passage.trim()).filter(Boolean);
}
