import { runFfmpeg } from '../../capture/tools/run-ffmpeg.ts';

/** The PSNR of each frame of one video against the same frame of another, in RGB, as far as the longer one goes. */
export async function framePsnrsDb(file: string, reference: string): Promise<number[]> {
  const toRgb = 'settb=1,setpts=N,scale=flags=accurate_rnd+full_chroma_int,format=gbrp';
  const graph = `[0:v]${toRgb}[a];[1:v]${toRgb}[b];[a][b]psnr=stats_file=-`;
  const { stdout } = await runFfmpeg(['-i', file, '-i', reference, '-lavfi', graph, '-an', '-f', 'null', '-']);
  return [...stdout.toString().matchAll(/psnr_avg:(\S+)/g)].map(([, db]) => (db === 'inf' ? 99 : Number(db)));
}

async function readStereo(file: string): Promise<Float32Array> {
  const { stdout } = await runFfmpeg(['-i', file, '-ac', '2', '-ar', '48000', '-f', 'f32le', '-']);
  return new Float32Array(new Uint8Array(stdout).buffer);
}

/** How far the difference between two files' sound lies below the second's, in dB. Any shift in time or level counts. */
export async function soundMatchDb(file: string, reference: string): Promise<number> {
  const [heard, expected] = await Promise.all([readStereo(file), readStereo(reference)]);
  let [signal, noise] = [0, 0];
  for (let index = 0; index < expected.length; index++) {
    signal += (expected[index] ?? 0) ** 2;
    noise += ((expected[index] ?? 0) - (heard[index] ?? 0)) ** 2;
  }
  return 10 * Math.log10(signal / noise);
}
