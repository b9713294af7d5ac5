export const IMAGE_ENDING = /\.(svg|png|jpe?g|webp|gif|avif)$/i;

/** Whether a file starts as a PNG, JPEG, WebP, GIF or AVIF does, whatever its name. */
export function isRaster(bytes: Buffer): boolean {
  return /^(89504e47|ffd8ff|47494638|52494646.{8}57454250|.{8}66747970617669)/.test(bytes.toString('hex', 0, 12));
}
