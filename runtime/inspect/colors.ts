/** Channels from 0 to 255, and alpha from 0 to 1. */
export type Color = readonly [red: number, green: number, blue: number, alpha: number];

const CLEAR: Color = [0, 0, 0, 0];
const LINEAR = Float32Array.from({ length: 256 }, (_, level) =>
  level <= 10 ? level / 255 / 12.92 : ((level / 255 + 0.055) / 1.055) ** 2.4,
);
const COLOR_IN_TEXT = /\b(?:rgba?|oklch|oklab|lab|lch|color)\([^()]*\)/g;

export function scratchContext(width: number, height: number, page: Document = document): CanvasRenderingContext2D {
  const canvas = Object.assign(page.createElement('canvas'), { width, height });
  return canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
}

/** Reads computed colours, in any colour space, by painting them. */
export class ColorReader {
  private readonly context = scratchContext(1, 1);
  private readonly known = new Map<string, Color>();

  read(css: string): Color {
    let color = this.known.get(css);
    if (!color) {
      color = this.paint(css);
      this.known.set(css, color);
    }
    return color;
  }

  /** The colours of a gradient's stops. */
  stops(image: string): Color[] {
    return (image.match(COLOR_IN_TEXT) ?? []).map((stop) => this.read(stop));
  }

  private paint(css: string): Color {
    if (css === 'none') return CLEAR;
    if (css.startsWith('url(')) return [128, 128, 128, 1];
    const { context } = this;
    context.clearRect(0, 0, 1, 1);
    context.fillStyle = css;
    context.fillRect(0, 0, 1, 1);
    const [red = 0, green = 0, blue = 0, alpha = 0] = context.getImageData(0, 0, 1, 1).data;
    return [red, green, blue, alpha / 255];
  }
}

/** Relative luminance, as WCAG defines it. */
export function luminance(red: number, green: number, blue: number): number {
  return 0.2126 * (LINEAR[red | 0] ?? 0) + 0.7152 * (LINEAR[green | 0] ?? 0) + 0.0722 * (LINEAR[blue | 0] ?? 0);
}

export function luminanceAt(pixels: Uint8ClampedArray, index: number): number {
  return luminance(pixels[index] ?? 0, pixels[index + 1] ?? 0, pixels[index + 2] ?? 0);
}

export function colorAt(pixels: Uint8ClampedArray, index: number): Color {
  return [pixels[index] ?? 0, pixels[index + 1] ?? 0, pixels[index + 2] ?? 0, 1];
}

export function ratioOf(first: number, second: number): number {
  return (Math.max(first, second) + 0.05) / (Math.min(first, second) + 0.05);
}

export function contrastOf(a: Color, b: Color): number {
  return ratioOf(luminance(a[0], a[1], a[2]), luminance(b[0], b[1], b[2]));
}

/** The largest difference in any channel. */
export function distanceOf(a: Color, b: Color): number {
  return Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]), Math.abs(a[2] - b[2]));
}

export function over(ink: Color, ground: Color, opacity: number): Color {
  const mix = (channel: 0 | 1 | 2): number => ground[channel] + (ink[channel] - ground[channel]) * ink[3] * opacity;
  return [mix(0), mix(1), mix(2), 1];
}

export function toHex([red, green, blue]: Color): string {
  return `#${[red, green, blue].map((level) => Math.round(level).toString(16).padStart(2, '0')).join('')}`;
}
