import { renameSync } from 'node:fs';
import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../formats/errors.ts';
import type { Run } from '../../formats/progress.ts';
import { digestOf } from '../files/digest.ts';
import { namingPath, partialName } from '../files/scratch.ts';
import { PNG_HEAD_BYTES, pngChunk, taggedSrgb, withChunk } from './png-chunks.ts';
import { SequenceNames } from './sequence-names.ts';

/** A frame is signed with a digest of its name and bytes, so one that was edited or renamed is no longer ours. */
function signature(name: string, png: Buffer): Buffer {
  return pngChunk('tEXt', Buffer.from(`Software\0Scenewright ${digestOf([name, digestOf(png)])}`));
}

const SIGNED_HEAD_BYTES = PNG_HEAD_BYTES + signature('', Buffer.alloc(0)).length;

function isSigned(name: string, file: Buffer): boolean {
  const png = Buffer.concat([file.subarray(0, PNG_HEAD_BYTES), file.subarray(SIGNED_HEAD_BYTES)]);
  return signature(name, png).equals(file.subarray(PNG_HEAD_BYTES, SIGNED_HEAD_BYTES));
}

/** The files that are named like frames of the sequence. Throws if one that isn't ours is in the way of a new frame. */
export async function earlierFrames(output: string, frames: number): Promise<{ own: string[]; others: string[] }> {
  const names = new SequenceNames(output);
  const found = { own: [] as string[], others: [] as string[] };
  for (const entry of await readdir(names.folder, { withFileTypes: true }).catch(() => [])) {
    const frame = names.frameOf(entry.name);
    if (frame === undefined) continue;
    const file = join(names.folder, entry.name);
    const bytes = entry.isFile() ? await readFile(file).catch(() => undefined) : undefined;
    const isOwn = bytes !== undefined && isSigned(entry.name, bytes);
    if (!isOwn && frame < frames) {
      const message = `Cannot write ${file}: it exists, and was edited or not written by Scenewright. Move it, or choose another name.`;
      throw new InputError('unwritable-output', message, { file });
    }
    found[isOwn ? 'own' : 'others'].push(entry.name);
  }
  return found;
}

/** All of them or none. It is synchronous so that no signal's handler runs halfway. */
function moveAll(moves: { from: string; to: string }[]): void {
  const done: typeof moves = [];
  try {
    for (const move of moves) {
      renameSync(move.from, move.to);
      done.push(move);
    }
  } catch (error) {
    for (const { from, to } of done.reverse()) renameSync(to, from);
    throw error;
  }
}

/** Writes the frames aside, and only then puts them in the place of an earlier sequence's. */
export async function writePngSequence(output: string, pictures: AsyncIterable<Buffer>, run: Run): Promise<void> {
  const names = new SequenceNames(output);
  const staging = partialName(output);
  await mkdir(join(staging, 'earlier'), { recursive: true });
  try {
    const written: string[] = [];
    for await (const picture of pictures) {
      run.signal?.throwIfAborted();
      const [name, png] = [names.nameOf(written.length), taggedSrgb(picture)];
      await writeFile(join(staging, name), withChunk(png, signature(name, png)));
      written.push(name);
    }
    const { own, others } = await earlierFrames(output, written.length);
    run.signal?.throwIfAborted();
    moveAll([
      ...own.map((name) => ({ from: join(names.folder, name), to: join(staging, 'earlier', name) })),
      ...written.map((name) => ({ from: join(staging, name), to: join(names.folder, name) })),
    ]);
    if (others.length === 0) return;
    const which = others.length === 1 ? `${others[0]} is` : `${others[0]} and ${others.length - 1} more are`;
    const message = `${which} named like the sequence's frames, but edited or not written by Scenewright, and so left in place.`;
    run.onProgress?.({ type: 'notice', level: 'warning', message });
  } catch (error) {
    throw namingPath(error, names.folder);
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
}
