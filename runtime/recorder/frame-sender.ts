import { FULL_PACKET, packetWords, writePatch } from '../../formats/frame-patch.ts';
import type { YuvFrame } from './yuv-frame.ts';

/** Posts a segment's frames as patches. One packet travels while the next fills, so a slow encoder holds the page back. */
export class FrameSender {
  private readonly packet: Int32Array<ArrayBuffer>;
  private words = 0;
  private frames = 0;
  private sending: Promise<void> = Promise.resolve();

  constructor(private readonly picture: YuvFrame) {
    this.packet = packetWords(picture.words);
  }

  /** The next frame is sent whole. */
  startSegment(): void {
    this.picture.marks.fill(1);
    this.words = this.frames = 0;
    this.sending = Promise.resolve();
  }

  async add(url: string): Promise<void> {
    this.words = writePatch(this.picture.words, this.picture.marks, this.packet, this.words);
    if (++this.frames >= FULL_PACKET.frames || this.words >= FULL_PACKET.words) await this.send(url);
  }

  async finishSegment(url: string): Promise<void> {
    if (this.frames > 0) await this.send(url);
    await this.sending;
  }

  private async send(url: string): Promise<void> {
    await this.sending;
    this.sending = fetch(url, { method: 'POST', body: this.packet.subarray(0, this.words) }).then((response) => {
      if (!response.ok) throw new Error(`The frames were refused (${response.status}).`);
    });
    // A failure is thrown by the next call that waits for it.
    this.sending.catch(() => {});
    this.words = this.frames = 0;
  }
}
