const SMIL_ELEMENTS = 'animate, animateTransform, animateMotion, set';
/** SMIL keeps time in single precision, which can fall just short of a step that is due on this very frame. */
const NUDGE_MS = 0.02;

/** Drives SVG's own animation elements. As in a browser, each `<svg>` keeps time from when it appeared. */
export class Smil {
  private readonly appearedMs = new WeakMap<SVGSVGElement, number>();
  private readonly pictures = document.getElementsByTagName('svg');

  constructor(private readonly onChange: () => void) {}

  seek(nowMs: number): void {
    for (const svg of this.pictures) if (!this.appearedMs.has(svg)) this.appearedMs.set(svg, nowMs);
    const animated = new Set([...document.querySelectorAll<SVGElement>(SMIL_ELEMENTS)].map((e) => e.ownerSVGElement));
    for (const svg of animated) {
      if (!svg) continue;
      svg.pauseAnimations();
      svg.setCurrentTime((nowMs - (this.appearedMs.get(svg) ?? nowMs) + NUDGE_MS) / 1000);
      this.onChange();
    }
  }
}
