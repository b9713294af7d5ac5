import { EncodedPacket, EncodedVideoPacketSource } from 'mediabunny';
import type { PictureCodec } from './choose-codecs.ts';

const KEY_FRAME_SECONDS = 5;
/** Each is a copy of the picture. */
const MOST_WAITING_FRAMES = 3;
const VP9 = { vp9: { quantizer: 18 } };
const BT_709 = { primaries: 'bt709', transfer: 'bt709', matrix: 'bt709', fullRange: false } as const;

/** Encodes pictures, and takes no more while the encoder or the file's reader is behind. */
export class PictureTrack {
  readonly source: EncodedVideoPacketSource;
  private readonly encoder: VideoEncoder;
  private readonly packets: [EncodedPacket, EncodedVideoChunkMetadata | undefined][] = [];
  private failure?: Error;
  private given = 0;
  private written = 0;

  constructor(
    private readonly codec: PictureCodec,
    private readonly fps: number,
  ) {
    this.source = new EncodedVideoPacketSource(codec.name);
    this.encoder = new VideoEncoder({
      output: (chunk, meta) => {
        const decoderConfig = meta?.decoderConfig && { ...meta.decoderConfig, colorSpace: BT_709 };
        this.packets.push([EncodedPacket.fromEncodedChunk(chunk), decoderConfig && { decoderConfig }]);
      },
      error: (error) => {
        this.failure = error;
        this.encoder.dispatchEvent(new Event('dequeue'));
      },
    });
    this.encoder.configure(codec.config);
  }

  async add(planes: Uint8Array): Promise<void> {
    const { encoder, fps, given } = this;
    while (encoder.encodeQueueSize >= MOST_WAITING_FRAMES && !this.failure) {
      await new Promise((resolve) => encoder.addEventListener('dequeue', resolve, { once: true }));
    }
    await this.write();
    const { width: codedWidth, height: codedHeight } = this.codec.config;
    const time = { timestamp: Math.round((given * 1e6) / fps), duration: Math.round(1e6 / fps) };
    const frame = new VideoFrame(planes, { format: 'I420', codedWidth, codedHeight, colorSpace: BT_709, ...time });
    encoder.encode(frame, { keyFrame: given % Math.round(KEY_FRAME_SECONDS * fps) === 0, ...VP9 });
    frame.close();
    this.given++;
  }

  async finish(): Promise<void> {
    await this.encoder.flush();
    await this.write();
    if (this.written !== this.given) throw new Error(`The encoder kept only ${this.written} of ${this.given} frames.`);
    this.encoder.close();
    this.source.close();
  }

  private async write(): Promise<void> {
    if (this.failure) throw this.failure;
    for (const [packet, meta] of this.packets.splice(0)) {
      await this.source.add(packet, meta);
      this.written++;
    }
  }
}
