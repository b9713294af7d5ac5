/** What `staticFile` gives starts with a scheme, and what an import gives ends with a digest of the file. */
const IS_URL = /^(https?|data|blob):|\?v=[\da-f]+$/;

/** The URL for a `src` that is a file's plain path in the project, or a URL already. */
export function sourceUrl(src: string): string {
  if (typeof src !== 'string' || !src) {
    throw new Error('An Asset, a Picture or a Clip has no src. Give the path of its file, as in "assets/map.png".');
  }
  return IS_URL.test(src) ? src : src.split('/').map(encodeURIComponent).join('/');
}
