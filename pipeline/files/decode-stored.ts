import { isUtf8 } from 'node:buffer';
import type { z } from 'zod';
import { InputError } from '../../formats/errors.ts';
import { parseStored } from '../../formats/parse-stored.ts';
import { nameBinary } from '../script/name-binary.ts';

/** Windows PowerShell and Notepad save UTF-16. With no mark, the zero in its first, Latin, letter tells the order. */
function encodingOf([first, second]: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : 'utf-8';
}

/** A stored file's text, with its byte-order mark. */
export function decodeStored(bytes: Buffer): string {
  return new TextDecoder(encodingOf(bytes), { ignoreBOM: true }).decode(bytes);
}

/** As `parseStored`, from a file's bytes. It never guesses at an encoding, since a wrong letter would be shown. */
export function parseStoredBytes<Schema extends z.ZodType>(schema: Schema, bytes: Buffer, file: string) {
  const kind = nameBinary(bytes);
  if (kind) {
    const message = `${file} is ${kind.name}, not JSON. Write it in a plain-text editor, and save it as UTF-8.`;
    throw new InputError('binary-file', message, { file });
  }
  const text = decodeStored(bytes);
  const isText = !text.includes('\0') && (encodingOf(bytes) !== 'utf-8' || isUtf8(bytes));
  if (isText) return parseStored(schema, text, file);
  const line = text.slice(0, text.search(/[\0\ufffd]/)).split('\n').length;
  const message = `${file} is not UTF-8 text (see line ${line}). Save it as UTF-8 and run again.`;
  throw new InputError('unknown-encoding', message, { file, line });
}
