import {
  AudioSample,
  AudioSampleSource,
  Mp4OutputFormat,
  Output,
  Quality,
  StreamTarget,
  type StreamTargetChunk,
  WebMOutputFormat,
} from 'mediabunny';
import { type PictureCodec, SOUND } from './choose-codecs.ts';
import type { ExportPlan } from './export-plan.ts';
import { PictureTrack } from './picture-track.ts';
import type { Stereo } from './sound-file.ts';

const CHUNK_BYTES = 1 << 20;
/** An upper bound, for the room that an MP4 keeps for its index. Opus makes 50 and AAC 47. */
const SOUND_PACKETS_PER_SECOND = 101;

export interface FileSettings {
  picture: PictureCodec;
  sound?: 'aac' | 'opus';
  /** Nothing more is encoded while this is far behind. */
  write(chunk: StreamTargetChunk): Promise<void>;
}

/** An MP4 or WebM file that is handed on as it is made. */
export class VideoFile {
  readonly picture: PictureTrack;
  private readonly sound?: AudioSampleSource;
  private readonly output: Output;
  private samples = 0;

  constructor({ plan, format, fromFrame, toFrame }: ExportPlan, { picture, sound, write }: FileSettings) {
    const frames = toFrame - fromFrame;
    this.output = new Output({
      format: format === 'mp4' ? new Mp4OutputFormat({ fastStart: 'reserve' }) : new WebMOutputFormat(),
      target: new StreamTarget(new WritableStream({ write }), { chunked: true, chunkSize: CHUNK_BYTES }),
    });
    this.picture = new PictureTrack(picture, plan.fps);
    this.output.addVideoTrack(this.picture.source, { frameRate: plan.fps, maximumPacketCount: frames });
    if (!sound) return;
    this.sound = new AudioSampleSource({ codec: sound, quality: new Quality({ bitrate: SOUND.bitrate }) });
    const maximumPacketCount = Math.ceil(frames / plan.fps + 1) * SOUND_PACKETS_PER_SECOND;
    this.output.addAudioTrack(this.sound, { maximumPacketCount });
  }

  start(): Promise<void> {
    return this.output.start();
  }

  async addSound([left, right]: Stereo): Promise<void> {
    const data = new Float32Array(2 * left.length);
    data.set(left);
    data.set(right, left.length);
    const { sampleRate, numberOfChannels } = SOUND;
    const timestamp = this.samples / sampleRate;
    const sample = new AudioSample({ data, format: 'f32-planar', sampleRate, numberOfChannels, timestamp });
    await this.sound?.add(sample);
    sample.close();
    this.samples += left.length;
  }

  async finish(): Promise<void> {
    await this.picture.finish();
    await this.output.finalize();
  }
}
