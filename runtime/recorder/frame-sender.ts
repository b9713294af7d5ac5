import { FULL_PACKET } from '../../formats/frame-patch.ts';
import type { PatchWriter } from './patch-writer.ts';

/** Posts one segment's patches. One packet travels while the next fills, so a slow encoder holds the page back. */
export class FrameSender {
  /** In the packet, not counting those that are held. */
  private frames = 0;
  private sending: Promise<void> = Promise.resolve();

  constructor(
    private readonly patches: PatchWriter,
    private readonly url: string,
  ) {
    patches.restart();
  }

  async endFrame(): Promise<void> {
    if (this.patches.endFrame()) this.frames++;
    if (this.frames >= FULL_PACKET.frames || this.patches.words >= FULL_PACKET.words) await this.send();
  }

  async finish(): Promise<void> {
    if (this.patches.words > 0) await this.send();
    await this.sending;
  }

  private async send(): Promise<void> {
    await this.sending;
    this.sending = fetch(this.url, { method: 'POST', body: this.patches.takePacket() }).then((response) => {
      if (!response.ok) throw new Error(`The frames were refused (${response.status}).`);
    });
    // A failure is thrown by the next call that waits for it.
    this.sending.catch(() => {});
    this.frames = 0;
  }
}
