import type { StagePlan } from '../../formats/stage-protocol.ts';
import { CaptionLayer } from '../stage/caption-layer.ts';
import { layerStylesAt, scenesAt } from '../stage/scenes-at.ts';
import type { Layer, Stage } from '../stage/stage.ts';
import type { Screen } from './screen.ts';
import type { Take } from './take.ts';

export type StageView = Pick<Stage, 'element' | 'layers' | 'plan'>;

export interface ShownFrame {
  /** Its layers are the scenes that are on screen. It is another object after each load. */
  stage: StageView;
  frame: number;
  /** False for a stand-in, while a seek catches up. */
  isExact: boolean;
}

/** What is on screen. Every take's window stays in its element, since an iframe that is moved starts again. */
export class LiveStage {
  readonly element = document.createElement('div');
  takes: readonly Take[] = [];
  shown?: ShownFrame;
  private readonly layers = new Map<number, Layer>();
  private readonly captionBox = document.createElement('div');
  private captions?: CaptionLayer;

  constructor(private readonly screen: Screen) {
    // The pointer must not reach a scene, whose hover styles are no part of the video.
    this.element.style.cssText = 'position:absolute;inset:0;overflow:clip;isolation:isolate;pointer-events:none';
    this.element.append(this.captionBox);
    screen.element.prepend(this.element);
  }

  /** Puts takes that stand on this frame on screen, in place of those before, all at once. */
  async present(plan: StagePlan, frame: number, takes: readonly Take[]): Promise<ShownFrame> {
    const stage = this.shown?.stage.plan === plan ? this.shown.stage : this.dress(plan);
    for (const take of this.takes) if (!takes.includes(take)) take.iframe.style.visibility = 'hidden';
    this.takes = takes;
    this.layers.clear();
    const styles = new Map(layerStylesAt(plan, frame));
    for (const { part, iframe, player } of takes) {
      Object.assign(iframe.style, styles.get(part.index), { visibility: '' });
      if (player) this.layers.set(part.index, { iframe, player });
    }
    this.shown = { stage, frame, isExact: takes.every(({ isExact }) => isExact) };
    this.element.dataset.frame = String(frame);
    this.element.toggleAttribute('data-exact', this.shown.isExact);
    await this.captions?.show(
      frame,
      scenesAt(plan, frame).map(([, scene]) => scene),
    );
    return this.shown;
  }

  private dress(plan: StagePlan): StageView {
    this.screen.resize(plan);
    // As on the recorder's stage, it shows only behind a flip.
    this.element.style.background = plan.transparent ? '' : plan.style.palette.line;
    this.captionBox.replaceChildren();
    this.captions = plan.captions ? new CaptionLayer(plan, this.captionBox) : undefined;
    return { element: this.element, layers: this.layers, plan };
  }
}
