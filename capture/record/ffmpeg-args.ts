import type { OutputFormat } from '../../formats/output-format.ts';
import type { Size } from '../../formats/video.ts';

const BT709 = ['-color_range', 'tv', '-colorspace', 'bt709', '-color_primaries', 'bt709', '-color_trc', 'bt709'];

const KEY_FRAME_SECONDS = 10;

/** What a format needs beyond what every usable ffmpeg has. */
export const ENCODERS: Partial<Record<OutputFormat, string[]>> = {
  '.webm': ['libvpx-vp9', 'libopus'],
  '.mov': ['prores_ks'],
};

interface Encoding {
  fps: number;
  transparent: boolean;
  /** A WAV file. */
  sound: string;
}

function fromPictures(fps: number): string[] {
  return ['-v', 'error', '-f', 'image2pipe', '-c:v', 'png', '-framerate', `${fps}`, '-i', 'pipe:0'];
}

function toBt709(pixelFormat: string, ...more: string[]): string[] {
  const scale = 'scale=out_color_matrix=bt709:out_range=tv:flags=bicubic+accurate_rnd+full_chroma_int';
  return ['-vf', [scale, `format=${pixelFormat}`, ...more].join(',')];
}

function withSound(sound: string): string[] {
  return ['-f', 'wav', '-i', `file:${sound}`, '-map', '0:v', '-map', '1:a'];
}

/** PNG pictures, or limited-range BT.709 I420 frames, on standard input become a raw H.264 stream on standard output. */
export function segmentArgs(input: 'png' | 'i420', { width, height }: Size, fps: number): string[] {
  const raw = ['-v', 'error', '-f', 'rawvideo', '-pix_fmt', 'yuv420p', '-s', `${width}x${height}`];
  // A raw stream has no timestamps, so its frames are stored in the order in which they are shown. `repeatFrames` needs
  // the second line.
  const settings = [
    ...['stitchable=1', 'bframes=0', 'scenecut=0', `keyint=${Math.round(KEY_FRAME_SECONDS * fps)}`],
    ...['cabac=0', 'ref=1', 'weightp=0'],
  ];
  return [
    // Raw frames are tagged on the way in too, or a newer ffmpeg would convert them.
    ...(input === 'png'
      ? [...fromPictures(fps), ...toBt709('yuv420p', 'setsar=0')]
      : [...raw, '-framerate', `${fps}`, ...BT709, '-i', 'pipe:0']),
    // One thread gives the same bytes on any number of cores, and keeps up with the page that draws for it.
    ...['-c:v', 'libx264', '-preset', 'superfast', '-qp', '21', '-threads', '1', '-x264-params', settings.join(':')],
    ...[...BT709, '-f', 'h264', 'pipe:1'],
  ];
}

/** Raw H.264 segments, one after another on standard input, and a finished sound track become an MP4. */
export function joinArgs(fps: number, sound: string, output: string): string[] {
  const tags = 'video_full_range_flag=0:colour_primaries=1:transfer_characteristics=1:matrix_coefficients=1';
  return [
    // Otherwise ffmpeg would decode several frames to learn what the first one tells.
    ...['-v', 'error', '-threads', '1', '-probesize', '32'],
    ...['-fflags', '+genpts', '-f', 'h264', '-r', `${fps}`, '-i', 'pipe:0'],
    ...['-f', 'mp4', '-i', `file:${sound}`, '-map', '0:v', '-map', '1:a', '-c', 'copy'],
    ...['-bsf:v', `h264_metadata=${tags}`, ...BT709],
    ...['-movflags', '+faststart', '-f', 'mp4', `file:${output}`],
  ];
}

/** An MP4 is centred in a larger black frame. */
export function letterboxArgs(input: string, { width, height }: Size, output: string): string[] {
  return [
    ...['-v', 'error', '-i', `file:${input}`, '-vf', `pad=${width}:${height}:(ow-iw)/2:(oh-ih)/2`],
    ...['-c:v', 'libx264', '-preset', 'veryfast', '-crf', '16', ...BT709, '-c:a', 'copy'],
    ...['-movflags', '+faststart', '-f', 'mp4', `file:${output}`],
  ];
}

/** PNG pictures on standard input and a sound track become VP9 and Opus. */
export function webmArgs({ fps, transparent, sound }: Encoding, output: string): string[] {
  return [
    ...[...fromPictures(fps), ...withSound(sound), ...toBt709(transparent ? 'yuva420p' : 'yuv420p')],
    ...['-c:v', 'libvpx-vp9', '-crf', '24', '-b:v', '0', '-deadline', 'good', '-cpu-used', '5', '-row-mt', '1'],
    // Alpha is a second stream, which hidden reference frames would put out of step.
    ...['-auto-alt-ref', '0', '-g', `${Math.round(10 * fps)}`, ...BT709],
    ...['-c:a', 'libopus', '-b:a', '128k', '-f', 'webm', `file:${output}`],
  ];
}

/** PNG pictures on standard input and a sound track become ProRes 422 HQ, or 4444 with alpha, and PCM. */
export function proResArgs({ fps, transparent, sound }: Encoding, output: string): string[] {
  // Each ProRes frame has colour tags of its own, which outrank the file's.
  const tags = 'setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc=bt709';
  return [
    ...[...fromPictures(fps), ...withSound(sound), ...toBt709(transparent ? 'yuva444p10le' : 'yuv422p10le', tags)],
    // A fixed quantizer spares the encoder its search for one, which is most of its work.
    ...['-c:v', 'prores_ks', '-profile:v', transparent ? '4444' : 'hq', '-qscale:v', '4', '-vendor', 'apl0'],
    ...(transparent ? ['-alpha_bits', '8'] : []),
    ...[...BT709, '-c:a', 'copy', '-movflags', '+write_colr', '-f', 'mov', `file:${output}`],
  ];
}

/** PNG pictures on standard input become a picture of the 256 colours that suit them best. */
export function gifPaletteArgs(output: string): string[] {
  return [...fromPictures(1), '-vf', 'palettegen', '-c:v', 'png', '-f', 'image2pipe', `file:${output}`];
}

/** PNG pictures on standard input become a GIF that loops. Its last delay is in hundredths of a second. */
export function gifArgs(timing: { fps: number; lastDelay: number }, palette: string, output: string): string[] {
  return [
    ...[...fromPictures(timing.fps), '-f', 'image2pipe', '-c:v', 'png', '-i', `file:${palette}`],
    // Dithering only what changed keeps still parts from shimmering.
    ...['-lavfi', '[0:v][1:v]paletteuse=dither=sierra2_4a:diff_mode=rectangle'],
    ...['-loop', '0', '-final_delay', `${timing.lastDelay}`, '-f', 'gif', `file:${output}`],
  ];
}

/** A PNG picture on standard input becomes bare RGBA pixels, or an RGBA PNG, on standard output. */
export function rgbaArgs(codec: 'rawvideo' | 'png'): string[] {
  return [...fromPictures(1), '-pix_fmt', 'rgba', '-c:v', codec, '-f', 'image2pipe', 'pipe:1'];
}
