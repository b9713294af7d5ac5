import { fileUrl } from './file-url.ts';

/**
 * The URL of a file, from its path in the project folder or a lone scene's folder. Any character may be in the name.
 *
 * @example
 * <Img src={staticFile('assets/chart #2.png')} />
 */
export function staticFile(path: string): string {
  if (typeof path !== 'string' || /^[a-z]+:\/\/|(^|\/)\.\.\//i.test(path)) {
    throw new Error(`staticFile takes a path inside the project folder, such as "assets/map.png", but got ${path}.`);
  }
  return fileUrl(path.replace(/^\.?\/+/, ''), '.');
}
