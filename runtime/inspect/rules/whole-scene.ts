import { seconds } from '../../../formats/seconds.ts';
import { lengthOf, type Stretch } from '../../../formats/stretch.ts';
import { CanvasHasher, SELF_MOVING } from '../canvas-hash.ts';
import { areaOf, centreOf, heightOf, intersect, type Rect, SIDES, unite, widthOf } from '../geometry.ts';
import { hasEdges, type Photographer } from '../read-pixels.ts';
import { type SceneFinding, toBox } from '../sighting.ts';
import type { Frame, Thing } from '../things.ts';
import type { Track } from '../tracks.ts';
import { px } from './fixes.ts';

const LONGEST_STILL_MS = 4000;
const LONGEST_EMPTY_MS = 2500;
const LOOK_AGAIN_MS = 600;

/** Judges the scene as a whole: whether it shows anything, goes on changing, and uses the frame. */
export class WholeScene {
  private readonly stretches: (Stretch & { isEmpty: boolean })[] = [];
  private readonly canvases = new CanvasHasher();
  private picture?: string;
  private things?: Thing[];
  private hasContent = false;
  private lookedAtMs = -Infinity;
  private used?: Rect;

  constructor(
    private readonly page: Document,
    private readonly frame: Frame,
    private readonly photograph: Photographer,
  ) {}

  async note(things: Thing[], tracks: Track[], timeMs: number, isLast: boolean): Promise<void> {
    const content = tracks.filter(({ thing }) => this.isContent(thing));
    const boxes = content.map(({ thing }) => intersect(thing.box, this.frame));
    // Text out of the frame or too faint has a finding of its own, which says more than "blank".
    this.hasContent ||= things.some(({ kind }) => kind === 'text');
    if (!this.hasContent && content.length > 0 && (isLast || timeMs - this.lookedAtMs >= LOOK_AGAIN_MS)) {
      this.lookedAtMs = timeMs;
      this.hasContent = await hasEdges(unite(boxes), this.frame, this.photograph);
    }
    const resting = boxes.filter((_, index) => content[index]?.isSettled || content[index]?.isRestless);
    if (resting.length > 0) this.used = unite([...resting, ...(this.used ? [this.used] : [])]);

    const picture = things === this.things ? this.picture : this.describe(things);
    const isEmpty = content.length === 0;
    const last = this.stretches.at(-1);
    if (last && last.isEmpty === isEmpty && (isEmpty || picture === this.picture)) last.toMs = timeMs;
    else this.stretches.push({ fromMs: timeMs, toMs: timeMs, isEmpty });
    this.picture = picture;
    this.things = things;
  }

  findings(durationMs: number): SceneFinding[] {
    const whole = { element: null, box: toBox(this.frame) };
    if (!this.hasContent) {
      const message = 'The scene shows nothing but its background.';
      const fix = `Draw its content inside the ${this.frame.right}×${this.frame.bottom} frame. Look for an opacity that stays 0, a size of 0, or a start time after the scene's ${seconds(durationMs)}.`;
      return [{ rule: 'blank', severity: 'error', timeMs: 0, durationMs, ...whole, message, fix }];
    }
    const long = this.stretches.filter(
      (stretch) => lengthOf(stretch) > (stretch.isEmpty ? LONGEST_EMPTY_MS : LONGEST_STILL_MS),
    );
    const pauses = long.map((stretch): SceneFinding => {
      const { fromMs, toMs, isEmpty } = stretch;
      const span = `for ${seconds(lengthOf(stretch))}, from ${seconds(fromMs)} to ${seconds(toMs)} into the scene`;
      return {
        rule: isEmpty ? 'empty-stretch' : 'no-motion',
        severity: 'warning',
        timeMs: fromMs,
        durationMs: lengthOf(stretch),
        ...whole,
        message: isEmpty ? `There is only background ${span}.` : `Nothing changes ${span}.`,
        fix: isEmpty
          ? `Have something on screen by ${seconds(fromMs + 500)} into the scene.`
          : `Bring in, move or emphasize something about ${seconds(fromMs + Math.min(3000, lengthOf(stretch) / 2))} into the scene, and at least every 4 s.`,
      };
    });
    return [...pauses, ...this.bunched(durationMs)];
  }

  private bunched(durationMs: number): SceneFinding[] {
    const { used, frame } = this;
    if (!used) return [];
    const across = used.right < 0.52 * frame.right ? 'left' : used.left > 0.48 * frame.right && 'right';
    const down = used.bottom < 0.52 * frame.bottom ? 'top' : used.top > 0.48 * frame.bottom && 'bottom';
    const [from, to] = [centreOf(used), centreOf(frame)];
    const isOffCentre = Math.abs(from.x - to.x) > 0.15 * frame.right && Math.abs(from.y - to.y) > 0.15 * frame.bottom;
    if (!across || !down || !isOffCentre) return [];
    const scale = Math.min(3, (0.7 * frame.right) / widthOf(used), (0.7 * frame.bottom) / heightOf(used));
    const move = `${across === 'left' ? 'right' : 'left'} by ${px(Math.abs(to.x - from.x))} and ${down === 'top' ? 'down' : 'up'} by ${px(Math.abs(to.y - from.y))}`;
    return [
      {
        rule: 'bunched',
        severity: 'warning',
        timeMs: this.stretches.findLast(({ isEmpty }) => !isEmpty)?.toMs ?? 0,
        durationMs,
        element: null,
        box: toBox(used),
        message: `All the content is in the ${down} ${across} corner, and the rest of the frame is empty.`,
        fix: `Move it ${move}, and make it up to ${scale.toFixed(1)} times as large.`,
      },
    ];
  }

  private isContent(thing: Thing): boolean {
    const share = areaOf(intersect(thing.box, this.frame)) / areaOf(this.frame);
    if (thing.kind === 'text') return share > 0;
    return share > 0 && !thing.isDecor && (thing.kind !== 'shape' || isSvgDrawing(thing) || share < 0.85);
  }

  /** The same for two moments that look the same, ornament apart. */
  private describe(things: Thing[]): string {
    const drawn = things
      .filter((thing) => thing.kind === 'text' || !thing.isDecor)
      .map(({ element, box, opacity, look }) => [
        SIDES.map((side) => Math.round(box[side])),
        opacity.toFixed(2),
        look,
        element.getAttribute('style'),
        element.getAttribute('d'),
        element.getAttribute('transform'),
        this.insideOf(element),
      ]);
    const animations = this.page.getAnimations().flatMap(({ effect }) => {
      const target = (effect as KeyframeEffect | null)?.target;
      return target && !target.closest('[data-decor]') ? [effect?.getComputedTiming().progress] : [];
    });
    return [drawn, animations].join();
  }

  /** Pictures that change with no trace in the DOM. */
  private insideOf(element: Element): number {
    return element.matches(SELF_MOVING) ? this.stretches.length : this.canvases.hash(element);
  }
}

function isSvgDrawing({ element }: Thing): boolean {
  return element.matches('path, polygon, circle, ellipse');
}
