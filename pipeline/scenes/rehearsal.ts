import PQueue from 'p-queue';
import type { Sheet } from '../../agents/scene/coder.ts';
import { shownPath } from '../../capture/bundle/scene-error.ts';
import type { CaptureSession, CaptureSettings } from '../../capture/capture-session.ts';
import type { Composition } from '../../formats/composition.ts';
import type { Word } from '../../formats/narration.ts';
import type { Run } from '../../formats/progress.ts';
import type { Finding } from '../../formats/report.ts';
import type { Transition } from '../../formats/transition.ts';
import { videoSchema } from '../../formats/video.ts';
import { previewPicture } from '../assets/preview-picture.ts';
import { hashData } from '../files/hash.ts';
import { projectFiles, sceneFiles } from '../project/project-files.ts';
import type { VideoContext } from '../stages/scene-context.ts';
import { buildTimeline } from '../timeline/build-timeline.ts';
import { noEdits } from '../timeline/find-edits.ts';

/** A scene as it would play in the video. */
export interface Take {
  index: number;
  words: Word[];
  contentMs: number;
  /** Played in place of the scene's file, which is not touched. */
  source?: string;
}

const PAGE_ADDRESS = /\bhttps?:\/\/(?:127\.0\.0\.1|[\w.-]*localhost):\d+\//g;
/** Longer than any transition, so that a scene that is not made yet doesn't shorten its neighbours'. */
const UNMADE_MS = 10_000;

/** Any other transition than a fade would move or cut through what is carried over. */
export function transitionInto({ direction, style }: VideoContext, index: number, carries?: boolean): Transition {
  const scene = direction.scenes[index];
  const kind = scene?.transition ?? ((carries ?? scene?.carry?.length) ? 'fade' : style.transition.kind);
  return { kind, durationMs: style.transition.durationMs };
}

/**
 * Plays scenes before the video has a timeline, one at a time in one browser, which starts when first needed. Each
 * is given the length that it will have, so the video's own check and recording find the results in the cache.
 */
export class Rehearsal {
  /** The files of the scenes that were recorded ahead. */
  readonly recorded = new Set<string>();
  private readonly queue = new PQueue({ concurrency: 1 });
  private readonly played = new Set<number>();
  private readonly drawings = new Map<string, Promise<Uint8Array>>();
  private readonly run: Run;
  private session?: CaptureSession;

  constructor(
    private readonly video: VideoContext,
    private readonly settings: CaptureSettings,
  ) {
    const { signal, onProgress } = video.log.run;
    // What is wrong with an attempt is for its author. The video's own stage warns of what ships.
    this.run = {
      signal,
      onProgress: (event) => event.type === 'notice' && event.level === 'info' && onProgress?.(event),
    };
  }

  /** Findings with times from the scene's start, in words that are the same in every run and on every machine. */
  async check(take: Take): Promise<Finding[]> {
    this.played.add(take.index);
    const findings = await this.turn((session) => session.check(this.alone(take), {}, this.run));
    const { scene: file } = sceneFiles(take.index);
    const path = shownPath(this.video.project.folder.root, file);
    const plain = (text: string) =>
      text
        .replace(/^Scene 0 /, 'It ')
        .replaceAll(path, file)
        .replace(PAGE_ADDRESS, '');
    return findings.map((finding) => ({ ...finding, scene: take.index, message: plain(finding.message) }));
  }

  /** It ends with the scene's content, before the hold and the next scene's transition. */
  async sheet(take: Take): Promise<Sheet> {
    const whole = this.alone(take);
    const scenes = whole.scenes.map((scene) => ({ ...scene, durationMs: take.contentMs }));
    const png = await this.turn((session) => session.sheet({ ...whole, scenes }, this.run));
    return { images: [png], imagesId: hashData([take, this.video.style]) };
  }

  /** A drawing under a grid, rendered once for all the scenes that use it. */
  drawing(svg: string, aspect: number): Promise<Uint8Array> {
    const png =
      this.drawings.get(svg) ??
      this.turn((session) => previewPicture(session, { svg, aspect }, this.video.style, this.run));
    this.drawings.set(svg, png);
    return png;
  }

  /** Records a scene that this run has worked on, whenever the browser has nothing to check. */
  recordAhead(take: Take): void {
    if (!this.settings.cacheDir || !this.played.has(take.index)) return;
    const record = async (session: CaptureSession) => {
      const isNew = await session.recordBody(this.inVideo(take), take.index, this.run);
      if (isNew) this.recorded.add(sceneFiles(take.index).scene);
    };
    // Whatever goes wrong here goes wrong again in the video's own recording, which explains it.
    this.turn(record, -1).catch(() => {});
  }

  /** Finishes what is under way. Recordings that have not begun are left to the video's stage. */
  async close(): Promise<void> {
    this.queue.clear();
    await this.queue.onIdle();
    await this.session?.close();
  }

  private turn<Result>(work: (session: CaptureSession) => Promise<Result>, priority = 0): Promise<Result> {
    const job = async () => {
      this.run.signal?.throwIfAborted();
      this.session ??= new (await import('../../capture/capture-session.ts')).CaptureSession(this.settings);
      return work(this.session);
    };
    return this.queue.add(job, { priority });
  }

  private inVideo({ index, words, contentMs, source }: Take): Composition {
    const { project, direction, size, style } = this.video;
    const { fps, captions = size.height > size.width } = project.folder.require(projectFiles.video, videoSchema);
    const timed = direction.scenes.map((_, each) => ({
      file: sceneFiles(each).scene,
      narration: sceneFiles(each).narration,
      hasAudio: false,
      contentMs: each === index ? contentMs : UNMADE_MS,
      transition: transitionInto(this.video, each),
    }));
    const scenes = buildTimeline(timed, noEdits(), fps).scenes.map((scene, each) =>
      each === index ? { ...scene, words, source } : { ...scene, words: [] },
    );
    return { root: project.folder.root, ...size, fps, style, captions, scenes, audio: [] };
  }

  private alone(take: Take): Composition {
    const { scenes, ...composition } = this.inVideo(take);
    const own = scenes.slice(take.index, take.index + 1);
    return { ...composition, scenes: own.map((scene) => ({ ...scene, startMs: 0, transition: undefined })) };
  }
}
