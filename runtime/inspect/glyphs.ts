import { scratchContext } from './colors.ts';
import { boundsOf, centreOf, cornersOf, grow, type Polygon, type Rect } from './geometry.ts';
import type { Piece, TextThing } from './things.ts';
import { place, transformOf } from './transforms.ts';

/** The ink of one character, as drawn. */
export interface Glyph {
  text: string;
  piece: Piece;
  /** Clockwise from the glyph's own top left. */
  corners: Polygon;
  box: Rect;
  /** The font size after every transform. */
  sizePx: number;
  /** No font has it, so it is drawn as an empty box. */
  isMissing: boolean;
}

const MEASURING_PX = 100;
const NO_SUCH_CHARACTER = '\u{10fffd}';
/** Letters of these scripts change shape with their neighbours, so they are measured by the word. */
const JOINED = String.raw`[\u0600-\u08ff\u0900-\u0dff\u0e00-\u109f\u1780-\u17ff]+`;
const CLUSTER = new RegExp(String.raw`${JOINED}|[^\s\p{Cf}](?:[\p{M}\p{Emoji_Modifier}]|\u200d\S)*`, 'gu');

function asShown(text: string, transform: string, before: string | undefined): string {
  if (transform === 'uppercase' || (transform === 'capitalize' && !before?.trim())) return text.toUpperCase();
  return transform === 'lowercase' ? text.toLowerCase() : text;
}

function outlineOf(metrics: TextMetrics): string {
  const { width, actualBoundingBoxLeft, actualBoundingBoxRight, actualBoundingBoxAscent } = metrics;
  return [width, actualBoundingBoxLeft, actualBoundingBoxRight, actualBoundingBoxAscent].join();
}

/** Finds the ink of text. The page gives each character's line box, and the font says where in it the ink is. */
export class GlyphMeasurer {
  private readonly context: CanvasRenderingContext2D;
  private readonly range: Range;
  private readonly metrics = new Map<string, TextMetrics>();

  constructor(page: Document) {
    // Made by the scene's document, since only that has the scene's fonts.
    this.context = scratchContext(1, 1, page);
    this.range = page.createRange();
  }

  measure(text: TextThing): Glyph[] {
    const transforms = new Map<Element, DOMMatrix>();
    return text.pieces.flatMap((piece) => this.measurePiece(piece, transformOf(piece.element, transforms)));
  }

  private measurePiece(piece: Piece, matrix: DOMMatrix): Glyph[] {
    const { node, style } = piece;
    const { fontStyle, fontWeight, fontFamily, textTransform } = style;
    const font = `${fontStyle} ${fontWeight} ${MEASURING_PX}px ${fontFamily}`;
    const fontPx = Number.parseFloat(style.fontSize);
    const scale = fontPx / MEASURING_PX;
    const sizePx = fontPx * Math.hypot(matrix.c, matrix.d);
    const spacingPx = Number.parseFloat(style.letterSpacing) || 0;
    const isUpright = Math.abs(matrix.b) < 1e-3 && Math.abs(matrix.a) > 1e-3;
    const glyphs: Glyph[] = [];
    for (const { 0: cluster, index } of node.data.matchAll(CLUSTER)) {
      this.range.setStart(node, index);
      this.range.setEnd(node, index + cluster.length);
      const rect = this.range.getBoundingClientRect();
      if (rect.width === 0 || rect.height === 0) continue;
      const text = asShown(cluster, textTransform, node.data[index - 1]);
      const metrics = this.metricsOf(font, text);
      const width = isUpright ? rect.width / Math.abs(matrix.a) : metrics.width * scale + spacingPx;
      const height = (metrics.fontBoundingBoxAscent + metrics.fontBoundingBoxDescent) * scale;
      const baseline = metrics.fontBoundingBoxAscent * scale - height / 2;
      const ink = {
        left: -width / 2 - metrics.actualBoundingBoxLeft * scale,
        right: -width / 2 + metrics.actualBoundingBoxRight * scale,
        top: baseline - metrics.actualBoundingBoxAscent * scale,
        bottom: baseline + metrics.actualBoundingBoxDescent * scale,
      };
      if (ink.right <= ink.left) continue;
      // On a path, in a vertical line or in perspective, the box isn't what the transform predicts.
      const predictedPx = Math.abs(matrix.b) * width + Math.abs(matrix.d) * height;
      const corners =
        Math.abs(predictedPx - rect.height) < 0.12 * rect.height + 1.5
          ? cornersOf(ink).map((corner) => place(corner, matrix, centreOf(rect)))
          : cornersOf(grow(rect, -0.15 * Math.min(rect.width, rect.height)));
      glyphs.push({ text, piece, corners, box: boundsOf(corners), sizePx, isMissing: this.isMissing(font, text) });
    }
    return glyphs;
  }

  private isMissing(font: string, text: string): boolean {
    const [first = ''] = text;
    if (first < '\u0250') return false;
    if (first === '\ufffd') return true;
    return outlineOf(this.metricsOf(font, first)) === outlineOf(this.metricsOf(font, NO_SUCH_CHARACTER));
  }

  private metricsOf(font: string, text: string): TextMetrics {
    let metrics = this.metrics.get(font + text);
    if (!metrics) {
      this.context.textRendering = 'geometricPrecision';
      this.context.font = font;
      metrics = this.context.measureText(text);
      this.metrics.set(font + text, metrics);
    }
    return metrics;
  }
}
