import { applyPatches, frameBytes, packetWords } from '../../formats/frame-patch.ts';
import type { Size } from '../../formats/video.ts';
import type { Picture } from './encode-segment.ts';

/** So many packets may wait for the encoder, which lets the page draw on through a burst of motion. */
const QUEUED_PACKETS = 2;

/** The buffers in which frames are received and rebuilt. They are kept, as touching fresh ones costs more than filling them. */
export class PatchBuffers {
  readonly picture: Uint8Array;
  private readonly packets: Int32Array[];
  private turn = 0;

  constructor(readonly size: Size) {
    this.picture = new Uint8Array(frameBytes(size));
    this.packets = Array.from({ length: QUEUED_PACKETS + 2 }, () => new Int32Array(packetWords(size)));
  }

  /** One packet is filled while others wait and one is encoded. */
  nextPacket(): Int32Array {
    return this.packets[this.turn++ % this.packets.length] as Int32Array;
  }
}

/** Turns the packets that the page posts for one segment back into pictures. */
export class PatchReceiver {
  private readonly writer: WritableStreamDefaultWriter<Int32Array>;
  private readonly reader: ReadableStreamDefaultReader<Int32Array>;

  constructor(private readonly buffers: PatchBuffers) {
    const { writable, readable } = new TransformStream<Int32Array, Int32Array>(
      {},
      {},
      { highWaterMark: QUEUED_PACKETS },
    );
    this.writer = writable.getWriter();
    this.reader = readable.getReader();
  }

  /** Resolves once there is room for another packet. */
  readonly receive = async (body: AsyncIterable<Uint8Array>): Promise<void> => {
    const packet = this.buffers.nextPacket();
    const bytes = new Uint8Array(packet.buffer);
    let length = 0;
    for await (const chunk of body) {
      bytes.set(chunk, length);
      length += chunk.length;
    }
    await this.writer.write(packet.subarray(0, length >> 2));
  };

  async *pictures(count: number): AsyncIterable<Picture> {
    for (let left = count; left > 0; ) {
      const { value } = await this.reader.read();
      if (!value) return;
      for (const isNew of applyPatches(value, this.buffers.picture, this.buffers.size)) {
        if (left-- > 0) yield { bytes: this.buffers.picture, isNew };
      }
    }
  }

  /** Refuses the packet that is waiting, and any that follow. */
  close(): Promise<void> {
    return this.reader.cancel(new Error('The encoder has stopped.'));
  }
}
