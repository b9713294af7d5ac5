const REFUSED = 'The browser plays no sound until the page has been clicked. Pause and play again to hear it.';

/** How the viewer wants to hear the show, and whether the browser allows it. */
export class Speaker {
  rate = 1;
  volume = 1;
  muted = false;
  /** Until the next `retry`, the show plays in silence. */
  isRefused = false;
  private readonly told = new Set<string>();

  constructor(private readonly onNotice: (message: string) => void) {}

  get level(): number {
    return this.muted ? 0 : this.volume;
  }

  /** Call it on whatever may have come of a click. */
  retry(): void {
    this.isRefused = false;
    this.told.delete(REFUSED);
  }

  play(element: HTMLMediaElement): void {
    if (this.isRefused || !element.paused) return;
    // Any other failure is a pause that came first, or shows as the element's own error.
    element.play().catch((error: DOMException) => {
      if (error.name !== 'NotAllowedError') return;
      this.isRefused = true;
      if (this.level > 0) this.notice(REFUSED);
    });
  }

  cannotPlay(name: string): void {
    this.notice(`${name} is missing, or this browser can't decode it, so the video plays without it.`);
  }

  private notice(message: string): void {
    if (!this.told.has(message)) this.onNotice(message);
    this.told.add(message);
  }
}
