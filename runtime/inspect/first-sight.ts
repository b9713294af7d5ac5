/** Fainter than this, a thing has not come in yet. */
export const SEEN_OPACITY = 0.3;

/** Notes the frame at which each text and picture becomes visible, which surveys are too far apart to tell. */
export class FirstSight {
  private readonly times = new WeakMap<Element, number>();

  constructor(private readonly page: Document) {}

  note(timeMs: number): void {
    const texts = this.page.createTreeWalker(this.page.body, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) this.look(texts.currentNode.parentElement, timeMs);
    for (const picture of this.page.querySelectorAll('svg, img, [data-asset]')) this.look(picture, timeMs);
  }

  /** When the first of these became visible, if that was after `afterMs`. */
  since(elements: Element[], afterMs: number): number | undefined {
    const timeMs = Math.min(...elements.map((element) => this.times.get(element) ?? Infinity));
    return timeMs > afterMs && timeMs < Infinity ? timeMs : undefined;
  }

  private look(element: Element | null, timeMs: number): void {
    if (!element || this.times.has(element)) return;
    if (!element.checkVisibility({ opacityProperty: true, visibilityProperty: true })) return;
    let opacity = 1;
    for (let above: Element | null = element; above; above = above.parentElement) {
      opacity *= Number(getComputedStyle(above).opacity);
      if (opacity < SEEN_OPACITY) return;
    }
    this.times.set(element, timeMs);
  }
}
