import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { builtInStyles } from '../../design/styles/built-in-styles.ts';
import { InputError } from '../../formats/errors.ts';
import { didYouMean } from '../../formats/nearest-name.ts';
import { parseStored } from '../../formats/parse-stored.ts';
import { type Style, styleSchema } from '../../formats/style.ts';
import { missingFile } from '../files/missing-file.ts';
import { displayPath, statIfPresent } from '../files/paths.ts';
import { decodeStored } from './project-folder.ts';

/** A built-in style by its name, or a JSON file relative to `base`, whose text is then given too. */
export function loadStyle(name: string, base: string): { style: Style; text?: string } {
  const builtIn = builtInStyles.get(name.toLowerCase());
  if (builtIn) return { style: builtIn };
  if (!/\.json$|[\\/]/i.test(name)) {
    const names = [...builtInStyles.keys()];
    const message = `There is no style "${name}".${didYouMean(name, names)} Use ${names.join(', ')}, or a .json file.`;
    throw new InputError('unknown-style', message);
  }
  const path = resolve(base, name);
  if (!statIfPresent(path)?.isFile()) throw missingFile(displayPath(path));
  const text = decodeStored(readFileSync(path));
  return { style: parseStored(styleSchema, text, displayPath(path)), text };
}
