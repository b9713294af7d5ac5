import { ScenewrightError } from '../../formats/errors.ts';
import type { ExportProblem, ExportProgress, ExportRequest } from '../../formats/export-protocol.ts';
import { resolveShow } from '../live/resolve-show.ts';
import { browserProblem, USE_RENDER } from './browser-problem.ts';
import { pictureCodec, soundCodec } from './choose-codecs.ts';
import { drawingProblem } from './drawing-problem.ts';
import { type ExportPlan, exportPlan } from './export-plan.ts';
import { FramePainter } from './frame-painter.ts';
import { ProblemLog } from './problem-log.ts';
import { SoundMixer } from './sound-mixer.ts';
import { StageCopier } from './stage-copier.ts';
import { type FileSettings, VideoFile } from './video-file.ts';

const LOOKS_PER_SECOND = 2;
const SOUND_PIECE_SECONDS = 2;

/** One check or one export. It has the page to itself, and what it holds goes with the page. */
export class ExportJob {
  private readonly log = new ProblemLog();
  private readonly range: ExportPlan;
  private readonly copier: StageCopier;
  private readonly mixer: SoundMixer;

  constructor(
    private readonly request: ExportRequest,
    private readonly onProgress: (progress: ExportProgress) => void,
  ) {
    const { show, settings } = request;
    this.range = exportPlan(resolveShow(show).plan, { ...settings, size: settings.size ?? show.plan.outputSize });
    this.copier = new StageCopier(this.range.plan, this.log);
    this.mixer = new SoundMixer(this.range.plan, this.log);
  }

  /** Plays the range through, and copies only the frames that are looked over. */
  async check(): Promise<ExportProblem[]> {
    const { fromFrame, toFrame } = this.range;
    if (!(await this.prepare())) return this.log.all;
    for (let frame = fromFrame; frame < toFrame; frame++) {
      if (!this.isLookedOver(frame)) continue;
      await this.copier.copy(frame);
      this.copier.inspect();
      await this.mixer.listen(this.copier.stage);
      this.report(frame);
    }
    if (this.mixer.hasSound) await this.chooseSound();
    return this.log.all;
  }

  async export(write: FileSettings['write']): Promise<ExportProblem[]> {
    const { range, copier, mixer } = this;
    const { plan, fromFrame, toFrame } = range;
    const picture = await this.prepare();
    const sound = picture && (mixer.hasSound || (await this.scenesSound())) ? await this.chooseSound() : undefined;
    this.stopAtProblem();
    if (!picture) return this.log.all;
    const file = new VideoFile(range, { picture, sound, write });
    const painter = new FramePainter(plan.outputSize);
    await file.start();
    let mixed = fromFrame;
    const mixUntil = async (frame: number): Promise<void> => {
      const from = mixer.sampleOf(mixed);
      mixed = frame;
      if (sound) await file.addSound(await mixer.mix(from, mixer.sampleOf(frame) - from));
    };
    for (let frame = fromFrame; frame < toFrame; frame++) {
      const copy = await copier.copy(frame);
      if (this.isLookedOver(frame)) copier.inspect();
      await mixer.listen(copier.stage);
      this.stopAtProblem();
      const planes = await painter.paint(copy);
      await file.picture.add(planes);
      // A frame behind, since only the next frame tells whether a sound goes on or must fade.
      if (frame - mixed >= SOUND_PIECE_SECONDS * plan.fps) await mixUntil(frame);
      this.report(frame);
    }
    await mixUntil(toFrame);
    await file.finish();
    return this.log.all;
  }

  /** Finds what is wrong before any scene has played. Returns the picture's codec, if there is a way on. */
  private async prepare(): Promise<FileSettings['picture'] | undefined> {
    const { log } = this;
    const { show } = this.request;
    const { plan, format } = this.range;
    const problem = browserProblem() ?? (await drawingProblem());
    if (problem) return void log.add(problem);
    const codec = await pictureCodec(format, plan);
    if (!codec) {
      const { width, height } = plan.outputSize;
      const [name, other] = format === 'mp4' ? ['H.264', 'WebM'] : ['VP9', 'MP4'];
      const message = `This browser can't encode ${name} at ${width}×${height}. Try ${other} or a smaller size, or ${USE_RENDER}.`;
      return void log.add({ severity: 'error', code: 'no-video-codec', message });
    }
    if (show.plan.transparent) {
      const message = `A browser's export can't be transparent, so it would have the style's background. To keep alpha, ${USE_RENDER}.`;
      log.add({ severity: 'difference', code: 'no-alpha', message });
    }
    if (show.soundUrl) await this.mixer.openTrack(show.soundUrl);
    return codec;
  }

  /** A file's tracks are fixed at its start, so a video with no track of its own is played through first. */
  private async scenesSound(): Promise<boolean> {
    const { fromFrame, toFrame } = this.range;
    const { stage } = this.copier;
    for (let frame = fromFrame; frame < toFrame; frame++) {
      if (!this.isLookedOver(frame)) continue;
      await stage.seek(frame);
      if ([...stage.layers.values()].some(({ player }) => player.facts().sounds.length > 0)) return true;
    }
    return false;
  }

  private async chooseSound(): Promise<FileSettings['sound']> {
    const { format } = this.range;
    const codec = await soundCodec(format);
    if (!codec) {
      const message = `This browser can't encode sound, so the video would be silent. Use a recent Chrome or Edge, or ${USE_RENDER}.`;
      this.log.add({ severity: 'difference', code: 'no-audio-codec', message });
    } else if (format === 'mp4' && codec === 'opus') {
      const message = `This browser has no AAC encoder, so the sound is Opus, which some players and editors can't read in an MP4. For AAC, ${USE_RENDER}.`;
      this.log.add({ severity: 'note', code: 'opus-in-mp4', message });
    }
    return codec;
  }

  /** Each scene's last frame is among them, as by then it has played all its sounds. */
  private isLookedOver(frame: number): boolean {
    const { plan, fromFrame, toFrame } = this.range;
    const isLast = frame === toFrame - 1 || plan.scenes.some((scene) => frame === scene.startFrame + scene.frames - 1);
    return isLast || (frame - fromFrame) % Math.ceil(plan.fps / LOOKS_PER_SECOND) === 0;
  }

  private stopAtProblem(): void {
    const stops = this.request.allowDifferences ? ['error'] : ['error', 'difference'];
    const problem = this.log.all.find(({ severity }) => stops.includes(severity));
    if (!problem) return;
    const { code, message, scene, timeMs } = problem;
    throw new ScenewrightError(code, message, { scene, timeMs });
  }

  private report(frame: number): void {
    const { fromFrame, toFrame } = this.range;
    this.onProgress({ done: frame + 1 - fromFrame, total: toFrame - fromFrame });
  }
}
