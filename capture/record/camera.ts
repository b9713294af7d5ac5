import type { CaptureMethod, SceneFacts, StagePlan, Thumbnails } from '../../formats/stage-protocol.ts';
import type { Segment } from '../../formats/timeline.ts';
import type { CallOptions, StagePage } from '../browser/stage-page.ts';
import { OWN_PATH, type Site } from '../browser/stage-server.ts';
import { fromDataUrl } from './data-url.ts';
import { encodeSegment, type Picture } from './encode-segment.ts';
import { PatchBuffers, PatchReceiver } from './patch-receiver.ts';
import { writePngFootage } from './png-footage.ts';

/** What a camera knows of the pictures that it has just taken. */
export interface Seen {
  /** In the order of the segment's scenes. */
  scenes: SceneFacts[];
  method: CaptureMethod;
  /** Why the fast path was not used although it was wanted, in words that follow "because". */
  fallback?: string;
}

/** Takes pictures of a loaded stage, by either method. */
export class Camera {
  method: CaptureMethod = 'fast';
  private fallback?: string;
  private buffers?: PatchBuffers;

  constructor(
    readonly page: StagePage,
    private readonly plan: StagePlan,
    private readonly site: Site,
  ) {}

  /** Loads the stage afresh, to be taken by this method. */
  use(method: CaptureMethod, fallback?: string): Promise<void> {
    this.fallback = fallback;
    this.method = method;
    return this.page.call('load', [this.plan, method]);
  }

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
    const file = { path, size: this.plan.outputSize, fps: this.plan.fps };
    if (this.method === 'screenshot') {
      await encodeSegment(this.pictures(segment, options), 'png', file, options.signal);
      return new Map();
    }
    const { fromFrame, toFrame } = segment;
    this.buffers ??= new PatchBuffers(file.size);
    const receiver = new PatchReceiver(this.buffers);
    const name = crypto.randomUUID();
    this.site.uploads.set(name, receiver.receive);
    const failure = new AbortController();
    const signal = AbortSignal.any([failure.signal, ...(options.signal ? [options.signal] : [])]);
    const encoding = encodeSegment(receiver.pictures(toFrame - fromFrame), 'i420', file, signal);
    const job = { fromFrame, toFrame, uploadUrl: `/${OWN_PATH}upload/${name}`, thumbnails };
    const sending = this.page.call('sendFrames', [job], options);
    try {
      const [taken] = await Promise.all([sending, encoding]);
      return new Map(taken.map(([frame, url]) => [frame, fromDataUrl(url)]));
    } catch (error) {
      failure.abort(error);
      throw error;
    } finally {
      // If the encoder failed, the page's next packet is refused, so it stops too and is fit for more work.
      await Promise.allSettled([receiver.close(), sending, encoding]);
      this.site.uploads.delete(name);
    }
  }

  /** The segment's scenes must be on the stage. */
  async seen(segment: Segment): Promise<Seen> {
    const scenes: SceneFacts[] = [];
    for (const scene of segment.scenes) {
      const facts = await this.page.call('facts', [scene]);
      scenes.push({ ...facts, files: facts.files.filter((path) => !path.startsWith(OWN_PATH)) });
    }
    return { scenes, method: this.method, fallback: this.fallback };
  }

  private async take(widthPx: number, type: 'png' | 'jpeg', options: CallOptions): Promise<Buffer> {
    if (this.method === 'fast') return fromDataUrl(await this.page.call('snapshot', [widthPx, type], options));
    return this.page.screenshot(this.plan.outputSize, widthPx / this.plan.outputSize.width, type, options);
  }

  private async *pictures({ fromFrame, toFrame }: Segment, options: CallOptions): AsyncIterable<Picture> {
    let bytes: Buffer | undefined;
    for (let frame = fromFrame; frame < toFrame; frame++) {
      const changed = await this.page.call('seek', [frame], options);
      const last = bytes;
      if (changed || !bytes) bytes = await this.take(this.plan.outputSize.width, 'png', options);
      yield { bytes, isNew: !last?.equals(bytes) };
    }
  }
}
