import type { InspectionStep } from '../../formats/stage-protocol.ts';
import type { Stage } from '../stage/stage.ts';
import { scratchContext } from './colors.ts';
import type { Rect } from './geometry.ts';
import { unite } from './geometry.ts';
import { inspectScene } from './inspect-scene.ts';

/** Draws at least this part of the frame, and returns the canvas that holds the frame. */
export type DrawArea = (area: Rect) => Promise<CanvasImageSource>;

/** One scene's check. It runs to its end in one step, unless it has to stop and ask for screenshots. */
export class Inspection {
  private step?: { resolve(step: InspectionStep): void; reject(error: unknown): void };
  private screenshot?: (picture: CanvasImageSource) => void;
  private readonly copy = scratchContext(1, 1);

  constructor(private readonly draw: DrawArea | undefined) {}

  start(stage: Stage, scene: number): Promise<InspectionStep> {
    return new Promise((resolve, reject) => {
      this.step = { resolve, reject };
      inspectScene(stage, scene, (areas) => this.photograph(areas)).then(
        (result) => this.step?.resolve(result),
        (error: unknown) => this.step?.reject(error),
      );
    });
  }

  /** Goes on, with the screenshot that the last step asked for. */
  resume(picture: CanvasImageSource): Promise<InspectionStep> {
    return new Promise((resolve, reject) => {
      this.step = { resolve, reject };
      this.screenshot?.(picture);
    });
  }

  private async photograph(areas: Rect[]): Promise<ImageData[]> {
    const picture = await (this.draw?.(unite(areas)) ??
      new Promise<CanvasImageSource>((resolve) => {
        this.screenshot = resolve;
        this.step?.resolve({ needsScreenshot: true });
      }));
    return areas.map(({ left, top, right, bottom }) => {
      const [width, height] = [Math.max(1, right - left), Math.max(1, bottom - top)];
      Object.assign(this.copy.canvas, { width, height });
      this.copy.drawImage(picture, -left, -top);
      return this.copy.getImageData(0, 0, width, height);
    });
  }
}
