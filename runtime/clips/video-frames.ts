import {
  type EncodedPacket,
  EncodedPacketSink,
  type InputVideoTrack,
  type VideoSample,
  VideoSampleSink,
} from 'mediabunny';
import { untaggedMatrix } from '../../formats/untagged-matrix.ts';
import { clearedContext, type FrameSource } from './frame-source.ts';
import { DAMAGED, type MediaAddress, MediaFault } from './media-address.ts';
import { CUT_SHORT, type MediaFile, openConverted, withMediaFile } from './media-file.ts';
import { TIMESTAMP_SLACK_MS } from './timing.ts';

/** The decoder rounds timestamps to microseconds. */
const ROUNDING_S = 1e-5;
const HEADERS = { metadataOnly: true };

/** Decodes forwards, a few frames ahead, and starts again from a key frame only when that is the shorter way. */
class FrameReader {
  private readonly packets: EncodedPacketSink;
  private samples?: AsyncGenerator<VideoSample, void, unknown>;
  private current?: VideoSample;

  constructor(
    readonly file: MediaFile,
    private readonly track: InputVideoTrack,
  ) {
    this.packets = new EncodedPacketSink(track);
  }

  /** The frame stays the reader's, and is good until the next call. */
  async frameAt(timeMs: number): Promise<VideoSample> {
    const seconds = (this.file.originMs + timeMs + TIMESTAMP_SLACK_MS) / 1000;
    const wanted = (await this.packets.getPacket(seconds, HEADERS)) ?? (await this.packets.getFirstPacket(HEADERS));
    if (!wanted) throw new MediaFault(this.file.address, DAMAGED);
    if (!(await this.liesAhead(wanted))) {
      this.close();
      this.samples = new VideoSampleSink(this.track).samples(wanted.timestamp - ROUNDING_S);
    }
    while (!this.current || this.current.timestamp < wanted.timestamp - ROUNDING_S) {
      const next = (await this.samples?.next())?.value;
      if (!next) throw new MediaFault(this.file.address, CUT_SHORT);
      this.current?.close();
      this.current = next;
    }
    return this.current;
  }

  close(): void {
    this.current?.close();
    void this.samples?.return();
    this.current = this.samples = undefined;
  }

  private async liesAhead({ timestamp }: EncodedPacket): Promise<boolean> {
    if (!this.current || timestamp < this.current.timestamp - ROUNDING_S) return false;
    const key = await this.packets.getKeyPacket(timestamp, HEADERS);
    return (key?.timestamp ?? 0) < this.current.timestamp + 0.5;
  }
}

/** Throws a plain error if it is only the browser that is at fault. */
export async function decodableTrack({ video, address }: MediaFile): Promise<InputVideoTrack> {
  if (!video) throw new MediaFault(address, 'has no picture. Play it with <Audio>.');
  if (!(await video.canDecode())) throw new Error('The browser lacks the codec.');
  const config = await video.getDecoderConfig();
  if (config && !config.colorSpace?.matrix) {
    // Mediabunny would take it for BT.709 at any size.
    const matrix = untaggedMatrix({ width: await video.getCodedWidth(), height: await video.getCodedHeight() });
    video.getDecoderConfig = async () => ({ ...config, colorSpace: { ...config.colorSpace, matrix } });
  }
  return video;
}

export function openVideoFrames(address: MediaAddress): Promise<FrameSource> {
  return withMediaFile(address, async (file) => {
    const track = await decodableTrack(file);
    let reader = new FrameReader(file, track);
    let drawn: VideoSample | undefined;
    let isClosed = false;
    // A browser may accept a codec, and then fail on one of its rarer features.
    const frameAt = (timeMs: number): Promise<VideoSample> =>
      reader.frameAt(timeMs).catch(async (error: unknown) => {
        if (error instanceof MediaFault) throw error;
        if (reader.file.isConverted) throw new MediaFault(address, DAMAGED);
        reader.close();
        const copy = await openConverted(address);
        reader = new FrameReader(copy, await decodableTrack(copy));
        return frameAt(timeMs);
      });
    return {
      width: await track.getDisplayWidth(),
      height: await track.getDisplayHeight(),
      durationMs: file.durationMs,
      hasSound: file.audio !== null,
      async draw(timeMs, canvas) {
        if (isClosed) return false;
        const frame = await frameAt(timeMs);
        if (frame === drawn) return false;
        frame.draw(clearedContext(canvas), 0, 0, canvas.width, canvas.height);
        drawn = frame;
        return true;
      },
      close() {
        isClosed = true;
        reader.close();
      },
    };
  });
}
