import { centreOf } from '../inspect/geometry.ts';
import { pathTo } from '../inspect/names.ts';
import { isSvg } from '../inspect/things.ts';
import { transformOf } from '../inspect/transforms.ts';
import { wordsOf } from './element-texts.ts';
import { INKS } from './scaffolds.ts';
import type { Sheet } from './sheet.ts';
import { tellStudio } from './tell-studio.ts';

const COPIED = [
  'fontFamily',
  'fontSize',
  'fontWeight',
  'fontStyle',
  'letterSpacing',
  'lineHeight',
  'textAlign',
] as const;

/** This page has the built-in fonts, but not those that the scene has loaded for itself. */
function borrowFonts(page: Document): void {
  for (const face of page.fonts) {
    try {
      document.fonts.add(face);
    } catch {
      // It belongs to a style sheet.
    }
  }
}

/** A field that stands in for one text of the picture, in its place and its type, until the files have caught up. */
export class TextEditor {
  isSent = false;
  private readonly field = document.createElement('textarea');
  private readonly selector: string;
  private readonly was: string;
  private readonly listening = new AbortController();

  constructor(
    readonly scene: number,
    private readonly id: string,
    private block: Element,
    private readonly onEnd: (wantsFocus: boolean) => void,
  ) {
    this.selector = pathTo(block);
    this.was = wordsOf(block);
    borrowFonts(block.ownerDocument);
    const { field } = this;
    const style = getComputedStyle(block);
    const color = isSvg(block) ? style.fill : style.color;
    const holder = block.closest('[data-part], [data-id]') as HTMLElement | null;
    const widthPx = Math.max(holder?.offsetWidth ?? 0, (block as HTMLElement).offsetWidth ?? 0);
    field.style.cssText =
      'position:absolute;left:0;top:0;margin:0;padding:0 .1em;border:0;background:none;resize:none;overflow:hidden;' +
      `field-sizing:content;min-width:1em;outline:0;color:${color};caret-color:${color}`;
    if (widthPx > 0) field.style.maxWidth = `${Math.ceil(widthPx * 1.02)}px`;
    for (const name of COPIED) field.style[name] = style[name];
    Object.assign(field, { value: this.was, dir: 'auto', rows: 1, spellcheck: false, ariaLabel: `Text of ${id}` });
    field.addEventListener('keydown', (event) => this.takeKey(event), this.listening);
    field.addEventListener('blur', () => this.end(true, false), this.listening);
    document.body.append(field);
    tellStudio({ type: 'editing' });
    field.focus({ preventScroll: true });
    field.select();
  }

  /** Hides the text that it stands in for. */
  get css(): string {
    return `${this.selector}{opacity:0!important}`;
  }

  /** Whether that text is still on screen. It is found again after a reload, as the last edit's may come mid-word. */
  follow(scene: number, page: Document | undefined): boolean {
    if (scene === this.scene && !this.isSent && this.block.ownerDocument !== page) {
      const again = page?.querySelector(this.selector);
      if (again && wordsOf(again) === this.was) this.block = again;
    }
    return this.block.ownerDocument === page && this.block.isConnected;
  }

  place(sheet: Sheet): void {
    const range = this.block.ownerDocument.createRange();
    range.selectNodeContents(this.block);
    const { x, y } = sheet.toWindow(centreOf(range.getBoundingClientRect()));
    const { a, b, c, d } = transformOf(this.block).scale(sheet.scale);
    const outline = this.isSent ? '0' : `${2 / Math.hypot(a, b)}px solid ${INKS.selection}`;
    const transform = `matrix(${[a, b, c, d, x, y]}) translate(-50%, -50%)`;
    Object.assign(this.field.style, { transform, transformOrigin: '0 0', outline });
  }

  /** Stops the typing, and sends what was typed if it is kept and new. */
  end(isKept: boolean, wantsFocus: boolean): void {
    if (this.listening.signal.aborted) return;
    this.listening.abort();
    const text = this.field.value.trim();
    this.isSent = isKept && text !== '' && text !== this.was;
    this.field.inert = true;
    if (this.isSent) tellStudio({ type: 'retexted', scene: this.scene, element: this.id, was: this.was, text });
    this.onEnd(wantsFocus);
  }

  remove(): void {
    this.listening.abort();
    this.field.remove();
  }

  private takeKey(event: KeyboardEvent): void {
    event.stopPropagation();
    const isEnter = event.key === 'Enter' && !event.shiftKey;
    if (event.isComposing || !(isEnter || event.key === 'Escape')) return;
    event.preventDefault();
    this.end(isEnter, true);
  }
}
