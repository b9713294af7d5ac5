import type { SceneSound } from '../../formats/scene-sound.ts';
import { CONVERTED_PATH, type StagePlan } from '../../formats/stage-protocol.ts';
import { fileUrl } from '../scene/file-url.ts';
import type { ScenePlayer } from '../scene/scene-player.ts';
import type { Stage } from '../stage/stage.ts';
import { USE_RENDER } from './browser-problem.ts';
import { changeTempo } from './change-tempo.ts';
import { SOUND } from './choose-codecs.ts';
import type { ProblemLog } from './problem-log.ts';
import { openSoundFile, type SoundFile, type Stereo, silence } from './sound-file.ts';

const SAMPLES_PER_MS = SOUND.sampleRate / 1000;
/** Where a sound is cut into, a fade takes the place of a click. */
const FADE_SAMPLES = 8 * SAMPLES_PER_MS;
/** A shorter loop would be a tone of its own. */
const MIN_ROUND_MS = 10;

interface Playing {
  /** The scene's own record, which grows for as long as the sound plays. */
  sound: SceneSound;
  /** Since the video's start. */
  startFrame: number;
  read: SoundFile['read'];
  scene: number;
  player: ScenePlayer;
}

/** Mixes the show's track with the sounds that scenes play, a piece at a time, behind the picture. */
export class SoundMixer {
  private readonly files = new Map<string, Promise<SoundFile | undefined>>();
  private readonly heard = new WeakSet<SceneSound>();
  private playing: Playing[] = [];
  private track?: SoundFile;

  constructor(
    private readonly plan: StagePlan,
    private readonly log: ProblemLog,
  ) {}

  get hasSound(): boolean {
    return this.track !== undefined || this.files.size > 0;
  }

  async openTrack(url: string): Promise<void> {
    this.track = await openSoundFile(new URL(url, document.baseURI).href).catch(() => {
      const message = `The video's sound could not be fetched or decoded. Check that it is served, or ${USE_RENDER}.`;
      return void this.log.add({ severity: 'error', code: 'unreadable-sound', message });
    });
  }

  /** Takes note of what the scenes on the stage have begun to play. */
  async listen(stage: Stage): Promise<void> {
    for (const [scene, { player }] of stage.layers) {
      // A scene that was started over tells of its sounds again.
      this.playing = this.playing.filter((old) => old.scene !== scene || old.player === player);
      for (const sound of player.facts().sounds) {
        if (this.heard.has(sound)) continue;
        this.heard.add(sound);
        const file = await this.open(sound.file, scene);
        const startFrame = (this.plan.scenes[scene]?.startFrame ?? 0) + sound.fromFrame;
        if (file) this.playing.push({ sound, startFrame, read: changeTempo(file, sound.rate), scene, player });
      }
    }
  }

  /** Samples count from the video's start. Pieces must be asked for in order. */
  async mix(from: number, length: number): Promise<Stereo> {
    const mix = (await this.track?.read(from, length)) ?? silence(length);
    this.playing = this.playing.filter(({ sound, startFrame }) => this.sampleOf(startFrame + sound.frames) >= from);
    for (const playing of this.playing) await this.add(playing, mix, from);
    return [mix[0].map(clip), mix[1].map(clip)];
  }

  sampleOf(frame: number): number {
    return Math.round((frame * SOUND.sampleRate) / this.plan.fps);
  }

  private async add({ sound, startFrame, read }: Playing, mix: Stereo, mixStart: number): Promise<void> {
    const { rate, volumes } = sound;
    const [start, end] = [this.sampleOf(startFrame), this.sampleOf(startFrame + sound.frames)];
    const [first, last] = [Math.max(start, mixStart), Math.min(end, mixStart + mix[0].length)];
    const roundLength = ((sound.toMs - sound.fromMs) / rate) * SAMPLES_PER_MS;
    const origin = start - (sound.playedMs / rate) * SAMPLES_PER_MS;
    const loops = sound.loop && roundLength >= MIN_ROUND_MS * SAMPLES_PER_MS;
    const skipped = Math.round((sound.fromMs / rate) * SAMPLES_PER_MS);
    const firstRound = loops ? Math.max(0, Math.floor((first - origin) / roundLength)) : 0;
    for (let round = firstRound; origin + round * roundLength < last && (loops || round === 0); round++) {
      const roundStart = Math.round(origin + round * roundLength);
      const roundEnd = Math.round(origin + (round + 1) * roundLength);
      const [from, to] = [Math.max(first, roundStart), Math.min(last, roundEnd)];
      if (to <= from) continue;
      const cutStart = skipped > 0 || start > roundStart ? Math.max(start, roundStart) : -Infinity;
      const cutEnd = sound.isToEnd && end >= roundEnd ? Infinity : Math.min(end, roundEnd);
      const piece = await read(skipped + from - roundStart, to - from);
      for (let sample = from; sample < to; sample++) {
        const place = Math.min(volumes.length - 1, ((sample - start) * this.plan.fps) / SOUND.sampleRate);
        const before = volumes[Math.floor(place)] ?? 0;
        const volume = before + ((volumes[Math.ceil(place)] ?? 0) - before) * (place % 1);
        const gain = volume * Math.min(1, (sample - cutStart) / FADE_SAMPLES, (cutEnd - 1 - sample) / FADE_SAMPLES);
        const at = sample - mixStart;
        mix[0][at] = (mix[0][at] ?? 0) + gain * (piece[0][sample - from] ?? 0);
        mix[1][at] = (mix[1][at] ?? 0) + gain * (piece[1][sample - from] ?? 0);
      }
    }
  }

  private async open(name: string, scene: number): Promise<SoundFile | undefined> {
    const opening =
      this.files.get(name) ??
      openSoundFile(fileUrl(name, this.plan.filesUrl))
        .catch(() => openSoundFile(fileUrl(name, CONVERTED_PATH)))
        .catch(() => undefined);
    this.files.set(name, opening);
    const file = await opening;
    const report = this.log.about(scene);
    if (!file) report('undecodable-sound', `plays ${name}, which this browser can't decode`, 'Save it as WAV');
    else if (file.channels > 2) {
      report('surround-sound', `plays ${name}, of which only two channels would be heard`, 'Save it as stereo');
    }
    return file;
  }
}

const clip = (sample: number): number => Math.max(-1, Math.min(1, sample));
