const HOUR_MS = 3_600_000;

/** The most that any input may be, each far above real use. docs/limits.md states them, and a test compares the two. */
export const LIMITS = {
  scriptCharacters: 200_000,
  scriptLines: 8000,
  /** Of headings, and again of lists and quotations together. */
  scriptBlocks: 2000,
  tableColumns: 200,
  /** About 100,000 tokens, which the default models hold with room to spare. */
  sourceCharacters: 400_000,
  writtenMs: HOUR_MS / 2,
  videoMs: 6 * HOUR_MS,
  voiceoverMs: 2 * HOUR_MS,
  scenes: 2000,
  /** A scene's speech is made, levelled and kept in one piece. */
  sceneCharacters: 10_000,
  audioTracks: 4000,
  sidePx: 4096,
  fps: 120,
  elements: 2000,
  groupDepth: 32,
  designValues: 100_000,
  listItems: 2000,
  textCharacters: 10_000,
  diagramNodes: 100,
  diagramEdges: 200,
  pathParts: 50,
  /** Its square, which any distance needs, is still a number. */
  magnitude: 1e100,
  jsonDepth: 100,
  jsonValues: 500_000,
  replyCharacters: 1_000_000,
  scriptBytes: 5e6,
  textBytes: 20e6,
  imageBytes: 100e6,
  imagePixels: 150e6,
  mediaBytes: 1e9,
  batchBytes: 100e6,
} as const;

export const LEAST_SIDE_PX = 16;

/** Completes "each side …". */
export const SIDE_RANGE = `from ${LEAST_SIDE_PX} to ${LIMITS.sidePx}`;

/** Whether a video can be this wide or high. H.264 cannot store an odd size. */
export function isSide(side: unknown): boolean {
  return typeof side === 'number' && side % 2 === 0 && side >= LEAST_SIDE_PX && side <= LIMITS.sidePx;
}

/** `200,000`. By hand, as the first use of `Intl` costs more than the rest of a small run's start. */
export function formatCount(count: number): string {
  return String(Math.ceil(count)).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** Rounded up, as is `formatHours`, so that what is over a limit never reads as the limit itself. */
export function formatBytes(bytes: number): string {
  return bytes < 1e9 ? `${Math.ceil(bytes / 1e5) / 10} MB` : `${Math.ceil(bytes / 1e8) / 10} GB`;
}

export function formatHours(timeMs: number): string {
  return `${Math.ceil((timeMs / HOUR_MS) * 10) / 10} hours`;
}
