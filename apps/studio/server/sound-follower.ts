import type { Run } from '../../../formats/progress.ts';
import type { Notice } from '../../../formats/report.ts';
import { hashData } from '../../../pipeline/files/hash.ts';
import type { ShowSound } from '../../../pipeline/show/show-sound.ts';
import type { Waveform } from '../api.ts';
import { toProblem } from './to-problem.ts';

/** Has each new sound mixed without waiting to be asked, and draws its waveform. */
export class SoundFollower {
  waveform?: { key: string; value: Waveform };
  notices: Notice[] = [];
  private sound?: ShowSound;
  private working: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly run: Run,
    private readonly onChange: () => void,
  ) {}

  follow(sound: ShowSound | undefined): void {
    if (sound === this.sound) return;
    this.sound = sound;
    this.waveform = undefined;
    this.notices = [];
    if (sound) this.working = this.working.then(() => this.draw(sound));
  }

  /** Resolves when no encoder is at work, which is soon after the run is stopped. */
  async idle(): Promise<void> {
    await this.working;
  }

  private async draw(sound: ShowSound): Promise<void> {
    if (sound !== this.sound) return;
    try {
      const [path, { readWaveform }] = await Promise.all([sound.mix(), import('./waveform.ts')]);
      const value = await readWaveform(path, this.run);
      if (sound === this.sound) this.waveform = { key: hashData(sound.url), value };
    } catch (error) {
      const message = `The preview has no sound. ${toProblem(error).message}`;
      if (sound === this.sound) this.notices = [{ level: 'warning', message }];
    }
    this.onChange();
  }
}
