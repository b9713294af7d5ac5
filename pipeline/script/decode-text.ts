import { InputError } from '../../formats/errors.ts';
import { decodeLegacy } from './decode-legacy.ts';
import { nameBinary } from './name-binary.ts';

export interface DecodedText {
  /** Composed (NFC), with LF line ends and no byte-order mark. */
  text: string;
  encoding: string;
  /** True when the file does not mark its encoding and is not UTF-8. */
  guessed: boolean;
}

/** Reads a text file's bytes, however it was saved. Throws an InputError if it is empty, binary or ambiguous. */
export function decodeText(bytes: Uint8Array, file: string): DecodedText {
  const kind = nameBinary(bytes);
  if (kind) throw new InputError('binary-file', `${file} is ${kind.name}, not a text file. ${kind.fix}`, { file });
  const decoded = decodeUnicode(bytes, file) ?? decodeLegacy(bytes, file);
  const text = decoded.text
    .replace(/\r\r?\n|\r/g, '\n')
    .replaceAll('\ufeff', '')
    .normalize('NFC');
  if (!text.trim()) {
    throw new InputError('empty-file', `${file} is empty. Write the words to be spoken in it.`, { file });
  }
  return { ...decoded, text };
}

function decodeUnicode(bytes: Uint8Array, file: string): DecodedText | undefined {
  const binary = () =>
    new InputError('binary-file', `${file} is a binary file, not text. Give a .md or .txt file saved as UTF-8.`, {
      file,
    });
  const mark = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  if (mark === 'fffe0000' || mark === '0000feff') {
    throw new InputError('unknown-encoding', `${file} is in UTF-32. Save it as UTF-8.`, { file });
  }
  if (/^(fffe|feff)/.test(mark)) {
    const encoding = mark.startsWith('fffe') ? 'UTF-16LE' : 'UTF-16BE';
    const text = decodeStrictly(bytes, encoding);
    if (text === undefined || hasControls(text)) throw binary();
    return { text, encoding, guessed: false };
  }
  const latin1 = Buffer.from(bytes).toString('latin1');
  if (hasControls(latin1)) {
    const unmarked = decodeUnmarkedUtf16(bytes);
    if (unmarked) return unmarked;
    const lines = latin1.split('\n');
    const line = lines.findIndex(hasControls) + 1;
    if (lines.filter(hasControls).length > lines.length / 4) throw binary();
    const message = `${file}, line ${line}: there is a control character here, as in a binary file. Delete it, or paste the text into a new file.`;
    throw new InputError('binary-file', message, { file, line });
  }
  const text = decodeStrictly(bytes, 'UTF-8');
  return text === undefined ? undefined : { text, encoding: 'UTF-8', guessed: false };
}

/** Spaces and line ends put a zero in every writing system, and their side tells the byte order. */
function decodeUnmarkedUtf16(bytes: Uint8Array): DecodedText | undefined {
  const readings = ['UTF-16LE', 'UTF-16BE'].flatMap((encoding) => {
    const text = decodeStrictly(bytes, encoding);
    if (text === undefined || hasControls(text) || /[\p{Cn}\p{Co}]/u.test(text)) return [];
    const common = text.match(/[\n -~、。]/g)?.length ?? 0;
    return common > text.length / 40 ? [{ text, encoding, common }] : [];
  });
  const best = readings.sort((a, b) => b.common - a.common)[0];
  return best && { text: best.text, encoding: best.encoding, guessed: true };
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Tabs, page breaks, a terminal's colour codes and the end-of-file mark of DOS are text; the other C0 controls are not. */
function hasControls(text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 9 || (code > 13 && code < 32 && code !== 0x1a && !text.startsWith('\x1b[', index))) return true;
  }
  return false;
}
