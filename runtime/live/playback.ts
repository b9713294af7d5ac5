import type { LiveCommand, LiveEvent, Show } from '../../formats/live-protocol.ts';
import { totalFrames } from '../../formats/timeline.ts';
import { real } from '../clock/real.ts';
import { SceneFailure, Stage } from '../stage/stage.ts';
import type { Screen } from './screen.ts';
import type { ShownFrame } from './start-live.ts';

/** Follows the host's commands, and keeps the picture on the playhead. */
export class Playback {
  private show?: Show;
  private stage?: Stage;
  private frame = 0;
  private shown?: number;
  private isPlaying = false;
  private isBusy = false;
  private settings = { rate: 1, loop: false };

  constructor(
    private readonly screen: Screen,
    private readonly tell: (event: LiveEvent) => void,
    private readonly onShown: (shown: ShownFrame) => void,
  ) {}

  obey(command: LiveCommand): void {
    if (command.type === 'load') {
      const { plan } = command.show;
      const at = (url: string): string => new URL(url, location.href).href;
      const scenes = plan.scenes.map((s) => ({ ...s, moduleUrl: at(s.moduleUrl), resourcesUrl: at(s.resourcesUrl) }));
      const outputSize = { width: plan.width, height: plan.height };
      this.show = { plan: { ...plan, outputSize, scenes, filesUrl: at(plan.filesUrl) } };
      this.frame = command.frame ?? this.frame;
      this.shown = undefined;
    } else if (command.type === 'seek') this.frame = command.frame;
    else if (command.type === 'set') this.settings = { ...this.settings, ...command };
    else if (command.type === 'play' || command.type === 'pause') this.isPlaying = command.type === 'play';
    if (!this.isBusy) void this.run();
  }

  private async run(): Promise<void> {
    this.isBusy = true;
    try {
      while (this.show && (this.isPlaying || this.shown !== this.frame)) await this.turn(this.show);
    } catch (error) {
      this.isPlaying = false;
      if (!(error instanceof SceneFailure)) throw error;
      this.tell({ type: 'fault', fault: error.fault });
    } finally {
      this.isBusy = false;
      this.report();
    }
  }

  private async turn({ plan }: Show): Promise<void> {
    const startMs = real.now();
    const last = totalFrames(plan.scenes) - 1;
    const frame = Math.max(0, Math.min(last, Math.round(this.frame)));
    this.frame = frame;
    if (this.stage?.plan !== plan) {
      this.stage?.element.remove();
      this.stage = new Stage(plan, () => {});
      this.screen.resize(plan);
      this.screen.element.prepend(this.stage.element);
    }
    await this.stage.seek(frame);
    if (this.show?.plan !== plan) return;
    this.shown = frame;
    this.onShown({ stage: this.stage, frame, isExact: true });
    this.report();
    if (!this.isPlaying) return;
    await real.sleep(startMs + 1000 / plan.fps / this.settings.rate - real.now());
    if (!this.isPlaying || this.frame !== frame) return;
    if (frame < last || this.settings.loop) this.frame = frame < last ? frame + 1 : 0;
    else {
      this.isPlaying = false;
      this.tell({ type: 'ended' });
    }
  }

  private report(): void {
    const { frame, isPlaying } = this;
    this.tell({ type: 'state', state: { frame, isPlaying, isExact: frame === this.shown, isBuffering: false } });
  }
}
