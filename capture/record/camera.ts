import { open } from 'node:fs/promises';
import type { CaptureMethod, SceneFacts, StagePlan, Thumbnails } from '../../formats/stage-protocol.ts';
import type { Segment } from '../../formats/timeline.ts';
import type { CallOptions, StagePage } from '../browser/stage-page.ts';
import { OWN_PATH, type Site } from '../browser/stage-server.ts';
import { runFfmpeg } from '../tools/run-ffmpeg.ts';
import { encodeScreenshotsArgs } from './ffmpeg-args.ts';
import { writePngFootage } from './png-footage.ts';
import { fromDataUrl } from './probe-fast-path.ts';

/** Takes pictures of a loaded stage, by either method. */
export class Camera {
  constructor(
    readonly page: StagePage,
    readonly method: CaptureMethod,
    private readonly plan: StagePlan,
    private readonly site: Site,
  ) {}

  async picture(frame: number, widthPx: number, type: 'png' | 'jpeg', options: CallOptions): Promise<Buffer> {
    await this.page.call('seek', [frame], options);
    return this.take(widthPx, type, options);
  }

  /** Writes a segment to `path` pixel for pixel. */
  keepExact(segment: Segment, path: string, options: CallOptions): Promise<void> {
    return writePngFootage(path, this.pictures(segment, options));
  }

  /** Writes a segment to `path` as raw H.264. Returns the JPEG thumbnails that could be had on the way, by frame. */
  async encode(
    segment: Segment,
    path: string,
    thumbnails: Thumbnails,
    options: CallOptions,
  ): Promise<Map<number, Buffer>> {
    if (this.method === 'screenshot') {
      const input = this.pictures(segment, options);
      await runFfmpeg(encodeScreenshotsArgs(this.plan.fps, path), { signal: options.signal, input });
      return new Map();
    }
    const file = await open(path, 'w');
    const name = crypto.randomUUID();
    let writeFailure: unknown;
    this.site.uploads.set(name, (bytes) =>
      file.appendFile(bytes).catch((error: unknown) => {
        writeFailure = error;
        throw error;
      }),
    );
    try {
      const { fromFrame, toFrame } = segment;
      const job = { fromFrame, toFrame, uploadUrl: `/${OWN_PATH}upload/${name}`, thumbnails };
      const taken = await this.page.call('encode', [job], options);
      return new Map(taken.map(([frame, url]) => [frame, fromDataUrl(url)]));
    } catch (error) {
      throw writeFailure ?? error;
    } finally {
      this.site.uploads.delete(name);
      await file.close();
    }
  }

  /** What is known of the segment's scenes, which must be on the stage. */
  async facts(segment: Segment): Promise<SceneFacts[]> {
    const all: SceneFacts[] = [];
    for (const scene of segment.scenes) {
      const facts = await this.page.call('facts', [scene]);
      all.push({ ...facts, files: facts.files.filter((path) => !path.startsWith(OWN_PATH)) });
    }
    return all;
  }

  private async take(widthPx: number, type: 'png' | 'jpeg', options: CallOptions): Promise<Buffer> {
    if (this.method === 'fast') return fromDataUrl(await this.page.call('snapshot', [widthPx, type], options));
    return this.page.screenshot(this.plan.outputSize, widthPx / this.plan.outputSize.width, type, options);
  }

  private async *pictures({ fromFrame, toFrame }: Segment, options: CallOptions): AsyncIterable<Buffer> {
    let picture: Buffer | undefined;
    for (let frame = fromFrame; frame < toFrame; frame++) {
      const changed = await this.page.call('seek', [frame], options);
      if (changed || !picture) picture = await this.take(this.plan.outputSize.width, 'png', options);
      yield picture;
    }
  }
}
