/** "1:05", or with `decimals`, "1:05.5". */
export function clock(timeMs: number, decimals = 0): string {
  const seconds = Number((timeMs / 1000).toFixed(decimals));
  const rest = (seconds % 60).toFixed(decimals);
  return `${Math.floor(seconds / 60)}:${rest.padStart(decimals ? decimals + 3 : 2, '0')}`;
}

/** Minutes, seconds and frames: "01:05:12". */
export function timecode(frame: number, fps: number): string {
  const seconds = Math.floor(frame / fps);
  const parts = [Math.floor(seconds / 60), seconds % 60, Math.floor(frame - seconds * fps)];
  return parts.map((part) => String(part).padStart(2, '0')).join(':');
}

/** "accentColor" and "text-overlap" as "Accent color" and "Text overlap". */
export function inWords(name: string): string {
  const words = name.replace(/(?<=[a-z\d])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace(/[-_]+/g, ' ');
  return words.charAt(0).toUpperCase() + words.slice(1).replace(/ json\b/, ' JSON');
}

/** A built-in style by its name, and the user's own by its file. */
export function styleName(style: string): string {
  return /\.json$/i.test(style) ? style : inWords(style);
}
