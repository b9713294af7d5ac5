/** `isShown` is false on the frames that a seek only passes through. */
export type Paint = (isShown: boolean) => void;

const painters = new Map<HTMLCanvasElement, Paint>();

/** Calls `paint` as the last thing in every frame, when the scene has settled and its clips are decoded. */
export function addPainter(canvas: HTMLCanvasElement, paint: Paint): () => void {
  painters.set(canvas, paint);
  return () => void painters.delete(canvas);
}

const depthOf = ({ parentElement }: Element): number => (parentElement ? depthOf(parentElement) + 1 : 0);

/** The deepest canvas is painted first, since it may be a texture of one further out. */
export function paintCanvases(isShown: boolean): void {
  for (const [, paint] of [...painters].sort(([first], [second]) => depthOf(second) - depthOf(first))) paint(isShown);
}
