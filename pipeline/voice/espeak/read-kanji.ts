import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { InputError } from '../../../formats/errors.ts';

interface Tokenizer {
  tokenize(text: string): { surface_form: string; pronunciation?: string }[];
}

interface Kuromoji {
  builder(options: { dicPath: string }): { build(done: (error: unknown, tokenizer: Tokenizer) => void): void };
}

const require = createRequire(import.meta.url);
let dictionary: Promise<Tokenizer> | undefined;

function loadDictionary(): Promise<Tokenizer> {
  return new Promise((resolve, reject) => {
    const missing = new InputError(
      'missing-package',
      'espeak-ng reads only kana, and the dictionary that gives it the readings of kanji is not installed. ' +
        'Run `npm install kuromoji` where Scenewright is installed, or use `--voice none`.',
    );
    try {
      const dicPath = join(dirname(require.resolve('kuromoji/package.json')), 'dict');
      const kuromoji: Kuromoji = require('kuromoji');
      kuromoji.builder({ dicPath }).build((error, tokenizer) => (error ? reject(missing) : resolve(tokenizer)));
    } catch {
      reject(missing);
    }
  });
}

/** Japanese words as they are pronounced, in kana. They are read together, since a kanji's reading depends on its neighbours. */
export async function readKanji(words: string[]): Promise<string[]> {
  if (!words.some((word) => /\p{sc=Han}/u.test(word))) return words;
  dictionary ??= loadDictionary();
  const readings = words.map(() => '');
  const owners = words.flatMap((word, index) => Array<number>(word.length).fill(index));
  let position = 0;
  for (const { surface_form: written, pronunciation = written } of (await dictionary).tokenize(words.join(''))) {
    // A token that covers several words shares its syllables out among them.
    const syllables = pronunciation.match(/.[ァィゥェォャュョー]*/gsu) ?? [];
    syllables.forEach((syllable, index) => {
      const owner = owners[position + Math.floor((index * written.length) / syllables.length)] ?? words.length - 1;
      readings[owner] += syllable;
    });
    position += written.length;
  }
  // espeak-ng would say "Chinese letter" for a kanji that the dictionary lacks.
  return readings.map((reading) => reading.replace(/\p{sc=Han}/gu, ''));
}
