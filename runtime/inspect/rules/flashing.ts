import { type ColorReader, luminanceAt, scratchContext } from '../colors.ts';
import { areaOf, type Rect, unite } from '../geometry.ts';
import { type SceneFinding, toBox } from '../sighting.ts';
import { type Frame, isSvg } from '../things.ts';

const GRID = 16;
/** After WCAG 2.3.1: a flash is a pair of opposite changes of a tenth in luminance, and over three a second is unsafe. */
const LEAST_SWING = 0.1;
const MOST_SWINGS_PER_SECOND = 6;
const LEAST_FLASHING_SHARE = 0.08;
const LEAST_ELEMENT_SHARE = 0.01;

interface Spot {
  /** The luminance at which the present swing has got furthest. */
  extreme: number;
  direction: number;
  swingsMs: number[];
}

/** Finds flashing. Drawing every frame would cost too much, so it watches a coarse sketch of the large areas. */
export class FlashWatcher {
  private readonly sketch = scratchContext(GRID, GRID);
  private spots: Spot[] = [];
  private found?: { fromMs: number; toMs: number; box: Rect; swings: number };

  constructor(
    private readonly page: Document,
    private readonly frame: Frame,
    private readonly colors: ColorReader,
  ) {
    this.sketch.scale(GRID / frame.right, GRID / frame.bottom);
    this.sketch.imageSmoothingEnabled = false;
  }

  /** Call it on every frame that differs from the one before. */
  note(timeMs: number): void {
    this.draw(this.page.documentElement, 1);
    const { data } = this.sketch.getImageData(0, 0, GRID, GRID);
    const flashing: Rect[] = [];
    let swings = 0;
    for (let index = 0; index < GRID * GRID; index++) {
      const level = luminanceAt(data, 4 * index);
      const spot = this.spots[index] ?? { extreme: level, direction: 0, swingsMs: [] };
      this.spots[index] = spot;
      const change = level - spot.extreme;
      if (change * spot.direction > 0) spot.extreme = level;
      else if (Math.abs(change) >= LEAST_SWING && Math.min(level, spot.extreme) < 0.8) {
        const swingsMs = [...spot.swingsMs.filter((ms) => timeMs - ms < 999), timeMs];
        this.spots[index] = { extreme: level, direction: Math.sign(change), swingsMs };
        if (swingsMs.length <= MOST_SWINGS_PER_SECOND) continue;
        const [width, height] = [this.frame.right / GRID, this.frame.bottom / GRID];
        const [left, top] = [(index % GRID) * width, Math.floor(index / GRID) * height];
        flashing.push({ left, top, right: left + width, bottom: top + height });
        swings = Math.max(swings, swingsMs.length);
      }
    }
    if (flashing.length < LEAST_FLASHING_SHARE * GRID * GRID) return;
    this.found ??= { fromMs: Math.max(0, timeMs - 1000), toMs: timeMs, box: unite(flashing), swings };
    Object.assign(this.found, { toMs: timeMs, swings: Math.max(swings, this.found.swings) });
  }

  findings(): SceneFinding[] {
    if (!this.found) return [];
    const { fromMs, toMs, box, swings } = this.found;
    return [
      {
        rule: 'flashing',
        severity: 'warning',
        timeMs: fromMs,
        durationMs: toMs - fromMs,
        element: null,
        box: toBox(box),
        message: `A large area flashes ${Math.ceil(swings / 2)} times a second. More than 3 can set off seizures.`,
        fix: 'Make each cycle last 500 ms or more, or make the two states closer in brightness.',
      },
    ];
  }

  private draw(element: Element, above: number): void {
    const box = element.getBoundingClientRect();
    const isRoot = element === this.page.documentElement;
    const isLarge = areaOf(box) >= LEAST_ELEMENT_SHARE * areaOf(this.frame);
    // A wrapper with no size of its own can hold anything.
    if (!isLarge && areaOf(box) > 0 && !isRoot) return;
    const style = getComputedStyle(element);
    const opacity = above * Number(style.opacity);
    if (opacity === 0 || style.display === 'none') return;
    if ((isLarge || isRoot) && style.visibility === 'visible') {
      const { x, y, width, height } = isRoot ? new DOMRect(0, 0, this.frame.right, this.frame.bottom) : box;
      const { sketch } = this;
      const fill = element.matches('rect, circle, ellipse, polygon') ? style.fill : style.backgroundColor;
      const stops = isSvg(element) || style.backgroundClip === 'text' ? [] : this.colors.stops(style.backgroundImage);
      [this.colors.read(fill), ...stops].forEach(([red, green, blue, alpha], index) => {
        if (alpha === 0) return;
        sketch.fillStyle = `rgb(${red} ${green} ${blue})`;
        sketch.globalAlpha = (alpha * opacity) / Math.max(1, index);
        sketch.fillRect(x, y, width, height);
      });
      const canvas = element as HTMLCanvasElement;
      if (element.localName === 'canvas' && canvas.width * canvas.height > 0) {
        sketch.globalAlpha = opacity;
        sketch.drawImage(canvas, x, y, width, height);
      }
    }
    for (const child of element.children) if (child.localName !== 'head') this.draw(child, opacity);
  }
}
