import { type ComponentType, createElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot, type Root } from 'react-dom/client';
import type {
  SceneFacts,
  SceneMetadata,
  SceneResources,
  SceneWarning,
  StagePlan,
  StageScene,
} from '../../formats/stage-protocol.ts';
import { paintCanvases } from '../canvas/painters.ts';
import { PlainMedia } from '../clips/plain-media.ts';
import { playedSounds } from '../clips/sound-log.ts';
import { takeOverMotion } from '../clock/motion-clock.ts';
import type { ReactWork } from '../clock/react-work.ts';
import { real } from '../clock/real.ts';
import { TaskBreaks } from '../clock/task-breaks.ts';
import type { Timers } from '../clock/timers.ts';
import { VirtualClock } from '../clock/virtual-clock.ts';
import { applyBrand } from '../kit/brand.ts';
import { getPathPoint } from '../paths/get-path-point.ts';
import { playbackBlocks } from './buffer-state.ts';
import { ChangeWatcher } from './change-watcher.ts';
import { HoldLimit, openDelays, timeoutError } from './delay-render.ts';
import { findComponent, type SceneProps, watchCurrentTime } from './find-component.ts';
import { runFrameTasks } from './frame-tasks.ts';
import type { Hindsight } from './hindsight.ts';
import { isLive } from './is-live.ts';
import { loadMeasuredFonts } from './load-font.ts';
import { Loading } from './loading.ts';
import { resolveProps } from './scene-props.ts';
import { setSceneState } from './scene-state.ts';
import { prepareScripts } from './script-fonts.ts';
import { setStyleVariables } from './style-variables.ts';
import { TimersInWait } from './timers-in-wait.ts';

const LOAD_TIMEOUT_MS = 30_000;
/** A live wait that has gone on for this many turns is for the network, and is looked at less often. */
const EAGER_TURNS = 50;
const PATIENT_TURN_MS = 15;
const MOTION_IMPORT = /["'](?:framer-motion|motion\/react)["']/;

async function fetchPart(url: string): Promise<Response> {
  const response = await fetch(url);
  if (response.ok) return response;
  throw new Error(`The scene's file ${url} could not be loaded (HTTP ${response.status}). Check that the host has it.`);
}

/** Plays one scene in this window, forwards only. To go back, the stage makes a new window. */
export class ScenePlayer {
  /** The last frame played, counted from the scene's start. */
  frame = -1;
  metadata: SceneMetadata = {};
  /** What the scene's file exports. */
  exports: Record<string, unknown> = {};
  readonly changes: ChangeWatcher;
  readonly breaks = new TaskBreaks();
  readonly blocks = playbackBlocks;
  readonly sounds = playedSounds;
  private readonly loading: Loading;
  private readonly media: PlainMedia;
  private readonly clock: VirtualClock;
  private readonly root: Root;
  private readonly listeners = new Set<() => void>();
  private readonly warnings = new Map<string, SceneWarning>();
  private component?: ComponentType<SceneProps>;
  private props: SceneProps = {};
  private failure?: { error: unknown };
  private readsVideoTime = false;
  private usesMotion = false;

  constructor(
    private readonly plan: StagePlan,
    private readonly scene: StageScene,
    private readonly timers: Timers,
    react: ReactWork,
    private readonly hindsight: Hindsight,
  ) {
    this.changes = new ChangeWatcher((records) => this.loading.noteMutations(records));
    this.media = new PlainMedia(() => timers.nowMs, this.changes.mark);
    this.loading = new Loading(this.changes.mark, (url) => {
      this.media.noteBrokenImage(url);
      const name = url.replace(document.baseURI, '').slice(0, 200);
      this.warn('missing-image', `The image ${name} could not be loaded. Check its path and format.`);
    });
    this.clock = new VirtualClock({
      timers,
      react,
      breaks: this.breaks,
      runMotion: takeOverMotion(),
      onChange: this.changes.mark,
    });
    const fail = (error: unknown): void => {
      this.failure ??= { error };
    };
    addEventListener('error', (event) => event.error !== null && fail(event.error ?? event.message));
    addEventListener('unhandledrejection', (event) => fail(event.reason));
    addEventListener('securitypolicyviolation', ({ blockedURI }) => {
      const host = URL.parse(blockedURI)?.host;
      const way = host ? `Put the file in the project, or pass --allow-host ${host}.` : 'Put the file in the project.';
      this.warn('blocked-request', `The request for ${blockedURI.slice(0, 200)} was blocked. ${way}`);
    });
    performance.setResourceTimingBufferSize(100_000);
    this.root = createRoot(document.body.appendChild(document.createElement('sw-scene')), { onUncaughtError: fail });
  }

  async load(): Promise<void> {
    const { plan, scene, listeners } = this;
    const [resources, source] = await Promise.all([
      fetchPart(scene.resourcesUrl).then((response): Promise<SceneResources> => response.json()),
      fetchPart(scene.moduleUrl).then((response) => response.text()),
    ]);
    this.usesMotion = MOTION_IMPORT.test(source);
    document.head.append(Object.assign(document.createElement('style'), { textContent: resources.css }));
    setStyleVariables(plan.style);
    const lacking = await prepareScripts(source + JSON.stringify([scene.words, plan.props]));
    if (lacking) this.warn('missing-font', lacking);
    const noteRead = (): void => {
      this.readsVideoTime = true;
    };
    setSceneState({
      info: {
        get startMs() {
          noteRead();
          return (scene.startFrame * 1000) / plan.fps;
        },
        durationMs: (scene.frames * 1000) / plan.fps,
        width: plan.width,
        height: plan.height,
        fps: plan.fps,
        words: scene.words,
        style: plan.style,
      },
      icons: resources.icons,
      timeMs: () => (Math.max(0, this.frame) * 1000) / plan.fps,
      onFrame: (listener) => {
        listeners.add(listener);
        return () => listeners.delete(listener);
      },
      hindsight: this.hindsight,
      warn: (rule, message) => this.warn(rule, message),
    });
    await applyBrand(plan.filesUrl);
    await loadMeasuredFonts();
    const module = await import(/* @vite-ignore */ scene.moduleUrl);
    this.exports = module;
    this.component = watchCurrentTime(findComponent(module), noteRead);
    const { props, metadata, unknown } = await this.timers.offClock(() => resolveProps(module, plan.props, plan.fps));
    this.props = props;
    this.metadata = metadata;
    // A project's props go to all its scenes, and each takes its own.
    for (const name of plan.scenes.length === 1 ? unknown : []) {
      this.warn('unknown-prop', `The scene's schema has no prop "${name}", so it is ignored. Check its spelling.`);
    }
  }

  /** Since the scene's start. Between frames it is the moment of the timer or event being played. */
  get nowMs(): number {
    return this.timers.nowMs;
  }

  /** Whether the scene has set a timer, or asked for an animation frame, that has not run yet. */
  get hasTimers(): boolean {
    return this.timers.pending().length > 0;
  }

  /** Nothing runs on the clock, so the picture most likely depends on the frame alone. State in React can't be seen. */
  get seemsStateless(): boolean {
    return !this.usesMotion && !this.hasTimers && document.getAnimations().length === 0;
  }

  /**
   * Plays the next frame, and returns once everything on it has loaded. `onWait` is called while it is held. Given
   * another frame, it leaps there, and from then on the pictures are only like the true ones.
   */
  async step(onWait: () => void, isShown = true, frame = this.frame + 1): Promise<void> {
    const { component, plan, scene, props } = this;
    if (!component) throw new Error('The scene has not been loaded.');
    const currentTime = ((scene.startFrame + frame) * 1000) / plan.fps;
    await this.clock.playFrame(Math.max(this.nowMs, (frame * 1000) / plan.fps), () => {
      this.throwIfFailed();
      this.frame = frame;
      flushSync(() => {
        this.root.render(createElement(component, { ...props, currentTime, getPathPoint }));
        for (const listener of [...this.listeners]) listener();
      });
      this.throwIfFailed();
    });
    await this.waitUntilLoaded(onWait);
    if (this.hindsight.isSpoiled) return;
    const isBusy = [runFrameTasks(frame, isShown), this.media.play(frame, isShown)];
    if (isBusy.includes(true)) await this.waitUntilLoaded(onWait);
    paintCanvases(isShown);
  }

  /** Renders what has arrived from outside since the last frame, while the clock stands still. */
  async rest(): Promise<void> {
    await this.clock.drainReact();
    this.throwIfFailed();
  }

  /** Runs the clock on, but stays on this frame. No true picture can follow. */
  async linger(durationMs: number): Promise<void> {
    await this.clock.playFrame(this.timers.nowMs + durationMs, () => {});
    await this.waitUntilLoaded(() => {});
  }

  facts(): SceneFacts {
    const base = new URL(this.plan.filesUrl, document.baseURI).href;
    const urls = performance.getEntriesByType('resource').map((entry) => entry.name.replace(/[?#].*/, ''));
    const files = new Set(urls.filter((url) => url.startsWith(base)).map((url) => url.slice(base.length)));
    return {
      readsVideoTime: this.readsVideoTime,
      files: [...files],
      warnings: [...this.warnings.values()],
      sounds: playedSounds,
    };
  }

  private async waitUntilLoaded(onWait: () => void): Promise<void> {
    let deadline = real.now() + LOAD_TIMEOUT_MS;
    if (await this.loading.letObserversReport()) await this.clock.settle();
    let timersInWait: TimersInWait | undefined;
    const hold = new HoldLimit();
    for (let turn = 0; ; turn++) {
      this.throwIfFailed();
      const awaited = this.loading.awaited();
      const delayed = openDelays().length > 0;
      if (!awaited && !delayed) break;
      // A viewer's connection may be slow, and the browser itself gives up on one that is dead.
      if (delayed || isLive()) deadline = real.now() + LOAD_TIMEOUT_MS;
      if (real.now() > deadline) throw new Error(`Loading ${awaited} took over ${LOAD_TIMEOUT_MS / 1000} s.`);
      if (this.shouldRetry()) return;
      if (!isLive()) hold.check();
      timersInWait ??= new TimersInWait(this.timers, this.hindsight);
      onWait();
      await real.sleep(turn > EAGER_TURNS && isLive() ? PATIENT_TURN_MS : 1);
      await this.clock.drainReact();
      if (timersInWait.turn(this.loading.awaited() !== undefined)) {
        await this.clock.drainReact();
        timersInWait.look(this.loading.awaited() !== undefined);
      }
      // What arrived is played out only once all of it has, so the result doesn't depend on how long that took.
      if (!this.loading.awaited() && openDelays().length === 0) await this.clock.settle();
    }
    const warning = timersInWait?.finish(this.frame);
    if (warning) this.warn('timers-in-wait', warning);
  }

  /** Whether a handle has run out of time and may be tried again. Throws for one that may not. */
  private shouldRetry(): boolean {
    const late = openDelays().find(({ deadline }) => real.now() > deadline);
    if (!late) return false;
    const key = `${this.frame} ${late.label}`;
    const timeouts = (this.hindsight.timeouts.get(key) ?? 0) + 1;
    if (timeouts > late.retries) throw timeoutError(late);
    this.hindsight.timeouts.set(key, timeouts);
    this.hindsight.isSpoiled = true;
    return true;
  }

  private throwIfFailed(): void {
    if (this.failure) throw this.failure.error;
  }

  warn(rule: string, message: string): void {
    if (!this.warnings.has(message)) this.warnings.set(message, { rule, message, timeMs: this.timers.nowMs });
  }
}
