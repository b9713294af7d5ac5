import type { Heartbeat, SceneFault, SceneMetadata, StagePlan, StageScene } from '../../formats/stage-protocol.ts';
import { describeError } from '../scene/describe-error.ts';
import { Hindsight } from '../scene/hindsight.ts';
import type { ScenePlayer } from '../scene/scene-player.ts';
import { PROPS_ERROR } from '../scene/scene-props.ts';
import { CaptionLayer } from './caption-layer.ts';
import { openSceneWindow } from './open-scene-window.ts';
import { AT_REST, sceneTransitions } from './scene-transitions.ts';

export interface Layer {
  iframe: HTMLIFrameElement;
  player: ScenePlayer;
}

export class SceneFailure extends Error {
  constructor(readonly fault: SceneFault) {
    super(fault.message);
  }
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
    const { width, height, outputSize, style } = plan;
    this.element.style.cssText = `position:relative;overflow:clip;width:${outputSize.width}px;height:${outputSize.height}px`;
    // It shows only behind a flip, which needs something to turn against.
    if (!plan.transparent) this.element.style.background = style.palette.line;
    this.picture.style.cssText = `position:absolute;transform-origin:0 0;width:${width}px;height:${height}px`;
    if (outputSize.width !== width || outputSize.height !== height) {
      this.picture.style.transform = `scale(${outputSize.width / width}, ${outputSize.height / height})`;
    }
    this.element.append(this.picture);
    if (plan.captions) this.captions = new CaptionLayer(plan, this.picture);
  }

  /** Returns whether the picture may differ from the one before. */
  async seek(frame: number): Promise<boolean> {
    const current = [...this.plan.scenes.entries()].filter(
      ([, scene]) => frame >= scene.startFrame && frame < scene.startFrame + scene.frames,
    );
    for (const [index, layer] of this.layers) {
      const scene = current.find(([on]) => on === index)?.[1];
      if (!scene || layer.player.frame > frame - scene.startFrame) this.unmount(index);
    }
    let changed = false;
    for (const [index, scene] of current) {
      const player = await this.play(index, scene, frame - scene.startFrame);
      changed = player.changes.take() || changed;
    }
    const recaptioned = await this.captions?.show(
      frame,
      current.map(([, scene]) => scene),
    );
    return this.arrange(frame, current) || recaptioned || changed;
  }

  /** What a scene works out about itself as it loads. */
  async metadata(index: number): Promise<SceneMetadata> {
    const scene = this.plan.scenes[index];
    return scene ? (await this.play(index, scene, -1)).metadata : {};
  }

  /** Steps a scene to one of its own frames, starting it over whenever a playing is spoiled. */
  private async play(index: number, scene: StageScene, frame: number): Promise<ScenePlayer> {
    const hindsight = this.hindsights.get(index) ?? new Hindsight();
    this.hindsights.set(index, hindsight);
    for (;;) {
      hindsight.isSpoiled = false;
      const { player } = this.layers.get(index) ?? (await this.mount(index, scene, hindsight));
      try {
        while (player.frame < frame && !hindsight.isSpoiled) {
          const beat = { scene: index, frame: scene.startFrame + player.frame + 1 };
          this.onBeat(beat);
          await player.step(() => this.onBeat(beat), player.frame + 1 === frame);
        }
      } catch (error) {
        throw this.fail(index, 'play', player.nowMs, error);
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
      const { name, message } = Object(error);
      throw name === PROPS_ERROR ? this.fail(index, 'props', 0, message) : this.fail(index, 'load', 0, error);
    });
    return layer;
  }

  private unmount(index: number): void {
    this.layers.get(index)?.iframe.remove();
    this.layers.delete(index);
    this.arrangement = '';
  }

  private fail(index: number, phase: SceneFault['phase'], sceneMs: number, error: unknown): SceneFailure {
    const timeMs = ((this.plan.scenes[index]?.startFrame ?? 0) * 1000) / this.plan.fps + sceneMs;
    const fault = { scene: index, phase, timeMs, ...describeError(error) };
    this.unmount(index);
    return new SceneFailure(fault);
  }

  /** Applies the transition, if one is playing. Returns whether the arrangement changed. */
  private arrange(frame: number, current: [number, StageScene][]): boolean {
    const last = current.at(-1)?.[1];
    const { kind = 'cut', frames = 0 } = last?.transition ?? {};
    const played = frame - (last?.startFrame ?? 0);
    const { outgoing, incoming, covered } = sceneTransitions[played < frames ? kind : 'cut'](
      played / frames,
      this.plan,
    );
    const arrangement = JSON.stringify([current.map(([index]) => index), outgoing, incoming]);
    if (arrangement === this.arrangement) return false;
    this.arrangement = arrangement;
    const leaving = this.plan.transparent ? { ...outgoing, ...covered } : outgoing;
    for (const [index, scene] of current) {
      Object.assign(this.layers.get(index)?.iframe.style ?? {}, AT_REST, scene === last ? incoming : leaving);
    }
    return true;
  }
}
