import type { ColorReader } from './colors.ts';
import { areaOf, grow, heightOf, intersect, type Rect, unite, widthOf } from './geometry.ts';
import { blockOf } from './text-blocks.ts';
import { type Clip, type Frame, type Graphic, isSvg, LEAST_OPACITY, type Piece, type Thing } from './things.ts';

const NEVER_DRAWN =
  'style, script, defs, mask, clipPath, marker, pattern, symbol, title, desc, filter, linearGradient, radialGradient, .katex-mathml';
const PICTURES = new Set(['img', 'canvas', 'video', 'image', 'use', 'iframe', 'object', 'embed', 'input', 'progress']);
const SVG_SHAPES = new Set(['rect', 'circle', 'ellipse', 'path', 'polygon', 'polyline', 'line']);
const CARET = /^\s*[|_▌▍▎▏▊▋█]\s*$/;
const ONLY_EMOJI = /^(?:\s|\p{Extended_Pictographic}|\p{Emoji_Modifier}|\p{Regional_Indicator}|\u200d|\ufe0f)+$/u;
/** A smaller drawing without text is one picture, and its parts aren't judged against each other. */
const LARGEST_ICON_SHARE = 0.12;
const GLOW_BLUR_UNITS = 16;

/** What an element takes from its ancestors. */
interface Inherited {
  opacity: number;
  isDecor: boolean;
  clips: readonly Clip[];
  /** An ancestor that is not positioned doesn't clip what is placed absolutely. */
  clipsOfAbsolute: readonly Clip[];
  gradient?: Element;
  masked?: Element;
  effects: string;
}

function paddingBox(element: Element, style: CSSStyleDeclaration, box: Rect): Clip {
  const inner = grow(box, -Number.parseFloat(style.borderLeftWidth) || 0);
  const across = style.overflowX === 'visible' ? { left: -Infinity, right: Infinity } : {};
  const down = style.overflowY === 'visible' ? { top: -Infinity, bottom: Infinity } : {};
  return { ...inner, ...across, ...down, element };
}

/** Lists what a scene's page draws. */
export class Surveyor {
  private readonly blocks = new WeakMap<Element, Element>();
  private readonly range: Range;
  private graphics: Graphic[] = [];
  private texts = new Map<Element, { pieces: Piece[]; look: string }>();

  constructor(
    private readonly page: Document,
    private readonly frame: Frame,
    private readonly colors: ColorReader,
  ) {
    this.range = page.createRange();
  }

  survey(): Thing[] {
    this.graphics = [];
    this.texts = new Map();
    const start = { opacity: 1, isDecor: false, clips: [], clipsOfAbsolute: [], effects: '' };
    for (const child of this.page.body.children) this.visit(child, start);
    const texts = [...this.texts].map(([element, { pieces, look }]): Thing => {
      const opacity = pieces.reduce((most, piece) => Math.max(most, piece.opacity), 0);
      const content = (element.querySelector('annotation') ?? element).textContent.replace(/\s+/g, ' ').trim();
      return { kind: 'text', element, pieces, content, look, opacity, box: unite(pieces.map((piece) => piece.box)) };
    });
    return [...this.graphics, ...texts];
  }

  private visit(element: Element, above: Inherited): void {
    if (element.matches(NEVER_DRAWN)) return;
    const style = getComputedStyle(element);
    const opacity = above.opacity * Number(style.opacity);
    if (opacity < LEAST_OPACITY || style.display === 'none') return;
    const inSvg = isSvg(element) && element.localName !== 'svg' && element.localName !== 'foreignObject';
    const own = this.inherit(element, style, inSvg, { ...above, opacity });
    const isShown = style.visibility === 'visible';
    if (isShown && !this.addGraphic(element, style, inSvg, own)) return;
    const inside = inSvg ? own : this.clipInside(element, style, own);
    for (let node = element.firstChild; node; node = node.nextSibling) {
      if (node.nodeType === Node.ELEMENT_NODE) this.visit(node as Element, inside);
      else if (node.nodeType === Node.TEXT_NODE && isShown) this.addText(node as Text, element, style, inside);
    }
  }

  private inherit(element: Element, style: CSSStyleDeclaration, inSvg: boolean, own: Inherited): Inherited {
    const { filter, clipPath, maskImage } = style;
    const blurPx = Number(/blur\(([\d.]+)px/.exec(filter)?.[1] ?? 0);
    own.isDecor ||= element.hasAttribute('data-decor') || blurPx >= GLOW_BLUR_UNITS * this.frame.unit;
    if (blurPx > 0) own.effects += blurPx.toFixed(1);
    if (clipPath !== 'none' || maskImage !== 'none') {
      own.masked = element;
      const source = /url\("#(.*)"\)/.exec(clipPath + maskImage)?.[1];
      own.effects += clipPath + maskImage + (source ? this.page.getElementById(source)?.innerHTML : style.maskPosition);
    }
    if (inSvg) return own;
    if (style.position === 'absolute' || style.position === 'fixed') own.clips = own.clipsOfAbsolute;
    if (style.backgroundClip === 'text') own.gradient = element;
    return own;
  }

  private clipInside(element: Element, style: CSSStyleDeclaration, own: Inherited): Inherited {
    const cuts = style.overflow !== 'visible' && (isSvg(element) || !/^(inline|contents)$/.test(style.display));
    if (!cuts && own.clips === own.clipsOfAbsolute) return own;
    const clips = cuts ? [...own.clips, paddingBox(element, style, element.getBoundingClientRect())] : own.clips;
    const contains =
      isSvg(element) ||
      style.position !== 'static' ||
      [style.transform, style.translate, style.scale, style.rotate, style.filter].some((value) => value !== 'none');
    return { ...own, clips, clipsOfAbsolute: contains ? clips : own.clipsOfAbsolute };
  }

  /** Returns whether the element's children are things of their own. */
  private addGraphic(element: Element, style: CSSStyleDeclaration, inSvg: boolean, own: Inherited): boolean {
    const name = element.localName;
    if (PICTURES.has(name) || (name === 'svg' && this.isIcon(element))) {
      const source = name === 'svg' ? element.innerHTML + style.color : (element.getAttribute('src') ?? '');
      this.push('picture', element, own, source, 1);
      return false;
    }
    if (inSvg) {
      if (SVG_SHAPES.has(name)) this.addSvgShape(element, style, own);
      return !SVG_SHAPES.has(name);
    }
    if (own.gradient === element) return true;
    const { backgroundColor, backgroundImage, borderWidth } = style;
    const stops = backgroundImage === 'none' ? [] : this.colors.stops(backgroundImage).map((stop) => stop[3]);
    const fillAlpha = Math.max(this.colors.read(backgroundColor)[3], stops.length > 0 ? Math.min(...stops) : 0);
    const border = borderWidth === '0px' ? '' : style.borderColor;
    const look = backgroundColor + backgroundImage + border;
    if (backgroundImage.startsWith('url(')) this.push('picture', element, own, look, 1);
    else if (fillAlpha > 0 || border) this.push('shape', element, own, look, fillAlpha);
    else if (stops.length > 0) this.push('shape', element, { ...own, isDecor: true }, look, 0);
    else if (!element.firstChild && !own.isDecor && this.drawsOtherwise(element, style)) {
      this.push('shape', element, own, style.boxShadow, 0);
    }
    return true;
  }

  private drawsOtherwise(element: Element, style: CSSStyleDeclaration): boolean {
    const hasPseudo = ['::before', '::after'].some((pseudo) => getComputedStyle(element, pseudo).content !== 'none');
    return hasPseudo || element.shadowRoot !== null || style.boxShadow !== 'none' || style.outlineStyle !== 'none';
  }

  private isIcon(svg: Element): boolean {
    const share = areaOf(svg.getBoundingClientRect()) / areaOf(this.frame);
    if (share === 0 || share > LARGEST_ICON_SHARE || getComputedStyle(svg).overflow === 'visible') return false;
    return !svg.matches('[data-connector]') && !svg.querySelector('text, foreignObject, [data-connector]');
  }

  private addSvgShape(element: Element, style: CSSStyleDeclaration, own: Inherited): void {
    const { fill, stroke } = style;
    const name = element.localName;
    const fillAlpha = name === 'line' ? 0 : this.colors.read(fill)[3] * Number(style.fillOpacity);
    const strokeAlpha = this.colors.read(stroke)[3] * Number(style.strokeOpacity);
    if (fillAlpha === 0 && strokeAlpha === 0) return;
    const look = fill + stroke + (strokeAlpha > 0 ? style.strokeDasharray + style.strokeDashoffset : '');
    if (fillAlpha > 0) this.push('shape', element, own, look, fill.startsWith('url(') ? 0.5 : fillAlpha);
    else this.push('line', element, { ...own, opacity: own.opacity * strokeAlpha }, look, 0);
  }

  private push(kind: Graphic['kind'], element: Element, own: Inherited, look: string, fillAlpha: number): void {
    const whole = grow(element.getBoundingClientRect(), kind === 'line' ? 1 : 0);
    const box = own.clips.reduce<Rect>(intersect, whole);
    if (widthOf(box) < 0.5 || heightOf(box) < 0.5) return;
    const { opacity, isDecor, effects } = own;
    this.graphics.push({ kind, element, box, opacity, look: look + effects, fillAlpha, isDecor });
  }

  private addText(node: Text, element: Element, style: CSSStyleDeclaration, own: Inherited): void {
    const { data } = node;
    if (own.isDecor || !/[^\s\p{Cf}]/u.test(data) || (CARET.test(data) && !element.closest('.katex'))) return;
    this.range.selectNodeContents(node);
    const box = grow(this.range.getBoundingClientRect(), 0);
    if (areaOf(box) < 1) return;
    const { opacity, clips, gradient, masked } = own;
    if (ONLY_EMOJI.test(data)) {
      this.graphics.push({ kind: 'picture', element, box, opacity, look: data, fillAlpha: 0, isDecor: false });
      return;
    }
    const svg = isSvg(element);
    const paint = svg ? style.fill : style.webkitTextFillColor;
    const [red, green, blue, alpha] = this.colors.read(paint);
    const inkAlpha = alpha * (svg ? Number(style.fillOpacity) : 1);
    const isOutlined = svg ? style.stroke !== 'none' : style.webkitTextStrokeWidth !== '0px';
    if (inkAlpha === 0 && !isOutlined && !gradient) return;
    const isPlain = !isOutlined && !gradient && !paint.startsWith('url(');
    const ink = isPlain ? ([red, green, blue, inkAlpha] as const) : undefined;

    const block = this.blocks.get(element) ?? blockOf(element);
    this.blocks.set(element, block);
    const text = this.texts.get(block) ?? { pieces: [], look: '' };
    this.texts.set(block, text);
    text.pieces.push({ node, element, style, box, opacity, ink, gradient, clips, masked });
    const seen = clips.reduce<Rect>(intersect, box);
    const ownOpacity = opacity / (text.pieces[0]?.opacity ?? 1);
    text.look += `${data}${paint}${inkAlpha}${own.effects} ${ownOpacity.toFixed(1)} ${(areaOf(seen) / areaOf(box)).toFixed(1)}`;
  }
}
