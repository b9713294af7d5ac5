/** The red, green and blue of #rrggbb, each from 0 to 255. */
export function channels(hex: string): number[] {
  return [1, 3, 5].map((start) => Number.parseInt(hex.slice(start, start + 2), 16));
}

/** The #rrggbb colour that lies `amount` of the way from one to the other. */
export function mixHex(from: string, to: string, amount: number): string {
  const share = Math.min(1, Math.max(0, amount));
  const goal = channels(to);
  const mixed = channels(from).map((value, index) => Math.round(value + ((goal[index] ?? 0) - value) * share));
  return `#${mixed.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}

/** A saturated colour at full brightness, so that its tints are fresh and not grey. Greys are left alone. */
export function brightened(hex: string): string {
  const values = channels(hex);
  const most = Math.max(...values);
  const saturation = most ? 1 - Math.min(...values) / most : 0;
  const bright = values.map((value) =>
    Math.round((value * 255) / (most || 1))
      .toString(16)
      .padStart(2, '0'),
  );
  return mixHex(hex, `#${bright.join('')}`, Math.min(0.6, (saturation - 0.6) * 3));
}

/** How light a colour looks, from 0 to 1. */
export function lightness(hex: string): number {
  const [red = 0, green = 0, blue = 0] = channels(hex);
  return (0.299 * red + 0.587 * green + 0.114 * blue) / 255;
}

/** How far a colour is from grey, from 0 to 1. */
export function chroma(hex: string): number {
  return (Math.max(...channels(hex)) - Math.min(...channels(hex))) / 255;
}

function luminance(hex: string): number {
  const [red = 0, green = 0, blue = 0] = channels(hex)
    .map((value) => value / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** The WCAG contrast ratio, from 1 to 21. */
export function contrast(first: string, second: string): number {
  const levels = [luminance(first), luminance(second)];
  return (Math.max(...levels) + 0.05) / (Math.min(...levels) + 0.05);
}

/** The colour, darkened or lightened no more than it takes to reach the ratio against the fill. */
export function withContrast(color: string, fill: string, ratio = 4.5): string {
  const pole = contrast('#000000', fill) > contrast('#ffffff', fill) ? '#000000' : '#ffffff';
  for (let step = 0; step < 50; step++) {
    const candidate = mixHex(color, pole, step / 50);
    if (contrast(candidate, fill) >= ratio) return candidate;
  }
  return pole;
}
