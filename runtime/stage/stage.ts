import type { Heartbeat, SceneMetadata, StagePlan, StageScene } from '../../formats/stage-protocol.ts';
import { Hindsight } from '../scene/hindsight.ts';
import type { ScenePlayer } from '../scene/scene-player.ts';
import { CaptionLayer } from './caption-layer.ts';
import { openSceneWindow } from './open-scene-window.ts';
import { failureOf, type SceneFailure } from './scene-failure.ts';
import { layerStylesAt, scenesAt } from './scenes-at.ts';

export { SceneFailure } from './scene-failure.ts';

export interface Layer {
  iframe: HTMLIFrameElement;
  player: ScenePlayer;
}

function isAtRest({ opacity, transform, clipPath }: CSSStyleDeclaration): boolean {
  return !opacity && !transform && !clipPath;
}

/** Whether a page with this style on its root hides all that is behind it. */
function isOpaque({ backgroundColor, opacity, clipPath, maskImage, filter, display }: CSSStyleDeclaration): boolean {
  const isPlain = [clipPath, maskImage, filter].every((effect) => effect === 'none');
  return backgroundColor.startsWith('rgb(') && opacity === '1' && display !== 'none' && isPlain;
}

/** Shows any frame of a video: mounts the scenes that are on at that frame, and steps each of them to it. */
export class Stage {
  readonly element = document.createElement('div');
  /** The scenes on at the present frame, by index. */
  readonly layers = new Map<number, Layer>();
  private readonly picture = document.createElement('div');
  private readonly captions?: CaptionLayer;
  private readonly hindsights = new Map<number, Hindsight>();
  private arrangement = '';

  constructor(
    readonly plan: StagePlan,
    private readonly onBeat: (beat: Heartbeat) => void,
  ) {
    const { width, height, outputSize } = plan;
    this.element.style.cssText = `position:relative;overflow:clip;width:${outputSize.width}px;height:${outputSize.height}px`;
    this.picture.style.cssText = `position:absolute;transform-origin:0 0;width:${width}px;height:${height}px`;
    if (outputSize.width !== width || outputSize.height !== height) {
      this.picture.style.transform = `scale(${outputSize.width / width}, ${outputSize.height / height})`;
    }
    this.element.append(this.picture);
    if (plan.captions) this.captions = new CaptionLayer(plan, this.picture);
  }

  /**
   * Returns whether the picture may differ from the one before. With `isUrgent`, the browser gets no turn to paint the
   * frame while it is half made, and the caller must let it have one before the next.
   */
  async seek(frame: number, isUrgent = false): Promise<boolean> {
    const current = scenesAt(this.plan, frame);
    for (const [index, layer] of this.layers) {
      const scene = current.find(([on]) => on === index)?.[1];
      if (!scene || layer.player.frame > frame - scene.startFrame) this.unmount(index);
    }
    let changed = false;
    for (const [index, scene] of current) {
      const player = await this.play(index, scene, frame - scene.startFrame, isUrgent);
      changed = player.changes.take() || changed;
    }
    const recaptioned = await this.captions?.show(
      frame,
      current.map(([, scene]) => scene),
    );
    const isNew = this.arrange(frame) || recaptioned || changed;
    if (isNew) this.setGround();
    return isNew;
  }

  /** What a scene works out about itself as it loads. */
  async metadata(index: number): Promise<SceneMetadata> {
    const scene = this.plan.scenes[index];
    return scene ? (await this.play(index, scene, -1)).metadata : {};
  }

  /** Steps a scene to one of its own frames, starting it over whenever a playing is spoiled. */
  private async play(index: number, scene: StageScene, frame: number, isUrgent = false): Promise<ScenePlayer> {
    const hindsight = this.hindsights.get(index) ?? new Hindsight();
    this.hindsights.set(index, hindsight);
    for (;;) {
      hindsight.isSpoiled = false;
      const { player } = this.layers.get(index) ?? (await this.mount(index, scene, hindsight));
      try {
        while (player.frame < frame && !hindsight.isSpoiled) {
          const beat = { scene: index, frame: scene.startFrame + player.frame + 1 };
          this.onBeat(beat);
          const isShown = player.frame + 1 === frame;
          player.breaks.areUrgent = isUrgent && isShown;
          await player.step(() => this.onBeat(beat), isShown);
          player.breaks.areUrgent = false;
        }
      } catch (error) {
        throw this.fail(index, error, player.nowMs);
      }
      if (!hindsight.isSpoiled) return player;
      this.unmount(index);
    }
  }

  private async mount(index: number, scene: StageScene, hindsight: Hindsight): Promise<Layer> {
    this.onBeat({ scene: index, frame: scene.startFrame });
    const iframe = document.createElement('iframe');
    const sceneWindow = await openSceneWindow(iframe, this.picture, this.plan);
    iframe.style.zIndex = String(index);
    const layer = { iframe, player: await sceneWindow.createPlayer(this.plan, scene, hindsight) };
    this.layers.set(index, layer);
    await layer.player.load().catch((error: unknown) => {
      throw this.fail(index, error);
    });
    return layer;
  }

  private unmount(index: number): void {
    this.layers.get(index)?.iframe.remove();
    this.layers.delete(index);
    this.arrangement = '';
  }

  private fail(index: number, error: unknown, sceneMs?: number): SceneFailure {
    const failure = failureOf(this.plan, index, error, sceneMs);
    this.unmount(index);
    return failure;
  }

  /** A flip needs something to turn against. Under a scene that hides it all, it would be filled in on every frame in vain. */
  private setGround(): void {
    const [only, other] = this.layers.values();
    const page = only?.iframe.contentDocument?.documentElement;
    const isWhole = page && !other && !this.picture.style.transform && isAtRest(only.iframe.style);
    const isNeedless = this.plan.transparent || (isWhole && isOpaque(getComputedStyle(page)));
    this.element.style.background = isNeedless ? '' : this.plan.style.palette.line;
  }

  /** Applies the transition, if one is playing. Returns whether the arrangement changed. */
  private arrange(frame: number): boolean {
    const styles = layerStylesAt(this.plan, frame);
    const arrangement = JSON.stringify(styles);
    if (arrangement === this.arrangement) return false;
    this.arrangement = arrangement;
    for (const [index, style] of styles) Object.assign(this.layers.get(index)?.iframe.style ?? {}, style);
    return true;
  }
}
