import type { Box } from '../../../design/frame-areas.ts';
import type { Cue } from '../../../formats/cue.ts';
import type { Design, DesignElement } from '../../../formats/design/design.ts';
import type { Action } from '../../../formats/design/motion.ts';
import type { Canvas, Item } from '../planning/shot.ts';
import { itemBody } from './item-body.ts';

const MOVE_MS = 500;

/** An element that moves, with the box it was given and the box it has now. */
export interface Mover {
  element: DesignElement;
  /** The element, after all that it holds. */
  parts: DesignElement[];
  base: Box;
  box: Box;
  /** Its size as a share of its box, once it has grown or shrunk. */
  share: number;
}

export function act(element: DesignElement, action: Action): void {
  element.actions = [...(element.actions ?? []), action];
}

export function moverOf(element: DesignElement, box: Box, parts = [element]): Mover {
  return { element, parts, base: box, box, share: 1 };
}

export function resize(mover: Mover, share: number, at: Cue, durationMs = MOVE_MS): void {
  mover.share = share;
  const to = Math.floor(((share * mover.box.width) / mover.base.width) * 1000) / 1000;
  act(mover.element, { do: 'scale', to, at, durationMs, ease: 'ease-in-out' });
}

export function moveTo(mover: Mover, box: Box, at: Cue, share = mover.share): void {
  const was = mover.box;
  mover.box = box;
  if (Math.hypot(box.x - was.x, box.y - was.y) > 0.5)
    act(mover.element, { do: 'move', to: { x: box.x, y: box.y }, at, durationMs: MOVE_MS, ease: 'ease-in-out' });
  if (Math.abs(box.width - was.width) > 0.5 || share !== mover.share) resize(mover, share, at);
}

const lookOf = (icon: string, badge?: boolean, count = 1) => `${icon} ${Boolean(badge)} ${count}`;

/** The pictures on screen, so that one which goes on being the subject moves to its new place and isn't drawn again. */
export class Cast {
  private before = new Map<string, Mover>();
  private now = new Map<string, Mover>();
  /** The ids of the pictures on which the scene before ends. */
  private readonly inherited = new Map<string, string>();

  constructor(previous?: Design) {
    const elements = previous?.elements ?? [];
    const held = new Set(elements.flatMap((element) => (element.type === 'group' ? element.children : [])));
    for (const element of elements) {
      if (element.type === 'icon' && !element.exit && !held.has(element.id))
        this.inherited.set(lookOf(element.icon, element.badge), element.id);
    }
  }

  /** Ids that a new element must not take. */
  get reservedIds(): string[] {
    return [...this.inherited.values()];
  }

  nextShot(): void {
    [this.before, this.now] = [this.now, new Map()];
    this.inherited.clear();
  }

  /** Shows an item in a box from `atMs` on. */
  put(item: Item, box: Box, atMs: number, { cue, id, startMs }: Canvas): Mover {
    const look = item.icon && !item.figure && !item.crossed ? lookOf(item.icon, item.badge, item.count) : '';
    const opens = atMs <= startMs;
    const at = cue(atMs);
    let mover = opens ? this.before.get(look) : undefined;
    if (mover) {
      this.before.delete(look);
      moveTo(mover, box, at, 1);
      const { element } = mover;
      if (element.type === 'icon' && element.orientation)
        act(element, { do: 'rotate', to: 0, at, durationMs: MOVE_MS });
    } else {
      const parts = itemBody(item, box, id);
      const element = parts.at(-1) as DesignElement;
      const carriedId = atMs === 0 ? this.inherited.get(look) : undefined;
      // A shot's first picture comes in quickly and all at once, so that the frame is never empty.
      const quick = opens && ({ durationMs: 350, effect: element.type === 'group' ? 'fade' : undefined } as const);
      for (const part of parts) if (part.type === 'counter') part.enter = { at };
      if (carriedId) Object.assign(element, { id: carriedId, carry: true });
      else element.enter = { at, ...quick };
      if (carriedId) this.inherited.delete(look);
      mover = moverOf(element, box, parts);
    }
    if (look) this.now.set(look, mover);
    return mover;
  }
}
