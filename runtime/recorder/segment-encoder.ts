import type { Size } from '../../formats/video.ts';

const KEY_FRAME_SECONDS = 10;
/** Frames waiting for the encoder. Each is a copy of the picture, so this bounds memory when the encoder lags. */
const MAX_QUEUED_FRAMES = 3;
const UPLOAD_BYTES = 1 << 20;

export function encoderConfig({ width, height }: Size, fps: number): VideoEncoderConfig {
  return {
    codec: 'avc1.640034',
    width,
    height,
    framerate: fps,
    latencyMode: 'quality',
    // Set for a camera, OpenH264 takes small changes for noise and skips them, which leaves specks and trails behind
    // moving edges. Temporal layers bring those back. With no bitrate the quantizer is 26, the finest it uses for a screen.
    contentHint: 'text',
    // A hardware encoder may reorder frames or change its headers, and then segments wouldn't join.
    hardwareAcceleration: 'prefer-software',
    avc: { format: 'annexb' },
  };
}

/** Encodes one segment as a raw H.264 stream that starts on a key frame, and posts it in pieces. */
export class SegmentEncoder {
  private readonly encoder: VideoEncoder;
  private pieces: Uint8Array<ArrayBuffer>[] = [];
  private pieceBytes = 0;
  private added = 0;
  private encoded = 0;
  private failure?: Error;
  private wake?: () => void;

  constructor(
    private readonly size: Size,
    private readonly fps: number,
    private readonly uploadUrl: string,
  ) {
    this.encoder = new VideoEncoder({
      output: (chunk) => {
        const piece = new Uint8Array(chunk.byteLength);
        chunk.copyTo(piece);
        this.pieces.push(piece);
        this.pieceBytes += piece.length;
        this.encoded++;
        this.wake?.();
      },
      error: (error) => {
        this.failure = error;
        this.wake?.();
      },
    });
    this.encoder.ondequeue = () => this.wake?.();
    this.encoder.configure(encoderConfig(size, fps));
  }

  async add(planes: Uint8Array): Promise<void> {
    while (!this.failure && this.encoder.encodeQueueSize >= MAX_QUEUED_FRAMES) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    if (this.failure) throw this.failure;
    const frame = new VideoFrame(planes, {
      format: 'I420',
      codedWidth: this.size.width,
      codedHeight: this.size.height,
      timestamp: Math.round((this.added * 1e6) / this.fps),
      duration: Math.round(1e6 / this.fps),
      colorSpace: { primaries: 'bt709', transfer: 'bt709', matrix: 'bt709', fullRange: false },
    });
    this.encoder.encode(frame, { keyFrame: this.added % Math.round(KEY_FRAME_SECONDS * this.fps) === 0 });
    frame.close();
    this.added++;
    if (this.pieceBytes >= UPLOAD_BYTES) await this.upload();
  }

  async finish(): Promise<void> {
    await this.encoder.flush();
    if (this.encoded !== this.added) throw new Error(`The encoder returned ${this.encoded} of ${this.added} frames.`);
    await this.upload();
  }

  close(): void {
    if (this.encoder.state !== 'closed') this.encoder.close();
  }

  private async upload(): Promise<void> {
    const body = new Blob(this.pieces);
    this.pieces = [];
    this.pieceBytes = 0;
    const response = await fetch(this.uploadUrl, { method: 'POST', body });
    if (!response.ok) throw new Error(await response.text());
  }
}
