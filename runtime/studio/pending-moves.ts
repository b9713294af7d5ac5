import type { Point } from '../inspect/geometry.ts';
import { tellStudio } from './tell-studio.ts';

interface Move extends Point {
  scene: number;
  id: string;
}

/** A run of nudges is one edit, which ends when the keys have rested this long. */
const NUDGE_REST_MS = 450;

/** Moves that the picture shows ahead of the files. They are a style sheet, so the scene's own nodes stay untouched. */
export class PendingMoves {
  /** The one that the user is still making. */
  open?: Move;
  private sent: Move[] = [];
  private timer?: number;

  /** Goes on with the open move, if it is of this element. */
  moveTo(scene: number, id: string, to: (from: Point) => Point): void {
    if (this.open?.scene !== scene || this.open.id !== id) this.send();
    if (!this.open) tellStudio({ type: 'editing' });
    const { x, y } = to(this.open ?? { x: 0, y: 0 });
    this.open = { scene, id, x: Math.round(x), y: Math.round(y) };
    clearTimeout(this.timer);
  }

  sendSoon(): void {
    this.timer = window.setTimeout(() => this.send(), NUDGE_REST_MS);
  }

  send(): void {
    const { open } = this;
    this.cancel();
    if (!open || (open.x === 0 && open.y === 0)) return;
    this.sent.push(open);
    tellStudio({ type: 'moved', scene: open.scene, element: open.id, dx: open.x, dy: open.y });
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.open = undefined;
  }

  /** The files have caught up, or never will. */
  forgetSent(): void {
    this.sent = [];
  }

  cssFor(scene: number): string {
    const totals = new Map<string, Point>();
    for (const move of [...this.sent, this.open]) {
      if (move?.scene !== scene) continue;
      const { x = 0, y = 0 } = totals.get(move.id) ?? {};
      totals.set(move.id, { x: x + move.x, y: y + move.y });
    }
    return [...totals].map(([id, { x, y }]) => `[data-id="${CSS.escape(id)}"]{translate:${x}px ${y}px}`).join('');
  }
}

const sheets = new WeakMap<Document, HTMLStyleElement>();

/** Gives a scene's page these rules, in place of the overlay's last. */
export function restyle(page: Document, css: string): void {
  if (!css && !sheets.has(page)) return;
  const sheet = sheets.get(page) ?? page.head.appendChild(page.createElement('style'));
  sheets.set(page, sheet);
  if (sheet.textContent !== css) sheet.textContent = css;
}
