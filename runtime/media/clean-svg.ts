import DOMPurify from 'dompurify';

const SVG = 'http://www.w3.org/2000/svg';
const XLINK = 'http://www.w3.org/1999/xlink';
const EMBEDDED_IMAGE = /^data:image\/(png|jpe?g|webp|gif)[;,]/i;
const INNER_URL = /url\(\s*(["']?)#([^"')]*?)\1\s*\)/gi;
/** An escape could spell any of the others. */
const REACHES_OUT = /(url|image-set|image|src)\((?!#)|\\/i;
const ANIMATION = /^(animate|set$)/i;

/** A drawing that is safe to put in the page, and what it lost on the way there. */
export interface CleanSvg {
  svg: SVGSVGElement;
  /** Rules that match nothing outside the element whose id is the scope. */
  css: string;
  dropped: string[];
}

function parse(source: string): Element {
  const text = source.trimStart().replace(/<svg\b[^>]*/, (tag) => {
    const declare = (name: string, uri: string) => (new RegExp(`\\s${name}\\s*=`).test(tag) ? '' : ` ${name}="${uri}"`);
    return `<svg${declare('xmlns', SVG)}${declare('xmlns:xlink', XLINK)}${tag.slice(4)}`;
  });
  const parsed = new DOMParser().parseFromString(text, 'image/svg+xml');
  const fault = parsed.querySelector('parsererror');
  if (fault) throw new Error(`it is not well-formed SVG (${fault.querySelector('div')?.textContent?.trim()})`);
  if (parsed.documentElement.localName !== 'svg') throw new Error('it is not an SVG');
  return parsed.documentElement;
}

/** Sanitizes a drawing, and gives its ids and classes the scope as a prefix. Each id becomes a `data-part`. */
export function cleanSvg(source: string, scope: string): CleanSvg {
  const dropped = new Set<string>();
  const sheets: string[] = [];
  const scoped = (name: string) => `${scope}-${name.replace(/[^\w-]/gu, (letter) => `_${letter.codePointAt(0)}`)}`;
  const confine = (value: string): string | undefined => {
    const inner = value.replace(INNER_URL, (_, __, id: string) => `url(#${scoped(id)})`);
    if (!REACHES_OUT.test(inner)) return inner;
    dropped.add('links to other files');
    return undefined;
  };
  const declarations = (style: CSSStyleDeclaration): string => {
    for (const name of Array.from(style)) {
      const value = style.getPropertyValue(name);
      const kept = /^(animation|transition)/.test(name) ? undefined : confine(value);
      if (kept === undefined) style.removeProperty(name);
      else if (kept !== value) style.setProperty(name, kept, style.getPropertyPriority(name));
    }
    // A shorthand that holds var() shows in no longhand.
    return confine(style.cssText.replace(INNER_URL, '')) === undefined ? '' : style.cssText;
  };

  function attributeOf(from: Element, { localName, namespaceURI, value }: Attr): string | undefined {
    if (localName === 'href') {
      if (value.startsWith('#')) return `#${scoped(value.slice(1))}`;
      if (from.localName === 'image' && EMBEDDED_IMAGE.test(value)) return value;
      if (from.localName !== 'a') dropped.add('links to other files');
      return undefined;
    }
    if (namespaceURI || localName.startsWith('data-')) return undefined;
    if (localName === 'id') return scoped(value);
    if (localName === 'class') return value.trim().split(/\s+/).map(scoped).join(' ');
    if (localName !== 'style') return confine(value);
    const { style } = inert.createElementNS(SVG, 'g');
    style.cssText = value;
    return declarations(style);
  }

  const inert = document.implementation.createHTMLDocument();
  function copy(from: Element): Element | undefined {
    const name = from.localName;
    if (name === 'style') sheets.push(from.textContent ?? '');
    if (name === 'script') dropped.add('scripts');
    if (name === 'foreignObject' && from.textContent?.trim()) dropped.add('embedded HTML');
    if (ANIMATION.test(name)) dropped.add('its own animation');
    const isDrawn = !/^(style|script|foreignObject|metadata|title|desc)$/.test(name) && !ANIMATION.test(name);
    if (from.namespaceURI !== SVG || !isDrawn) return undefined;
    const to = inert.createElementNS(SVG, name);
    for (const attribute of from.attributes) {
      const value = attributeOf(from, attribute);
      if (value !== undefined) to.setAttribute(attribute.localName, value);
    }
    if (from.id) to.setAttribute('data-part', from.id);
    for (const child of from.childNodes) {
      const copied = child instanceof Element ? copy(child) : child instanceof Text ? child.data : undefined;
      if (copied) to.append(copied);
    }
    return to;
  }

  const clean = DOMPurify.sanitize(copy(parse(source))?.outerHTML ?? '', {
    USE_PROFILES: { svg: true, svgFilters: true },
    ADD_TAGS: ['use'],
    ADD_ATTR: ['dominant-baseline', 'vector-effect', 'paint-order'],
    KEEP_CONTENT: false,
    RETURN_DOM_FRAGMENT: true,
  });
  const svg = clean?.firstElementChild;
  if (!(svg instanceof SVGSVGElement)) throw new Error('it is not an SVG');

  // A constructed sheet loads nothing, and only its plain rules are taken.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(sheets.join('\n'));
  const css = Array.from(sheet.cssRules, (rule) => {
    if (rule instanceof CSSKeyframesRule) dropped.add('its own animation');
    if (rule instanceof CSSFontFaceRule) dropped.add('its own fonts');
    if (!(rule instanceof CSSStyleRule)) return '';
    const selector = rule.selectorText
      .replaceAll(':root', 'svg')
      .replace(/"[^"]*"|([#.])([\w\u0080-\uffff-]+)/g, (all, mark, name) => (mark ? mark + scoped(name) : all));
    return `:where(#${scope}) :is(${selector}) { ${declarations(rule.style)} }`;
  });
  return { svg, css: css.join('\n'), dropped: [...dropped] };
}
