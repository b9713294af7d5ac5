import type { Size } from '../../formats/video.ts';
import { facesAway } from '../stage/depth.ts';
import { animatedStyles, NO_ANIMATION } from './animated-styles.ts';
import { copyPixels } from './copy-pixels.ts';
import { EmbeddedFiles } from './embedded-files.ts';
import { escapeXml, styleElement, svgUrl, XHTML } from './markup.ts';
import { LOST_VALUE, PageStyles, ROOT_MARK } from './page-styles.ts';
import type { Report } from './problem-log.ts';
import { isSmil, smilAttributes } from './smil-attributes.ts';

const XML_NAME = /^(?!xmlns)(xlink:|xml:)?[a-z_][\w.-]*$/i;
/** They stay in place, for `:nth-child` to count. */
const EMPTIED = new Set([
  'head',
  'style',
  'script',
  'link',
  'source',
  'noscript',
  'iframe',
  'object',
  'embed',
  'audio',
]);
const FIRST_SHEET = styleElement(NO_ANIMATION);

/** Copies a page as it is at this moment into an SVG picture that needs nothing from outside. */
export class PageCopier {
  private readonly files: EmbeddedFiles;
  private readonly styles: PageStyles;
  private animated = new Map<Element, Map<string, string>>();
  private pseudoRules: string[] = [];

  constructor(
    private readonly root: Element,
    private readonly size: Size,
    /** Pixels of the video for each of the page. */
    private readonly scale: number,
    private readonly report: Report,
  ) {
    this.files = new EmbeddedFiles(root.ownerDocument, report);
    this.styles = new PageStyles(root.ownerDocument, this.files, report);
  }

  /** Returns the picture's URL. */
  async copy(): Promise<string> {
    const page = this.root.ownerDocument;
    const sheets = await this.styles.markup();
    this.animated = animatedStyles(page, this.styles.keyframed);
    const html = await this.files.complete(() => {
      this.pseudoRules = [];
      return this.write(this.root, null);
    });
    const css = FIRST_SHEET + sheets + styleElement(this.pseudoRules.join(''));
    return svgUrl(this.size, css, html, getComputedStyle(page.documentElement).fontSize);
  }

  private write(element: Element, outerSpace: string | null): string {
    const { localName, namespaceURI } = element;
    if (localName === 'canvas' || localName === 'video') return this.writePixels(element as HTMLCanvasElement);
    const name = XML_NAME.test(localName) ? localName : 'span';
    const space = namespaceURI === outerSpace ? '' : ` xmlns="${escapeXml(namespaceURI ?? '')}"`;
    if (EMPTIED.has(name)) return `<${name}${space} style="${escapeXml(emptyBox(element))}"/>`;

    const own = this.presentAttributes(element);
    let style = this.styleOf(element, own);
    let inside = '';
    for (let child = element.firstChild; child; child = child.nextSibling) {
      if (child.nodeType === Node.ELEMENT_NODE) inside += this.write(child as Element, namespaceURI);
      else if (child.nodeType === Node.TEXT_NODE) inside += escapeXml(child.nodeValue ?? '');
    }
    if (namespaceURI === XHTML && facesAway(element)) style += ';opacity:0!important';
    // The copy has no `srcset` to give the file's density.
    if (name === 'img' && element.matches('[srcset], picture > *')) {
      const { width, height } = getComputedStyle(element);
      style += `;width:${width};height:${height}`;
    }
    if (name === 'textarea') inside = escapeXml((element as HTMLTextAreaElement).value);
    if (element === this.root.ownerDocument.documentElement) {
      own[ROOT_MARK] = '';
      // A real root's background fills the window, however little is in it.
      style = `min-height:100vh;${style}`;
    }
    if (namespaceURI === XHTML && inside && (element.scrollTop || element.scrollLeft)) {
      // No markup says how far a box is scrolled, but a box must snap to a mark.
      const position = getComputedStyle(element).position.replace('static', 'relative');
      style += `;position:${position};scroll-snap-type:both mandatory!important;scroll-padding:0!important`;
      inside += `<sw-scroll style="all:initial;position:absolute;left:${element.scrollLeft}px;top:${element.scrollTop}px;width:1px;height:1px;scroll-snap-align:start"/>`;
    }
    let attributes = style ? ` style="${escapeXml(style)}"` : '';
    for (const key of element.getAttributeNames()) {
      if (key === 'style' || key in own || !XML_NAME.test(key)) continue;
      attributes += ` ${key}="${escapeXml(element.getAttribute(key) ?? '')}"`;
    }
    for (const key in own) if (own[key] !== null) attributes += ` ${key}="${escapeXml(own[key] ?? '')}"`;
    return `<${name}${space}${attributes}>${inside}</${name}>`;
  }

  /** Attributes to write in place of the element's own. Null leaves one out. */
  private presentAttributes(element: Element): Record<string, string | null> {
    const embed = (url: string): string => this.files.url(url, element.baseURI);
    switch (element.localName) {
      case 'img': {
        const { currentSrc, src } = element as HTMLImageElement;
        return { src: embed(currentSrc || src) || null, srcset: null, loading: null, crossorigin: null };
      }
      case 'image':
      case 'feImage':
        return { href: embed((element as SVGImageElement).href?.baseVal ?? ''), 'xlink:href': null };
      case 'input': {
        const { value, checked } = element as HTMLInputElement;
        return { value, checked: checked ? '' : null };
      }
      case 'option':
        return { selected: (element as HTMLOptionElement).selected ? '' : null };
      default:
        return isSmil(element) ? { end: null, ...smilAttributes(element) } : {};
    }
  }

  private styleOf(element: Element, attributes: Record<string, string | null>): string {
    let style = element.getAttribute('style') ?? '';
    if (LOST_VALUE.test(style)) {
      const computed = getComputedStyle(element);
      style = style.replace(/(?<![\w-])([a-z][\w-]*): ;/g, (_, name) => `${name}:${computed.getPropertyValue(name)};`);
    }
    for (const [pseudo, css] of this.animated.get(element) ?? []) {
      if (!pseudo) style += `;${css}`;
      else {
        const mark = attributes['data-export-id'] ?? String(this.pseudoRules.length);
        attributes['data-export-id'] = mark;
        this.pseudoRules.push(`[data-export-id="${mark}"]${pseudo}{${this.files.css(css, element.baseURI)}}`);
      }
    }
    return this.files.css(style, element.baseURI);
  }

  /** A picture runs no script and plays no video, so an image takes the element's place and all of its style. */
  private writePixels(element: HTMLCanvasElement | HTMLVideoElement): string {
    let url: string | undefined;
    try {
      url = copyPixels(element, this.scale);
    } catch (error) {
      if (Object(error).name !== 'SecurityError') throw error;
      const what = `has a ${element.localName} with pixels from another site, which this page is not allowed to read`;
      this.report('tainted-media', what, 'Put the file in the project');
    }
    const style = this.files.css(wholeStyle(element), element.baseURI);
    return `<img xmlns="${XHTML}" style="${escapeXml(style)}" src="${url ?? BLANK}"/>`;
  }
}

const BLANK = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg"/>')}`;

function wholeStyle(element: Element): string {
  const computed = getComputedStyle(element);
  return Array.from(computed, (name) => `${name}:${computed.getPropertyValue(name)}`).join(';');
}

function emptyBox(element: Element): string {
  return /^(iframe|object|embed)$/.test(element.localName) ? wholeStyle(element) : 'display:none';
}
