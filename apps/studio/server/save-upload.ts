import { mkdirSync, rmSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { isReadableByScenes } from '../../../capture/files/confine.ts';
import { InputError } from '../../../formats/errors.ts';
import { LIMITS } from '../../../formats/limits.ts';
import { errorCode } from '../../../pipeline/files/paths.ts';

const FOLDER = 'assets';
const LARGEST_BYTES = LIMITS.mediaBytes;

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

async function* limited(body: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let bytes = 0;
  for await (const chunk of body) {
    bytes += chunk.length;
    if (bytes > LARGEST_BYTES) {
      throw new InputError(
        'too-large',
        `The file is over ${LARGEST_BYTES / 1e9} GB. Copy it into ${FOLDER}/ yourself.`,
      );
    }
    yield chunk;
  }
  if (bytes === 0) throw new InputError('bad-request', 'The file is empty.');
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
  for (let count = 1; ; count++) {
    const file = `${FOLDER}/${stem}${count === 1 ? '' : `-${count}`}${ending}`;
    const handle = await open(join(root, file), 'wx').catch((error: unknown) => {
      if (errorCode(error) !== 'EEXIST') throw error;
    });
    if (!handle) continue;
    try {
      await pipeline(limited(body), handle.createWriteStream());
      return file;
    } catch (error) {
      rmSync(join(root, file), { force: true });
      throw error;
    }
  }
}
