import type {
  CaptureMethod,
  FramesJob,
  Heartbeat,
  InspectionStep,
  MarkedTile,
  RecorderCalls,
  SceneFacts,
  SceneMetadata,
  StagePlan,
} from '../../formats/stage-protocol.ts';
import type { Size } from '../../formats/video.ts';
import { real } from '../clock/real.ts';
import type { Inspection } from '../inspect/inspection.ts';
import { Stage } from '../stage/stage.ts';
import { withCanvasesScaled } from './canvas-scaling.ts';
import { composeSheet } from './compose-sheet.ts';
import { FrameSender } from './frame-sender.ts';
import { KeptBackgrounds } from './kept-backgrounds.ts';
import { canDrawElements, Painter, type Rows } from './painter.ts';
import { PatchWriter } from './patch-writer.ts';
import { comparePictures, createContext, loadPicture } from './pictures.ts';
import { drawTestCard } from './test-card.ts';
import { refuseUndrawable } from './undrawable.ts';
import { unsplitRows } from './unsplit-rows.ts';

/** The page's side of recording. */
export class Recorder implements RecorderCalls {
  private loaded?: { stage: Stage; painter?: Painter; patches?: PatchWriter; backgrounds?: KeptBackgrounds };
  private inspection?: Inspection;
  readonly drawTestCard = drawTestCard;
  readonly compare = comparePictures;
  readonly composeSheet = composeSheet;

  constructor(private readonly onBeat: (beat: Heartbeat) => void) {}

  async canDrawElements(): Promise<boolean> {
    return canDrawElements();
  }

  async load(plan: StagePlan, method: CaptureMethod): Promise<void> {
    const stage = new Stage(plan, this.onBeat);
    const painter = method === 'fast' ? new Painter(stage.element, plan.outputSize, plan.transparent) : undefined;
    document.body.replaceChildren(painter?.canvas ?? stage.element);
    this.loaded = { stage, painter };
  }

  seek(frame: number): Promise<boolean> {
    return this.stage.seek(frame);
  }

  async snapshot(widthPx: number, type: 'png' | 'jpeg'): Promise<string> {
    let canvas = await this.paint();
    if (widthPx !== canvas.width) {
      const context = createContext({ width: widthPx, height: Math.round((canvas.height * widthPx) / canvas.width) });
      context.drawImage(canvas, 0, 0, context.canvas.width, context.canvas.height);
      canvas = context.canvas;
    }
    return canvas.toDataURL(`image/${type}`, 0.92);
  }

  async sendFrames({ fromFrame, toFrame, uploadUrl, thumbnails }: FramesJob): Promise<[number, string][]> {
    const taken: [number, string][] = [];
    const { stage, loaded } = this;
    const patches = loaded?.patches ?? new PatchWriter(stage.plan.outputSize);
    const backgrounds = loaded?.backgrounds ?? new KeptBackgrounds(stage);
    Object.assign(loaded ?? {}, { patches, backgrounds });
    const sender = new FrameSender(patches, uploadUrl);
    const draw = (): Promise<void> => this.eachStrip((canvas, rows) => patches.add(canvas, rows));
    const drawsTheSame = async (): Promise<boolean> => {
      let isSame = true;
      await this.eachStrip(async (canvas, rows) => {
        isSame &&= await patches.matches(canvas, rows);
      });
      return isSame;
    };
    for (let frame = fromFrame; frame < toFrame; frame++) {
      if ((await stage.seek(frame, true)) || frame === fromFrame) await backgrounds.draw(draw, drawsTheSame);
      else await real.task();
      await sender.endFrame();
      if (thumbnails.frames.includes(frame)) taken.push([frame, await this.snapshot(thumbnails.widthPx, 'jpeg')]);
    }
    await sender.finish();
    return taken;
  }

  async facts(scene: number): Promise<SceneFacts> {
    const layer = this.stage.layers.get(scene);
    if (!layer) throw new Error(`Scene ${scene} is not on the stage.`);
    return layer.player.facts();
  }

  metadata(scene: number): Promise<SceneMetadata> {
    return this.stage.metadata(scene);
  }

  async inspect(scene: number): Promise<InspectionStep> {
    const { Inspection } = await import('../inspect/inspection.ts');
    this.inspection = new Inspection(this.loaded?.painter && (({ top, bottom }) => this.paint([top, bottom])));
    return this.inspection.start(this.stage, scene);
  }

  async resumeInspection(screenshotUrl: string): Promise<InspectionStep> {
    if (!this.inspection) throw new Error('No scene is being checked.');
    return this.inspection.resume(await loadPicture(screenshotUrl));
  }

  async markFindings(tiles: MarkedTile[], frame: Size): Promise<string> {
    return (await import('../inspect/mark-findings.ts')).markFindings(tiles, frame);
  }

  private get stage(): Stage {
    if (!this.loaded) throw new Error('No video is loaded.');
    return this.loaded.stage;
  }

  private async paint(only?: Rows): Promise<HTMLCanvasElement> {
    return (await this.withPainter((painter, unsplit) => painter.paint(unsplit, only))).canvas;
  }

  private eachStrip(onStrip: (canvas: HTMLCanvasElement, rows: Rows) => Promise<void>): Promise<void> {
    return this.withPainter((painter, unsplit) =>
      painter.paintStrips(unsplit, (rows) => onStrip(painter.canvas, rows)),
    );
  }

  private withPainter<Result>(paint: (painter: Painter, unsplit: Rows[]) => Promise<Result>): Promise<Result> {
    const painter = this.loaded?.painter;
    if (!painter) throw new Error('The video was loaded for screenshots.');
    refuseUndrawable(this.stage);
    const unsplit = unsplitRows(this.stage);
    return withCanvasesScaled(this.stage, () => paint(painter, unsplit));
  }
}
