export interface Reading {
  text: string;
  spoken: string[];
  unspeakable: boolean;
}

const DIGITS = 'zero one two three four five six seven eight nine'.split(' ');

/** What to say for each written word of a sentence. */
export function readSentence(words: string[]): Reading[] {
  return words.map((text) => {
    const plain = text.normalize('NFKD').replace(/\p{M}/gu, '').replace(/’/g, "'").toLowerCase();
    const spoken: string[] = plain.replace(/\d/g, (d) => ` ${DIGITS[Number(d)]} `).match(/[a-z]+('[a-z]+)?/g) ?? [];
    if (spoken.length > 0 && /[,;:]$/.test(text)) spoken.push(`${spoken.pop()},`);
    return { text, spoken, unspeakable: /(?![a-z])\p{L}/u.test(plain) };
  });
}
