import { rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Composition } from '../formats/composition.ts';
import { InputError } from '../formats/errors.ts';
import { outputFormatOf } from '../formats/output-format.ts';
import type { Run } from '../formats/progress.ts';
import type { Finding } from '../formats/report.ts';
import type { CaptureMethod, SceneMetadata } from '../formats/stage-protocol.ts';
import { frameAt, planSegments, sceneSpans, segmentOf, toFrames, totalFrames } from '../formats/timeline.ts';
import { BrowserHost } from './browser/browser-host.ts';
import { type SceneBundle, sceneBundle } from './bundle/scene-bundle.ts';
import { CacheStore } from './cache/cache-store.ts';
import { FootageCache } from './cache/footage-cache.ts';
import { checkScenes, type Inspected } from './check/check-scenes.ts';
import { markedStill } from './check/marked-still.ts';
import { asFinding, forChecking } from './check/scene-alone.ts';
import { Turns } from './check/turns.ts';
import { warnIfOpaque } from './export/alpha.ts';
import { checkExport, exportVideo } from './export/export-video.ts';
import { makeScratchFolder } from './files/scratch.ts';
import { Announcer } from './record/announce.ts';
import { contactSheet } from './record/contact-sheet.ts';
import { joinVideo, soundTrack } from './record/finish-video.ts';
import { toPlayback } from './record/playback.ts';
import { playedSounds } from './record/played-sounds.ts';
import { recordSegments } from './record/record-segments.ts';
import { sheetMoments, tileWidthPx } from './record/sheet-moments.ts';
import { Shoot } from './record/shoot.ts';
import { stageVersion } from './stage-files.ts';
import { findBrowser } from './tools/find-browser.ts';

export interface CaptureSettings {
  /** Without one, nothing outlasts the session. */
  cacheDir?: string;
  capture?: 'auto' | 'screenshot';
  /** Hosts that scenes may reach, as `name` or `name:port`. */
  allowHosts?: string[];
}

export interface Recording {
  frames: number;
  durationMs: number;
  capture: CaptureMethod;
  segments: { scenes: number[]; frames: number; cached: boolean }[];
}

const HOST = /^(\*\.)?[a-z\d-]+(\.[a-z\d-]+)*(:\d+)?$/i;

/** Records videos, stills and contact sheets with one browser and one cache. The browser starts only when needed. */
export class CaptureSession {
  private readonly capture: 'auto' | 'screenshot';
  private readonly allowHosts: string[];
  private readonly announcer = new Announcer();
  private readonly turns = new Turns();
  private browser?: Promise<{ host: BrowserHost; identity: string }>;
  private cacheStore?: CacheStore;
  private scratchFolder?: string;

  constructor(private readonly settings: CaptureSettings = {}) {
    this.capture = settings.capture ?? 'auto';
    this.allowHosts = settings.allowHosts ?? [];
    const bad = this.allowHosts.find((host) => !HOST.test(host));
    if (bad !== undefined) {
      throw new InputError(
        'bad-option',
        `"${bad}" is not a host. Give --allow-host a name such as example.org, with no path.`,
      );
    }
  }

  /** Writes a video in the format that its extension names. It appears, or is replaced, only when it is whole. */
  async record(
    composition: Composition,
    target: { output: string; fromMs?: number; toMs?: number },
    run: Run = {},
  ): Promise<Recording> {
    const { fps } = composition;
    const spans = sceneSpans(composition.scenes, fps);
    const length = totalFrames(spans);
    const fromFrame = toFrames(target.fromMs ?? 0, fps);
    const toFrame = target.toMs === undefined ? length : Math.min(length, toFrames(target.toMs, fps));
    if (!(fromFrame >= 0 && fromFrame < toFrame)) {
      throw new InputError(
        'bad-range',
        `There is no frame in that range. The video runs from 0 to ${seconds(length, fps)} s.`,
      );
    }
    const segments = planSegments(spans, fromFrame, toFrame);
    const output = resolve(target.output);
    // An MP4 is joined from parts that are encoded as they are made. The other formats are encoded at the end.
    const isLossless = outputFormatOf(output) !== '.mp4';
    const range = { fromMs: (fromFrame * 1000) / fps, toMs: (toFrame * 1000) / fps, isLossless };
    if (isLossless) await checkExport(output, toFrame - fromFrame, run);

    return this.shoot(
      composition,
      segments.flatMap((segment) => segment.scenes),
      run,
      async (shoot, cache) => {
        const { plan } = shoot.playback;
        const frames = this.settings.cacheDir ? sheetMoments(plan).map((moment) => moment.frame) : [];
        const mixing = soundTrack(cache.store, composition, range, shoot.run);
        const stock = isLossless ? 'exact' : { frames, widthPx: tileWidthPx(plan.outputSize) };
        const recording = recordSegments(shoot, cache, segments, stock);
        const [recorded, tracks] = await Promise.all([recording, mixing]).catch(async (error: unknown) => {
          shoot.cancel(error);
          await Promise.allSettled([recording, mixing]);
          throw error;
        });
        // Most scenes are silent, so the tracks were mixed meanwhile in the hope that these are too.
        const played = playedSounds(plan, recorded);
        const sound = played.length > 0 ? await soundTrack(cache.store, composition, range, shoot.run, played) : tracks;
        for (const notice of sound.facts) run.onProgress?.(notice);
        for (const { segment, footage } of recorded) this.announcer.footage(run, segment, footage.facts);
        const parts = recorded.map(({ footage }) => footage);
        if (isLossless) {
          const { audio, transparent = false } = composition;
          const video = { output, recorded, frames: toFrame - fromFrame, fps, transparent };
          await exportVideo({ ...video, sound: sound.path, isSilent: audio.length + played.length === 0 }, run);
        } else await joinVideo(cache.store, { segments: parts, sound, fps, output }, run);
        return {
          frames: toFrame - fromFrame,
          durationMs: range.toMs - range.fromMs,
          capture: this.capture === 'screenshot' || parts[0]?.facts.fallback ? 'screenshot' : 'fast',
          segments: recorded.map(({ segment, cached }) => ({
            scenes: segment.scenes,
            frames: segment.toFrame - segment.fromFrame,
            cached,
          })),
        };
      },
    );
  }

  /** Records into the cache the part of a scene that no transition touches. Returns whether the cache lacked it. */
  recordBody(composition: Composition, scene: number, run: Run = {}): Promise<boolean> {
    return this.shoot(composition, [scene], run, async (shoot, cache) => {
      const { plan, frames: length } = shoot.playback;
      const body = planSegments(plan.scenes, 0, length).filter(({ scenes }) => scenes.every((each) => each === scene));
      const thumbnails = {
        frames: sheetMoments(plan).map(({ frame }) => frame),
        widthPx: tileWidthPx(plan.outputSize),
      };
      return (await recordSegments(shoot, cache, body, thumbnails)).some(({ cached }) => !cached);
    });
  }

  /** The frame on screen at a time, as a PNG. */
  async still(composition: Composition, timeMs: number, run: Run = {}): Promise<Uint8Array> {
    const [png] = await this.stills(composition, [timeMs], run);
    return png as Uint8Array;
  }

  async stills(composition: Composition, timesMs: number[], run: Run = {}): Promise<Uint8Array[]> {
    const { fps } = composition;
    const spans = sceneSpans(composition.scenes, fps);
    const length = totalFrames(spans);
    const moments = timesMs.map((timeMs) => {
      if (!(timeMs >= 0 && timeMs <= (length * 1000) / fps + 0.5)) {
        throw new InputError(
          'bad-range',
          `There is no frame at ${timeMs / 1000} s. The video runs from 0 to ${seconds(length, fps)} s.`,
        );
      }
      const frame = Math.min(length - 1, frameAt(timeMs, fps));
      return segmentOf(spans, frame, frame + 1);
    });
    (await this.findBrowser(run)).host.warmUp();
    return this.shoot(
      composition,
      moments.flatMap((moment) => moment.scenes),
      run,
      async (shoot) => {
        const pictures: Uint8Array[] = [];
        for (const moment of moments) {
          await shoot.withCamera(async (camera) => {
            const png = await camera.picture(moment.fromFrame, shoot.playback.plan.outputSize.width, 'png', {
              signal: run.signal,
            });
            const warnings = (await camera.facts(moment)).map((facts) => facts.warnings);
            this.announcer.footage(run, moment, { warnings, fallback: shoot.fallback });
            if (composition.transparent) await warnIfOpaque([png], moment.scenes.at(-1) ?? 0, run);
            pictures.push(png);
          });
        }
        return pictures;
      },
    );
  }

  /** The length and size that the first scene works out for itself. */
  metadata(composition: Composition, run: Run = {}): Promise<SceneMetadata> {
    return this.shoot(composition, [0], run, (shoot) =>
      shoot.withCamera(({ page }) => page.call('metadata', [0], { signal: run.signal })),
    );
  }

  /** A contact sheet, as a PNG. */
  sheet(composition: Composition, run: Run = {}): Promise<Uint8Array> {
    return this.shoot(composition, [...composition.scenes.keys()], run, (shoot, cache) =>
      contactSheet(shoot, cache, this.announcer),
    );
  }

  /**
   * What is wrong with the scenes, in their order, errors first. A scene that can't be built or played is a finding,
   * and the others are still checked. Calls may overlap: they take turns in the browser.
   */
  async check(composition: Composition, which: { scenes?: number[] } = {}, run: Run = {}): Promise<Finding[]> {
    return (await this.inspect(composition, which, run)).findings;
  }

  /** The findings of `check`, and from the same playing, what each scene showed. */
  inspect(composition: Composition, { scenes }: { scenes?: number[] } = {}, run: Run = {}): Promise<Inspected> {
    return this.turns.take(run.signal, () => {
      const all = [...composition.scenes.keys()];
      const unknown = scenes?.find((scene) => !all.includes(scene));
      if (unknown !== undefined) {
        throw new InputError('bad-option', `There is no scene ${unknown}. The scenes are 0 to ${all.length - 1}.`);
      }
      const wanted = all.filter((scene) => scenes?.includes(scene) ?? true);
      const unbuilt = new Map<number, Finding>();
      return this.shoot(
        forChecking(composition),
        wanted,
        run,
        (shoot, cache) => checkScenes(shoot, cache, wanted, unbuilt, this.announcer),
        (scene, error) => unbuilt.set(scene, asFinding(scene, error)),
      );
    });
  }

  /** A PNG of the frames where these findings are, each boxed and numbered from 1. Undefined if none has a box. */
  async markFindings(composition: Composition, findings: Finding[], run: Run = {}): Promise<Uint8Array | undefined> {
    const scenes = findings.filter(({ box }) => box).map(({ scene }) => scene);
    if (scenes.length === 0) return undefined;
    return this.turns.take(run.signal, () =>
      this.shoot(forChecking(composition), scenes, run, (shoot, cache) => markedStill(shoot, cache, findings)),
    );
  }

  /** Drops the cache entries that this session did not use. */
  prune(): Promise<void> {
    return this.store.prune();
  }

  async close(): Promise<void> {
    await (await this.browser?.catch(() => undefined))?.host.stop();
    if (this.scratchFolder) await rm(this.scratchFolder, { recursive: true, force: true, maxRetries: 5 });
    this.scratchFolder = undefined;
    this.cacheStore = undefined;
  }

  private async shoot<Result>(
    composition: Composition,
    scenes: number[],
    run: Run,
    work: (shoot: Shoot, cache: FootageCache) => Promise<Result>,
    onUnbuilt?: (scene: number, error: unknown) => void,
  ): Promise<Result> {
    const { host, identity } = await this.findBrowser(run);
    const bundles = new Map<number, SceneBundle>();
    const onMiss = (): void => {
      host.warmUp();
      run.onProgress?.({ type: 'stage', stage: 'bundle' });
    };
    for (const [scene, { file, source }] of composition.scenes.entries()) {
      run.signal?.throwIfAborted();
      if (!scenes.includes(scene)) continue;
      try {
        bundles.set(scene, await sceneBundle(this.store, { root: composition.root, file, scene, source }, onMiss));
      } catch (error) {
        if (!onUnbuilt) throw error;
        onUnbuilt(scene, error);
      }
    }
    const shoot = new Shoot(host, toPlayback(composition, bundles), this.capture, this.store, run);
    const equipment = [stageVersion(), identity, this.capture, this.allowHosts];
    try {
      return await work(shoot, new FootageCache(this.store, shoot.playback, equipment));
    } finally {
      await shoot.close();
    }
  }

  private findBrowser(run: Run): Promise<{ host: BrowserHost; identity: string }> {
    this.browser ??= findBrowser(run).then((found) => ({
      host: new BrowserHost(found, this.allowHosts, () => this.scratch),
      identity: found.identity,
    }));
    return this.browser;
  }

  private get scratch(): string {
    this.scratchFolder ??= makeScratchFolder();
    return this.scratchFolder;
  }

  private get store(): CacheStore {
    this.cacheStore ??= new CacheStore(join(this.settings.cacheDir ?? this.scratch, 'capture'));
    return this.cacheStore;
  }
}

function seconds(frames: number, fps: number): number {
  return Number((frames / fps).toFixed(3));
}
