import type { Size } from '../../formats/video.ts';

export const XHTML = 'http://www.w3.org/1999/xhtml';
const SVG = 'http://www.w3.org/2000/svg';

// biome-ignore lint/suspicious/noControlCharactersInRegex: one of these would make the whole picture unreadable.
const UNSAFE = /[&<>"\u0000-\u001f\ufffe\uffff]/g;
const ALLOWED = '&<>"\n\t\r';

export function escapeXml(text: string): string {
  return text.replace(UNSAFE, (character) => (ALLOWED.includes(character) ? `&#${character.charCodeAt(0)};` : ''));
}

/** A `blob:` address would be shorter, but many browsers won't give back the pixels of a foreignObject from one. */
export function svgUrl({ width, height }: Size, css: string, html: string, rootFontSize = 'medium'): string {
  // The page's own rules for `svg` and `*` must not reach these two.
  const box = `all:initial!important;width:${width}px!important;height:${height}px!important;font-size:${rootFontSize}!important`;
  const open = `<svg xmlns="${SVG}" xmlns:xlink="http://www.w3.org/1999/xlink" width="${width}" height="${height}" style="${box}">`;
  const body = `<foreignObject width="${width}" height="${height}" style="${box}">${html}</foreignObject></svg>`;
  return `data:image/svg+xml;charset=utf-8,${open}${css}${forUrl(body)}`;
}

/** A style sheet as `svgUrl` takes it. */
export function styleElement(css: string): string {
  return forUrl(`<style>${escapeXml(css)}</style>`);
}

function forUrl(markup: string): string {
  return markup.replaceAll('%', '%25').replaceAll('#', '%23');
}
