import { CONVERTED_PATH } from '../../formats/stage-protocol.ts';
import { fileTime } from '../clips/timing.ts';
import { fileUrl } from '../scene/file-url.ts';
import { SoundFile } from './sound-file.ts';
import type { Speaker } from './speaker.ts';
import type { Take } from './take.ts';
import { type Note, Voice } from './voice.ts';

const MOST_IDLE_VOICES = 6;

/** What a take's sound log says is heard on its frame, carried on to the playhead, which may be ahead of it. */
function notesOf({ player, part, frame }: Take, playheadMs: number): Note[] {
  const frameMs = 1000 / part.plan.fps;
  return (player?.sounds ?? []).flatMap((sound) => {
    if (sound.fromFrame + sound.frames - 1 !== frame) return [];
    const { file, rate, loop, fromMs, toMs, isToEnd, volumes } = sound;
    const playedMs = sound.playedMs + (playheadMs - (part.scene.startFrame + sound.fromFrame) * frameMs) * rate;
    if (!loop && playedMs >= toMs - fromMs) return [];
    const isAwaited = player?.blocks.awaitedSounds.has(file) ?? false;
    const loopsWhole = loop && isToEnd && fromMs === 0;
    return { file, rate, timeMs: fileTime(sound, playedMs), volume: volumes.at(-1) ?? 1, loopsWhole, isAwaited };
  });
}

/** Makes heard what the scenes on screen note in their sound logs. */
export class SceneSounds {
  private context?: AudioContext;
  private voices: Voice[] = [];
  private readonly files = new Map<string, SoundFile>();
  private isSounding = false;

  constructor(private readonly speaker: Speaker) {}

  /** A sound that playback must wait for is still loading. */
  get isStarved(): boolean {
    return this.voices.some((voice) => voice.note?.isAwaited && voice.isStarved);
  }

  follow(takes: readonly Take[], playheadMs: number): void {
    const free = new Set(this.voices);
    for (const take of takes) {
      for (const note of notesOf(take, playheadMs)) {
        const [nearest] = [...free]
          .filter(({ file }) => file === note.file)
          .sort((a, b) => Math.abs(a.driftMs(note)) - Math.abs(b.driftMs(note)));
        const voice = nearest ?? this.addVoice(note.file, take.part.plan.filesUrl);
        free.delete(voice);
        if (!this.isSounding) void this.context?.resume();
        this.isSounding = true;
        voice.play(note);
      }
    }
    for (const voice of free) {
      voice.pause();
      voice.note = undefined;
    }
    const surplus = [...free].slice(0, -MOST_IDLE_VOICES);
    for (const voice of surplus) voice.close();
    this.voices = this.voices.filter((voice) => !surplus.includes(voice));
  }

  /** A context that runs takes CPU even in silence. */
  pause(): void {
    if (!this.isSounding) return;
    this.isSounding = false;
    for (const voice of this.voices) voice.pause();
    void this.context?.suspend();
  }

  /** The playhead has gone elsewhere, so no sound is awaited any longer. */
  leave(): void {
    this.pause();
    for (const voice of this.voices) voice.note = undefined;
  }

  /** Forgets the files, which may have changed. */
  clear(): void {
    this.pause();
    for (const held of [...this.voices.splice(0), ...this.files.values()]) held.close();
    this.files.clear();
  }

  private addVoice(file: string, filesUrl: string): Voice {
    const urls = [filesUrl, new URL(CONVERTED_PATH, document.baseURI).href].map((folder) => fileUrl(file, folder));
    const sources = urls.map((url) => () => {
      const opened = this.files.get(url) ?? new SoundFile(url);
      this.files.set(url, opened);
      return opened.source;
    });
    this.context ??= new AudioContext();
    const voice = new Voice(file, sources, this.context, this.speaker);
    this.voices.push(voice);
    return voice;
  }
}
