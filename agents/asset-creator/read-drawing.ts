import { parseXml, type XmlElement } from '@rgrove/parse-xml';
import type { Asset } from '../../formats/asset-manifest.ts';
import { colorRoleSchema } from '../../formats/style.ts';

const FORBIDDEN = /^(script|foreignObject|image|text|a|set|animate\w*)$/;

export interface Drawing extends Pick<Asset, 'orientation' | 'parts' | 'icon'> {
  /** What breaks the rules for a model's drawing. */
  faults: string[];
}

function descendants(element: XmlElement): XmlElement[] {
  return [element, ...element.children.flatMap((child) => ('attributes' in child ? descendants(child) : []))];
}

function numbers(text: string | undefined, count: number): number[] | undefined {
  const values = text?.trim()
    ? text
        .trim()
        .split(/[\s,]+/)
        .map(Number)
    : [];
  return values.length === count && values.every(Number.isFinite) ? values : undefined;
}

function faultsOf(svg: string, elements: XmlElement[]): string[] {
  const roles = Array.from(svg.matchAll(/var\(\s*--([\w-]+)/g), ([, name]) => name);
  const reachesOut = /(href\s*=\s*["']|url\(\s*["']?)(?!["'#\s])|@import|\son[a-z]+\s*=/i.test(svg);
  const faults = [
    !numbers(elements[0]?.attributes.viewBox, 4) && 'The <svg> needs a viewBox of four numbers.',
    !elements.some(({ name }) => /^(path|rect|circle|ellipse|line|poly\w+)$/.test(name)) && 'It draws nothing.',
    reachesOut && 'It may have no event handler, and no link to another file.',
    ...elements.map(({ name }) => FORBIDDEN.test(name) && `It may have no <${name}>.`),
    ...roles.map(
      (name) =>
        !colorRoleSchema.options.some((role) => name === `sw-${role}`) &&
        `--${name} is no colour. After --sw- comes one of ${colorRoleSchema.options.join(', ')}.`,
    ),
  ];
  return [...new Set(faults.filter((fault) => fault !== false))];
}

/** What an SVG says of itself for the manifest. */
export function readDrawing(svg: string): Drawing {
  let elements: XmlElement[];
  try {
    const { root } = parseXml(svg);
    elements = root ? descendants(root) : [];
  } catch (error) {
    return { faults: [`It is not well-formed XML: ${error instanceof Error ? error.message.split('\n')[0] : error}`] };
  }
  const parts = elements.flatMap(({ name, attributes }) => {
    if (!attributes.id || !/^(g|path|rect|circle|ellipse|line|poly\w+)$/.test(name)) return [];
    const [x, y] = numbers(attributes['data-pivot'], 2) ?? [];
    return { name: attributes.id, ...(x !== undefined && y !== undefined && { pivot: { x, y } }) };
  });
  const icon = elements[0]?.attributes['data-icon'];
  const orientation = numbers(elements[0]?.attributes['data-orientation'], 1)?.[0];
  return { icon, orientation, parts: parts.length > 0 && !icon ? parts : undefined, faults: faultsOf(svg, elements) };
}
