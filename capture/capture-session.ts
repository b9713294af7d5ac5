import { copyFile, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Composition } from '../formats/composition.ts';
import { InputError } from '../formats/errors.ts';
import type { Run } from '../formats/progress.ts';
import type { Finding } from '../formats/report.ts';
import type { SceneMetadata, Thumbnails } from '../formats/stage-protocol.ts';
import { frameCount, type Segment } from '../formats/timeline.ts';
import { BrowserHost } from './browser/browser-host.ts';
import { checkHosts } from './browser/scene-policy.ts';
import type { SharedBrowser } from './browser/shared-browser.ts';
import { type SceneBundle, sceneBundle } from './bundle/scene-bundle.ts';
import { CacheStore } from './cache/cache-store.ts';
import { FootageCache, type FootageFacts } from './cache/footage-cache.ts';
import { checkScenes, type Inspected } from './check/check-scenes.ts';
import { markedStill } from './check/marked-still.ts';
import { asFinding, forChecking } from './check/scene-alone.ts';
import { Turns } from './check/turns.ts';
import { checkExport } from './export/export-video.ts';
import { digestFile } from './files/digest.ts';
import { makeScratchFolder } from './files/scratch.ts';
import { Announcer } from './record/announce.ts';
import { assembleVideo, type Recording, soundRange } from './record/assemble-video.ts';
import { contactSheet } from './record/contact-sheet.ts';
import { soundTrack } from './record/finish-video.ts';
import { thisMachine } from './record/page-count.ts';
import { momentsAt, planParts, type TimeRange } from './record/plan-parts.ts';
import { toPlayback } from './record/playback.ts';
import { type RecordedSegment, recordSegments } from './record/record-segments.ts';
import { sheetMoments, tileWidthPx } from './record/sheet-moments.ts';
import { Shoot } from './record/shoot.ts';
import { takeStills } from './record/take-stills.ts';
import { stageVersion } from './stage-files.ts';
import { findBrowser } from './tools/find-browser.ts';

export interface CaptureSettings {
  /** Without one, nothing outlasts the session. */
  cacheDir?: string;
  capture?: 'auto' | 'screenshot';
  /** Hosts that scenes may reach, as `name` or `name:port`. */
  allowHosts?: string[];
  /** Where to borrow a browser. Without it, the session starts and ends its own. */
  browser?: SharedBrowser;
}

export interface RecordRun extends Run {
  /** Called when only one of several pages is still recording, which leaves cores idle. */
  onLastPage?(): void;
  /** Called when the last frame is in, and the segments are yet to be joined. */
  onRecorded?(): void;
}

/** A segment that `recordPart` wrote, here or on another machine. */
export interface Part {
  segment: Segment;
  path: string;
  facts: FootageFacts;
}

/** Records videos, stills and contact sheets with one browser and one cache. The browser starts only when needed. */
export class CaptureSession {
  private readonly capture: 'auto' | 'screenshot';
  private readonly allowHosts: string[];
  private readonly announcer = new Announcer();
  private readonly turns = new Turns();
  private host?: Promise<BrowserHost>;
  private cacheStore?: CacheStore;
  private scratchFolder?: string;

  constructor(private readonly settings: CaptureSettings = {}) {
    this.capture = settings.capture ?? 'auto';
    this.allowHosts = settings.allowHosts ?? [];
    checkHosts(this.allowHosts);
  }

  /** Writes a video in the format that its extension names. It appears, or is replaced, only when it is whole. */
  async record(
    composition: Composition,
    target: TimeRange & { output: string },
    run: RecordRun = {},
  ): Promise<Recording> {
    const segments = planParts(composition, target);
    const assembly = { composition, output: resolve(target.output), store: this.store, announcer: this.announcer };
    const range = soundRange(assembly, segments);
    if (range.isLossless) await checkExport(assembly.output, frameCount(segments), run);
    const scenes = segments.flatMap((segment) => segment.scenes);
    return this.shoot(composition, scenes, run, async (shoot, cache) => {
      // Most scenes are silent, so the tracks are mixed into the cache meanwhile in the hope that these are too.
      const mixing = soundTrack(cache.store, composition, range, shoot.run);
      const stock = range.isLossless ? 'exact' : this.thumbnails(shoot);
      const recording = recordSegments(shoot, cache, segments, stock, run.onLastPage);
      const [recorded] = await Promise.all([recording, mixing]).catch(async (error: unknown) => {
        shoot.cancel(error);
        await Promise.allSettled([recording, mixing]);
        throw error;
      });
      run.onRecorded?.();
      return assembleVideo(assembly, recorded, run);
    });
  }

  /** The segments that `record` would make, for sharing out. */
  parts(composition: Composition, range: TimeRange = {}): Segment[] {
    return planParts(composition, range);
  }

  /** Writes one segment to `path`, as raw H.264. */
  recordPart(composition: Composition, segment: Segment, path: string, run: Run = {}): Promise<FootageFacts> {
    return this.shoot(composition, segment.scenes, run, async (shoot, cache) => {
      const [{ footage }] = (await recordSegments(shoot, cache, [segment], this.thumbnails(shoot))) as [
        RecordedSegment,
      ];
      await copyFile(footage.path, path);
      return footage.facts;
    });
  }

  /** Makes an MP4 of all the parts of a range, in order. It needs no browser. */
  async joinParts(
    composition: Composition,
    parts: Part[],
    target: { output: string },
    run: Run = {},
  ): Promise<Recording> {
    const recorded: RecordedSegment[] = [];
    for (const { segment, path, facts } of parts) {
      recorded.push({ segment, footage: { path, facts, digest: await digestFile(path) }, cached: false });
    }
    const { store, announcer } = this;
    return assembleVideo({ composition, output: resolve(target.output), store, announcer }, recorded, run);
  }

  /** Records into the cache the part of a scene that no transition touches. Returns whether the cache lacked it. */
  recordBody(composition: Composition, scene: number, run: Run = {}): Promise<boolean> {
    const body = planParts(composition).filter(({ scenes }) => scenes.every((each) => each === scene));
    return this.shoot(composition, [scene], run, async (shoot, cache) =>
      (await recordSegments(shoot, cache, body, this.thumbnails(shoot))).some(({ cached }) => !cached),
    );
  }

  /** The frame on screen at a time, as a PNG. */
  async still(composition: Composition, timeMs: number, run: Run = {}): Promise<Uint8Array> {
    const [png] = await this.stills(composition, [timeMs], run);
    return png as Uint8Array;
  }

  async stills(composition: Composition, timesMs: number[], run: Run = {}): Promise<Uint8Array[]> {
    const moments = momentsAt(composition, timesMs);
    (await this.findBrowser(run)).warmUp();
    const scenes = moments.flatMap((moment) => moment.scenes);
    return this.shoot(composition, scenes, run, (shoot) => takeStills(shoot, moments, this.announcer));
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

  /** Lets the session's own browser end while other work goes on. It is started again if it is needed. */
  dismissBrowser(): void {
    if (!this.settings.browser) this.host?.then((host) => host.stop()).catch(() => {});
  }

  async close(): Promise<void> {
    const host = await this.host?.catch(() => undefined);
    this.host = undefined;
    if (host) await (this.settings.browser?.giveBack(host) ?? host.stop());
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
    const host = await this.findBrowser(run);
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
    const machine = this.settings.browser?.shareOf(thisMachine()) ?? thisMachine();
    const shoot = new Shoot(
      { host, capture: this.capture, store: this.store, machine },
      toPlayback(composition, bundles),
      run,
    );
    const equipment = [stageVersion(), host.found.identity, this.allowHosts];
    try {
      const cache = new FootageCache(this.store, shoot.playback, equipment, this.capture);
      return await this.store.leased(() => work(shoot, cache));
    } finally {
      await shoot.close();
    }
  }

  private findBrowser(run: Run): Promise<BrowserHost> {
    const { allowHosts, settings } = this;
    this.host ??= findBrowser(run).then(
      (found) => settings.browser?.borrow(found, allowHosts) ?? new BrowserHost(found, allowHosts),
    );
    return this.host;
  }

  /** The frames for the contact sheet, which are taken in passing if there is a cache to keep them. */
  private thumbnails({ playback: { plan } }: Shoot): Thumbnails {
    const frames = this.settings.cacheDir ? sheetMoments(plan).map(({ frame }) => frame) : [];
    return { frames, widthPx: tileWidthPx(plan.outputSize) };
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
