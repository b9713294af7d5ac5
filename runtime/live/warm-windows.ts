import type { StagePlan } from '../../formats/stage-protocol.ts';
import type { SceneWindow } from '../scene/scene-page.ts';
import { openSceneWindow } from '../stage/open-scene-window.ts';

export interface OpeningWindow {
  iframe: HTMLIFrameElement;
  window: Promise<SceneWindow>;
}

const shapeOf = ({ width, height, filesUrl, transparent }: StagePlan): string =>
  JSON.stringify([width, height, filesUrl, transparent]);

/** Hidden windows with React and Motion already loaded, since that is most of what it costs to start a scene. */
export class WarmWindows {
  private spare: OpeningWindow[] = [];
  private shape = '';

  constructor(private readonly parent: Element) {}

  take(plan: StagePlan): OpeningWindow {
    this.dropUnfit(plan);
    return this.spare.shift() ?? this.open(plan);
  }

  /** Opens one more if there are fewer than `count`. Returns whether it did. */
  async addOne(plan: StagePlan, count: number): Promise<boolean> {
    this.dropUnfit(plan);
    if (this.spare.length >= count) return false;
    const opening = this.open(plan);
    this.spare.push(opening);
    return opening.window.then(
      () => true,
      () => {
        // Whatever went wrong is met again, and reported, when a scene needs a window.
        this.spare = this.spare.filter((other) => other !== opening);
        opening.iframe.remove();
        return false;
      },
    );
  }

  private dropUnfit(plan: StagePlan): void {
    if (shapeOf(plan) !== this.shape) for (const { iframe } of this.spare.splice(0)) iframe.remove();
    this.shape = shapeOf(plan);
  }

  private open(plan: StagePlan): OpeningWindow {
    const iframe = Object.assign(document.createElement('iframe'), { title: 'Scene', tabIndex: -1 });
    const window = openSceneWindow(iframe, this.parent, plan, true).then(async (opened) => {
      if (!opened.warmUp) throw new Error("The stage's files could not be loaded. Check that the host has them all.");
      await opened.warmUp();
      return opened;
    });
    return { iframe, window };
  }
}
