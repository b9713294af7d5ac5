import { closeSync, openSync, readSync } from 'node:fs';
import { imageDimensionsFromData } from 'image-dimensions';
import { InputError } from '../../formats/errors.ts';
import { LIMITS } from '../../formats/limits.ts';
import { shownPath } from '../bundle/scene-error.ts';
import { refuseLargeFile } from './refuse-large-file.ts';

/** A JPEG's size comes after its thumbnail and colour profile. */
const HEAD_BYTES = 1 << 20;
/** A clip or a sound is read in parts, and may be any size. */
const IMAGE_OR_FONT = /\.(svg|png|jpe?g|webp|gif|avif|woff2?|[ot]tf)$/i;

function sizeOf(path: string): { width: number; height: number } | undefined {
  const head = Buffer.allocUnsafe(HEAD_BYTES);
  const handle = openSync(path, 'r');
  try {
    return imageDimensionsFromData(head.subarray(0, readSync(handle, head)));
  } catch (error) {
    // A file that is cut short is named by whoever shows it.
    if (error instanceof RangeError) return undefined;
    throw error;
  } finally {
    closeSync(handle);
  }
}

/** Throws if an image has too many bytes or pixels. A small file can hold more pixels than a browser has memory for. */
export function refuseLargeImage(path: string): void {
  refuseLargeFile(path);
  const { width = 0, height = 0 } = sizeOf(path) ?? {};
  if (width * height <= LIMITS.imagePixels) return;
  const file = shownPath('.', path);
  const message = `${file} is ${width}x${height}, and the limit for an image is ${LIMITS.imagePixels / 1e6} megapixels. Export it at a smaller size.`;
  throw new InputError('file-too-large', message, { file });
}

/** Why a file that a scene asks for is past a limit. One that can't be read is for the page to report. */
export function whyTooLarge(path: string): InputError | undefined {
  try {
    if (IMAGE_OR_FONT.test(path)) refuseLargeImage(path);
  } catch (error) {
    if (error instanceof InputError) return error;
  }
  return undefined;
}
