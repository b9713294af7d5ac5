import { type Rect, union } from '../../../design/figures/geometry.ts';

/** A sign, a rule or a radical: the smallest thing that moves in a morph. */
export interface Glyph {
  text: string;
  /** Its ink, from the sheet's corner. */
  ink: Rect;
  /** Its element's box, about which it scales. */
  box: Rect;
  /** The numbers of the parts that it lies in, innermost first. */
  parts: number[];
}

/** Sets a typeset formula into an element, at a font size and wrapped to a width if one is given. */
export function fillSheet(sheet: HTMLElement, html: string, sizePx: number, wrapPx?: number): HTMLElement[] {
  sheet.innerHTML = html;
  Object.assign(sheet.style, { fontSize: `${sizePx}px`, width: wrapPx ? `${wrapPx}px` : 'max-content' });
  const styleOf = (selector: string) => sheet.querySelector<HTMLElement>(selector)?.style ?? {};
  Object.assign(styleOf('.katex-display'), { margin: '0' });
  Object.assign(styleOf('.katex'), { fontSize: '1em', whiteSpace: wrapPx ? 'normal' : 'nowrap' });
  Object.assign(styleOf('.katex-tag'), { position: 'static', marginLeft: '1em' });
  if (wrapPx) for (const run of sheet.querySelectorAll<HTMLElement>('.katex-base')) run.style.marginBlock = '0.26em';

  const isGlyph = (span: HTMLElement) =>
    span.firstElementChild
      ? span.firstElementChild.tagName === 'svg'
      : /[^\s\u200b]/.test(span.textContent ?? '') || /border/.test(span.style.cssText);
  const glyphs = [...sheet.querySelectorAll('span')].filter(isGlyph);
  // An inline box cannot be transformed.
  for (const glyph of glyphs) if (getComputedStyle(glyph).display === 'inline') glyph.style.display = 'inline-block';
  return glyphs;
}

/** Text boxes are as tall as their font, so the ink is taken from the font's own figures for these letters. */
function inkOf(element: HTMLElement, box: DOMRect, ruler: OffscreenCanvasRenderingContext2D | null): Rect {
  const plain = { left: box.left, top: box.top, width: box.width, height: box.height };
  if (!ruler || element.firstElementChild || !element.textContent) return plain;
  const { fontStyle, fontWeight, fontSize, fontFamily } = getComputedStyle(element);
  ruler.textRendering = 'geometricPrecision';
  ruler.font = `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`;
  const metrics = ruler.measureText(element.textContent);
  const range = document.createRange();
  range.selectNodeContents(element);
  const run = range.getBoundingClientRect();
  return {
    left: run.left,
    width: Math.max(run.width, metrics.actualBoundingBoxRight),
    top: run.top + metrics.fontBoundingBoxAscent - metrics.actualBoundingBoxAscent,
    height: metrics.actualBoundingBoxAscent + metrics.actualBoundingBoxDescent,
  };
}

/** Measures a formula away from the scene, where no entrance or camera can distort it. Lengths are in `unit`s. */
export function measureGlyphs(html: string, size: number, wrap: number | undefined, unit: number) {
  const sheet = document.body.appendChild(document.createElement('div'));
  sheet.style.cssText = 'position: fixed; left: 0; top: 0; visibility: hidden';
  const ruler = new OffscreenCanvas(1, 1).getContext('2d');
  const corner = sheet.getBoundingClientRect();
  const scaled = ({ left, top, width, height }: Rect): Rect => ({
    left: (left - corner.left) / unit,
    top: (top - corner.top) / unit,
    width: width / unit,
    height: height / unit,
  });
  const glyphs = fillSheet(sheet, html, size * unit, wrap && wrap * unit).map((element): Glyph => {
    const parts: number[] = [];
    for (let part: HTMLElement | null = element; part; part = part.parentElement) {
      if (part.dataset.partIndex) parts.push(Number(part.dataset.partIndex));
    }
    const box = element.getBoundingClientRect();
    return {
      text: element.textContent || element.className,
      parts,
      box: scaled(box),
      ink: scaled(inkOf(element, box, ruler)),
    };
  });
  const ink = glyphs.length ? union(glyphs.map((glyph) => glyph.ink)) : scaled(sheet.getBoundingClientRect());
  sheet.remove();
  return { glyphs, ink };
}
