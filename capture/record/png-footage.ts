import { open } from 'node:fs/promises';
import type { Picture } from './encode-segment.ts';

/*
 * Exact footage is a file of PNG pictures, each after its length in four bytes. A length of 0 repeats the picture
 * before it. In memory, a repeat is the same `Buffer` again.
 */
const LENGTH_BYTES = 4;

export async function writePngFootage(path: string, pictures: AsyncIterable<Picture>): Promise<void> {
  const file = await open(path, 'w');
  try {
    for await (const { bytes, isNew } of pictures) {
      const length = Buffer.alloc(LENGTH_BYTES);
      if (isNew) length.writeUInt32BE(bytes.length);
      await file.appendFile(length);
      if (isNew) await file.appendFile(bytes);
    }
  } finally {
    await file.close();
  }
}

/** Every frame of these files, one at a time. */
export async function* readPngFootage(parts: { path: string }[]): AsyncIterable<Buffer> {
  const length = Buffer.alloc(LENGTH_BYTES);
  for (const { path } of parts) {
    const file = await open(path);
    try {
      let picture = Buffer.alloc(0);
      while ((await file.read(length, 0, LENGTH_BYTES)).bytesRead > 0) {
        if (length.readUInt32BE() > 0) {
          picture = Buffer.alloc(length.readUInt32BE());
          await file.read(picture, 0, picture.length);
        }
        yield picture;
      }
    } finally {
      await file.close();
    }
  }
}
