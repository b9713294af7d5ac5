import type { Material } from '../../formats/material.ts';

export type ImageMaterial = Extract<Material, { kind: 'image' }>;

/** What editors put in the place of a description. */
const PLACEHOLDER =
  /^(?:alt(?: text)?|image|img|picture|photo|screenshot|untitled|figure)[\s_-]*[\d\s._-]*$|\.\w{3,4}$/i;
/** A longer description is for those who can't see the picture, and no caption. */
const LONGEST_CAPTION = 90;

/** An image that is a file, captioned by its title or else its description. Undefined for one on the web. */
export function readImage(url = '', alt?: string | null, title?: string | null): ImageMaterial | undefined {
  if (!url.trim() || /^(?:[a-z][a-z+]+:|\/\/)/i.test(url)) return undefined;
  const described = alt && alt.length <= LONGEST_CAPTION && !PLACEHOLDER.test(alt) ? alt : '';
  const caption = (title || described).replace(/\s+/g, ' ').trim();
  return { kind: 'image', path: url, ...(caption && { caption }) };
}

export function readImageTag(tag: string): ImageMaterial | undefined {
  const [src, alt, title] = ['src', 'alt', 'title'].map(
    (name) => new RegExp(`\\s${name}=(["'])(.*?)\\1`, 'i').exec(tag)?.[2],
  );
  return readImage(src, alt, title);
}
