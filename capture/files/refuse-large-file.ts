import { statSync } from 'node:fs';
import { InputError } from '../../formats/errors.ts';
import { formatBytes, LIMITS } from '../../formats/limits.ts';
import { shownPath } from '../bundle/scene-error.ts';

const KINDS: [ending: RegExp, name: string, bytes: number, fix: string][] = [
  [/\.svg$/i, 'an SVG', LIMITS.textBytes, 'Simplify it, or export it as a PNG.'],
  [/\.(json|md|txt|[jt]sx?)$/i, 'a text file', LIMITS.textBytes, 'Shorten it, or split the video.'],
  [/\.(png|jpe?g|webp|gif|avif)$/i, 'an image', LIMITS.imageBytes, 'Export it at a smaller size.'],
  [/\.(woff2?|[ot]tf)$/i, 'a font', LIMITS.imageBytes, 'Use a subset of it.'],
  [/^/, 'such a file', LIMITS.mediaBytes, 'Shorten it, or compress it.'],
];

/** Throws if a file is larger than its kind may be. It reads none of it. */
export function refuseLargeFile(path: string): void {
  const { size } = statSync(path);
  const [, name, bytes = Infinity, fix] = KINDS.find(([ending]) => ending.test(path)) ?? [];
  if (size <= bytes) return;
  const file = shownPath('.', path);
  const message = `${file} is ${formatBytes(size)}, and the limit for ${name} is ${formatBytes(bytes)}. ${fix}`;
  throw new InputError('file-too-large', message, { file });
}
