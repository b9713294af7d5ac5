import type { Size } from '../../formats/video.ts';

/** The live page's one box: as large as the video in CSS pixels, then scaled to fit the window and centred in it. */
export class Screen {
  readonly element = document.createElement('div');
  private size?: Size;

  constructor() {
    document.body.style.margin = '0';
    this.element.style.cssText = 'position:fixed;left:0;top:0;transform-origin:0 0';
    document.body.append(this.element);
    addEventListener('resize', () => this.fit());
  }

  resize({ width, height }: Size): void {
    if (width === this.size?.width && height === this.size.height) return;
    this.size = { width, height };
    Object.assign(this.element.style, { width: `${width}px`, height: `${height}px` });
    this.fit();
  }

  private fit(): void {
    if (!this.size) return;
    const { width, height } = this.size;
    // A hidden iframe has no size, and a scale of 0 would spoil what scenes measure.
    const scale = Math.min(innerWidth / width, innerHeight / height) || 1;
    const [x, y] = [(innerWidth - width * scale) / 2, (innerHeight - height * scale) / 2];
    this.element.style.transform = `translate(${x}px, ${y}px) scale(${scale})`;
  }
}
