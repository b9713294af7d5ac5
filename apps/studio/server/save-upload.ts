import { lstatSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join, parse } from 'node:path';
import { isReadableByScenes } from '../../../capture/files/confine.ts';
import { InputError } from '../../../formats/errors.ts';
import { pipeToFile } from '../../../pipeline/files/pipe-to-file.ts';
import { temporaryName } from '../../../pipeline/files/write-atomically.ts';

const FOLDER = 'assets';

/** Safe in a URL and on any file system, and never hidden. */
function plainName(name: string): { stem: string; ending: string } {
  const { name: stem, ext } = parse(name.replace(/^.*[\\/]/s, ''));
  const plain = stem.replace(/[^\p{L}\p{N}\p{M}_]+/gu, '-').replace(/^-|-$/g, '');
  return {
    stem: [...plain]
      .slice(0, 48)
      .join('')
      .replace(/^(con|prn|aux|nul|com\d|lpt\d)?$/i, 'file$1'),
    ending: /^\.[a-z\d]{1,10}$/i.test(ext) ? ext.toLowerCase() : '',
  };
}

/** Saves a file for a prop under a name that is free, and returns its path in the project. */
export async function saveUpload(root: string, name: string, body: AsyncIterable<Uint8Array>): Promise<string> {
  if (!isReadableByScenes(root, FOLDER)) {
    throw new InputError(
      'bad-request',
      `${FOLDER}/ is a link that leads out of the project, so nothing is saved there.`,
    );
  }
  const { stem, ending } = plainName(name);
  mkdirSync(join(root, FOLDER), { recursive: true });
  const partial = temporaryName(join(root, FOLDER, stem));
  try {
    await pipeToFile(body, partial);
    for (let count = 1; ; count++) {
      const file = `${FOLDER}/${stem}${count === 1 ? '' : `-${count}`}${ending}`;
      if (lstatSync(join(root, file), { throwIfNoEntry: false })) continue;
      renameSync(partial, join(root, file));
      return file;
    }
  } finally {
    rmSync(partial, { force: true });
  }
}
