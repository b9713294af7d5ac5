import { heightOf, meets, type Point, type Rect, widthOf } from '../inspect/geometry.ts';

type Attributes = Record<string, string | number>;

const SVG = 'http://www.w3.org/2000/svg';
const TAG_HEIGHT_PX = 16;
/** Where a label goes if its own place is taken, in rows from there. */
const TAG_ROWS = [0, 1, -1, 2, -2, 3];
const TAG_FONT = '500 10.5px "Inter Variable", system-ui, sans-serif';

/** An SVG over the whole window. It is given pixels of the frame, and keeps lines and labels sharp at any scale. */
export class Sheet {
  readonly element = document.createElementNS(SVG, 'svg');
  /** The window's pixels to one of the frame. */
  scale = 1;
  private origin: Point = { x: 0, y: 0 };
  private group: Element = this.element;
  private tags: Rect[] = [];
  private readonly ruler = document.createElement('canvas').getContext('2d');

  constructor() {
    this.element.style.cssText = `position:absolute;inset:0;width:100%;height:100%;fill:none;font:${TAG_FONT}`;
    this.element.setAttribute('aria-hidden', 'true');
    if (this.ruler) this.ruler.font = TAG_FONT;
  }

  /** Labels are measured as they are drawn, so their font has to be there first. */
  loadFont(): Promise<unknown> {
    return document.fonts.load(TAG_FONT);
  }

  /** Says which element of this page is the frame, from here on. */
  fitTo(frame: HTMLElement): void {
    const { x, y, width } = frame.getBoundingClientRect();
    this.origin = { x, y };
    this.scale = width / frame.offsetWidth || 1;
  }

  toWindow({ x, y }: Point): Point {
    return { x: this.origin.x + x * this.scale, y: this.origin.y + y * this.scale };
  }

  toFrame({ x, y }: Point): Point {
    return { x: (x - this.origin.x) / this.scale, y: (y - this.origin.y) / this.scale };
  }

  clear(): void {
    this.element.replaceChildren();
    this.tags = [];
  }

  /** What follows is drawn in a group with this name and these defaults. */
  begin(name: string, attributes: Attributes): void {
    this.group = this.element;
    this.group = this.add('g', { 'data-layer': name, ...attributes });
  }

  box(rect: Rect, attributes: Attributes = {}): void {
    const { x, y } = this.toWindow({ x: rect.left, y: rect.top });
    const size = { width: Math.round(widthOf(rect) * this.scale), height: Math.round(heightOf(rect) * this.scale) };
    this.add('rect', { x: Math.floor(x) + 0.5, y: Math.floor(y) + 0.5, ...size, ...attributes });
  }

  line(points: readonly Point[], attributes: Attributes = {}): void {
    this.add('path', { d: `M${points.map((point) => this.pair(point)).join('L')}`, ...attributes });
  }

  /** The same small path, in relative commands and the window's pixels, at each point. */
  marks(points: readonly Point[], shape: string, attributes: Attributes = {}): void {
    this.add('path', { d: points.map((point) => `M${this.pair(point)}${shape}`).join(''), ...attributes });
  }

  /** A label that stands on a point, or with `hangs` is below it, and is kept inside the window. */
  tag(text: string, at: Point, fill: string, { hangs = false, isCentred = false } = {}): void {
    const width = Math.ceil(this.ruler?.measureText(text).width ?? 0) + 8;
    const point = this.toWindow(at);
    const x = Math.floor(Math.max(0, Math.min(point.x - (isCentred ? width / 2 : 0), innerWidth - width)));
    const wantedY = point.y + (hangs ? 4 : -TAG_HEIGHT_PX - 2);
    const firstY = Math.floor(Math.max(0, Math.min(wantedY, innerHeight - TAG_HEIGHT_PX)));
    const placeAt = (top: number): Rect => ({ left: x, right: x + width, top, bottom: top + TAG_HEIGHT_PX });
    const places = TAG_ROWS.map((row) => placeAt(firstY + row * (TAG_HEIGHT_PX + 2)));
    const free = places.find((place) => place.top >= 0 && !this.tags.some((other) => meets(place, other)));
    const y = free?.top ?? firstY;
    this.tags.push(placeAt(y));
    this.add('rect', { x, y, width, height: TAG_HEIGHT_PX, rx: 3, fill, stroke: 'none' });
    this.add('text', { x: x + 4, y: y + 11.5, fill: '#fff', stroke: 'none' }).textContent = text;
  }

  private pair(point: Point): string {
    const { x, y } = this.toWindow(point);
    return `${x.toFixed(1)} ${y.toFixed(1)}`;
  }

  private add(name: string, attributes: Attributes): Element {
    const element = this.group.appendChild(document.createElementNS(SVG, name));
    for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
    return element;
  }
}
