import type { Size } from '../../formats/video.ts';
import type { Layer, Stage } from '../stage/stage.ts';
import { drawBackground } from './draw-background.ts';
import { sheetsMatch } from './mentions-style.ts';

/** An image pays only after some dozens of frames, so each further one that a scene needs is waited for longer. */
const FIRST_WAIT_DRAWINGS = 6;
const WAIT_GROWTH = 4;

/** A background that was seen on the frame before, and what has been made of it. */
interface Seen {
  css: string;
  drawings: number;
  wasTried?: boolean;
  /** Shows `image` as the element's background while it is paused. */
  swap?: Animation;
  image?: HTMLImageElement;
}

/** The elements under `parent` that fill the frame exactly, as do all their ancestors. */
function* frameFillers(parent: Element, frame: Size): Generator<HTMLElement> {
  for (let child = parent.firstElementChild; child; child = child.nextElementSibling) {
    const element = child as HTMLElement;
    if (element.offsetWidth !== frame.width || element.offsetHeight !== frame.height) continue;
    const { x, y, width, height } = element.getBoundingClientRect();
    if (x !== 0 || y !== 0 || width !== frame.width || height !== frame.height) continue;
    yield element;
    yield* frameFillers(element, frame);
  }
}

/** The CSS of an element's background, if that is gradients which simply fill it. */
function gradientOf(element: Element): string | undefined {
  const style = getComputedStyle(element);
  if (!style.backgroundImage.includes('gradient(')) return undefined;
  const { background, backgroundBlendMode, borderWidth, borderRadius } = style;
  if (/url\(|paint\(|\b(?:text|content-box|local)\b/.test(background)) return undefined;
  if (borderWidth !== '0px' || borderRadius !== '0px') return undefined;
  return `background:${background};background-blend-mode:${backgroundBlendMode}`;
}

/** Such a scene would hand the image down to other elements. */
function inheritsBackgrounds(page: Document): boolean {
  return (
    page.querySelector('[style*="inherit"][style*="background"]') !== null ||
    sheetsMatch(page, /background(?:-image)?:\s*inherit/)
  );
}

/**
 * A gradient across the frame takes longer to draw than all the rest of most scenes. One that stays the same is drawn
 * once, and its image stands in for it. An animation swaps them, so that the scene sees no mutation or transition.
 */
export class KeptBackgrounds {
  private seen = new Map<HTMLElement, Seen>();
  private readonly waits = new WeakMap<Document, number>();

  constructor(private readonly stage: Stage) {}

  /** Draws the present frame. An image is used only once `drawsTheSame` has found that it changes no pixel. */
  async draw(draw: () => Promise<void>, drawsTheSame: () => Promise<boolean>): Promise<void> {
    this.look();
    await this.swapped(draw);
    for (const [element, seen] of this.seen) {
      const wait = this.waits.get(element.ownerDocument) ?? FIRST_WAIT_DRAWINGS;
      if (seen.wasTried || ++seen.drawings < wait) continue;
      seen.wasTried = true;
      this.waits.set(element.ownerDocument, wait * WAIT_GROWTH);
      if (!((await this.keep(element, seen)) && (await this.swapped(drawsTheSame)))) forget(seen);
    }
  }

  private look(): void {
    const before = this.seen;
    this.seen = new Map();
    for (const layer of this.stage.layers.values()) {
      for (const [element, css] of this.gradientsIn(layer)) {
        const last = before.get(element);
        this.seen.set(element, last?.css === css ? last : { css, drawings: 0 });
      }
    }
    for (const [element, last] of before) if (this.seen.get(element) !== last) forget(last);
  }

  private gradientsIn({ iframe }: Layer): [HTMLElement, string][] {
    const page = iframe.contentDocument;
    // A transition that moves the scene would resample the image.
    if (!page || iframe.style.transform) return [];
    const found = [...frameFillers(page.body, this.stage.plan)].flatMap((element): [HTMLElement, string][] => {
      const css = gradientOf(element);
      return css ? [[element, css]] : [];
    });
    return found.length > 0 && inheritsBackgrounds(page) ? [] : found;
  }

  private async keep(element: HTMLElement, seen: Seen): Promise<boolean> {
    const blob = await drawBackground(seen.css, this.stage.plan);
    if (!blob) return false;
    const url = URL.createObjectURL(blob);
    // While the scene's document holds the image, CSS has it at once. Setting `src` would count as the scene's own loading.
    const image = element.ownerDocument.createElement('img');
    seen.image = image;
    const hasLoaded = await new Promise((resolve) => {
      image.onload = () => resolve(true);
      image.onerror = () => resolve(false);
      image.setAttribute('src', url);
    });
    if (!hasLoaded) return false;
    const keyframe = {
      backgroundImage: `url(${url})`,
      backgroundSize: '100% 100%',
      backgroundPosition: '0 0',
      backgroundBlendMode: 'normal',
    };
    seen.swap = new Animation(new KeyframeEffect(element, [keyframe, keyframe], { duration: 1, fill: 'both' }));
    return true;
  }

  private async swapped<Result>(draw: () => Promise<Result>): Promise<Result> {
    for (const { swap } of this.seen.values()) swap?.pause();
    try {
      return await draw();
    } finally {
      for (const { swap } of this.seen.values()) swap?.cancel();
    }
  }
}

function forget(seen: Seen): void {
  if (seen.image) URL.revokeObjectURL(seen.image.src);
  seen.image = seen.swap = undefined;
}
