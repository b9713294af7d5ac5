import type { XmlElement } from '@rgrove/parse-xml';
import { decodeSvg } from '../../design/assets/decode-svg.ts';
import { isSvg } from '../../design/assets/find-asset.ts';
import { isRaster } from './image-kind.ts';

const PART = /^(?:svg:)?(?:g|a|path|rect|circle|ellipse|line|polyline|polygon|text|use|image)$/;
const NOT_DRAWN = /^(?:svg:)?(?:defs|clipPath|mask|pattern|marker|symbol|metadata|foreignObject)$/;

function partsOf({ name, attributes, children }: XmlElement): string[] {
  if (NOT_DRAWN.test(name)) return [];
  const inner = children.flatMap((child) => ('attributes' in child ? partsOf(child) : []));
  return attributes.id && PART.test(name) ? [attributes.id, ...inner] : inner;
}

/** Why an image file can't be shown, as the end of a sentence about it; or else the ids of an SVG's parts. */
export async function inspectImage(path: string, bytes: Buffer): Promise<{ fault?: string; parts?: string[] }> {
  if (bytes.length === 0) return { fault: 'is empty' };
  if (!isSvg(path)) return isRaster(bytes) ? {} : { fault: 'is not a PNG, JPEG or WebP image' };
  const { parseXml } = await import('@rgrove/parse-xml');
  try {
    // Illustrator declares entities in its doctype. They are left as they are, never expanded.
    const { root } = parseXml(decodeSvg(bytes), { ignoreUndefinedEntities: true });
    return root && /^(svg:)?svg$/.test(root.name) ? { parts: partsOf(root) } : { fault: 'is not an SVG' };
  } catch (error) {
    const [reason] = (error instanceof Error ? error.message : String(error)).split('\n');
    return { fault: `is not well-formed SVG: ${reason}` };
  }
}
