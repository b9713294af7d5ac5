import { createRequire } from 'node:module';
import { InputError } from '../../formats/errors.ts';

/** Bytes 0x80–0x9F. Some releases of Node 20 decode "windows-1252" as Latin-1, which has controls there. */
const WINDOWS_1252 = '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ';

/** What another code page looks like when it is read as Windows-1252. */
const MISREAD = [
  /\ufffd/,
  /(?:[¡-ª¬-ºÀ-ÿƒˆ˜‹›ŠšŒœŽžŸ¼-¿][‘-„«»]?){4}/,
  /ƒ[A-Z]/,
  /[a-z][À-ÖØ-ÞŠŒŽŸƒˆ˜‚„‡]/,
  /[a-z][¡-¬¯±³¶¸¹»-¿][a-z]/,
  /(?<!\S)[ÐÑ](?!\S)/,
  /[‚ƒ][\u00a1-\uffff]{3}/,
];

/** Reads bytes that are not Unicode as Windows-1252, or refuses them if they seem to be in another code page. */
export function decodeLegacy(bytes: Uint8Array, file: string): { text: string; encoding: string; guessed: boolean } {
  const latin1 = Buffer.from(bytes).toString('latin1');
  const text = latin1.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
  const refuse = (problem: string, line: number) =>
    new InputError('unknown-encoding', `${file} ${problem} (see line ${line}). Save it as UTF-8 and run again.`, {
      file,
      line,
    });
  const lineAt = (source: string, index: number) => source.slice(0, Math.max(0, index)).split('\n').length;

  const utf8 = Buffer.from(bytes).toString('utf8');
  const broken = utf8.match(/\ufffd/g)?.length ?? 0;
  const whole = utf8.match(/[\u0080-\ufffc]/g)?.length ?? 0;
  if (whole >= broken || /\xe2\x80[\x90-\xa6]|^\xef\xbb\xbf/.test(latin1)) {
    throw refuse('mixes UTF-8 with another encoding', lineAt(utf8, utf8.indexOf('\ufffd')));
  }

  const chardet: typeof import('chardet') = createRequire(import.meta.url)('chardet');
  const guesses = chardet.analyse(bytes);
  const [guess] = guesses;
  const western = guesses.find(({ name }) => /^(ISO-8859-1|windows-1252|ASCII|UTF.*)$/.test(name));
  const other = guess === western ? undefined : guess?.name;
  const misreadAt = MISREAD.map((pattern) => text.search(pattern)).find((index) => index >= 0);
  // A guess from a few letters is noise: "café" in an English script must not make it Czech.
  // Nor is a narrow lead enough: a short French text scores a little higher as Romanian.
  const needed = Math.max(15, (western?.confidence ?? 0) * 1.2);
  const accented = text.match(/[À-ÿ]/g)?.length ?? 0;
  const sure = other && (guess?.confidence ?? 0) >= needed && accented > Math.max(2, text.length / 25);
  if (misreadAt !== undefined || sure) {
    throw refuse(
      `is in a legacy encoding other than Windows-1252${other ? `, perhaps ${other}` : ''}`,
      lineAt(text, misreadAt ?? text.search(/[À-ÿ]/)),
    );
  }
  return { text, encoding: 'Windows-1252', guessed: true };
}
