import { runFfmpeg } from '../../capture/tools/run-ffmpeg.ts';
import type { Run } from '../../formats/progress.ts';

const SIDE_PX = 640;
const CODECS = {
  jpeg: ['-q:v', '4', '-pix_fmt', 'yuvj420p', '-f', 'mjpeg'],
  png: ['-c:v', 'png', '-f', 'image2pipe'],
};

/** A small picture of one moment of a video file. It has no bytes if the video ends before then. */
export async function videoPoster(
  video: string,
  atMs: number,
  type: keyof typeof CODECS,
  run: Run = {},
): Promise<Buffer> {
  const seek = ['-ss', (Math.max(0, atMs) / 1000).toFixed(3)];
  const scale = `scale=w='2*trunc(iw*min(1,${SIDE_PX}/max(iw,ih))/2)':h=-2,format=rgb24`;
  const args = [...seek, '-i', `file:${video}`, '-vf', scale, '-frames:v', '1', ...CODECS[type], 'pipe:1'];
  return (await runFfmpeg(args, run)).stdout;
}
