import type { ExportFormat } from '../../formats/export-protocol.ts';
import type { StagePlan } from '../../formats/stage-protocol.ts';

export const SOUND = { sampleRate: 48_000, numberOfChannels: 2, bitrate: 160_000 };
const BITS_PER_PIXEL = 0.15;

export interface PictureCodec {
  name: 'avc' | 'vp9';
  config: VideoEncoderConfig;
}

/** The best way that this browser has to encode the picture, if it has any. */
export async function pictureCodec(format: ExportFormat, plan: StagePlan): Promise<PictureCodec | undefined> {
  const { width, height } = plan.outputSize;
  // Set for a camera, an encoder takes small changes for noise, and leaves trails behind moving edges.
  const common = { width, height, framerate: plan.fps, latencyMode: 'quality', contentHint: 'text' } as const;
  const bitrate = Math.round(Math.max(1e6, width * height * plan.fps * BITS_PER_PIXEL));
  const configs: VideoEncoderConfig[] =
    format === 'mp4'
      ? [
          // With no bitrate OpenH264 keeps to its finest quantizer. Other encoders would pick a low rate of their own.
          { ...common, codec: 'avc1.640034', hardwareAcceleration: 'prefer-software' },
          { ...common, codec: 'avc1.640034', bitrate },
          { ...common, codec: 'avc1.420034', bitrate },
        ]
      : [
          { ...common, codec: 'vp09.00.51.08', bitrateMode: 'quantizer' },
          { ...common, codec: 'vp09.00.51.08', bitrate },
        ];
  for (const config of configs) {
    const support = await VideoEncoder.isConfigSupported(config).catch(() => undefined);
    if (support?.supported) return { name: format === 'mp4' ? 'avc' : 'vp9', config };
  }
  return undefined;
}

export async function soundCodec(format: ExportFormat): Promise<'aac' | 'opus' | undefined> {
  const has = async (codec: string) =>
    (await globalThis.AudioEncoder?.isConfigSupported({ codec, ...SOUND }))?.supported;
  if (format === 'mp4' && (await has('mp4a.40.2'))) return 'aac';
  return (await has('opus')) ? 'opus' : undefined;
}
