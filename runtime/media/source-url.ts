/** The URL for a `src` that is a file's plain path in the project, or a whole URL already, as from `staticFile`. */
export function sourceUrl(src: string): string {
  if (typeof src !== 'string' || !src) {
    throw new Error('An Asset, a Picture or a Clip has no src. Give the path of its file, as in "assets/map.png".');
  }
  return /^(https?|data|blob):/.test(src) ? src : src.split('/').map(encodeURIComponent).join('/');
}
