import { resolve } from 'node:path';
import type { Run } from '../../formats/progress.ts';
import { untaggedMatrix } from '../../formats/untagged-matrix.ts';
import { SOUND_FORMATS } from '../audio/decode-tracks.ts';
import type { CacheStore } from '../cache/cache-store.ts';
import { digestFile, digestOf } from '../files/digest.ts';
import { runFfmpeg } from '../tools/run-ffmpeg.ts';

/** Only this one file can be opened: a playlist, which names others, is not among the formats. */
function inputArgs(input: string): string[] {
  return ['-protocol_whitelist', 'file', '-format_whitelist', SOUND_FORMATS, '-i', `file:${input}`];
}

/** ffmpeg takes a video that names no colour matrix for BT.601, at any size. */
async function inputMatrix(input: string, run: Run): Promise<string> {
  const { stderr } = await runFfmpeg([...inputArgs(input), '-t', '0', '-c', 'copy', '-f', 'null', '-'], run);
  const [, tags = '', width, height] = /Stream #.*Video: (.*?), (\d+)x(\d+)/.exec(stderr) ?? [];
  const isTagged = /[( ](bt709|bt2020n?c|bt470bg|smpte\d+m|fcc)[,)/]/.test(tags);
  return isTagged ? 'auto' : untaggedMatrix({ width: Number(width), height: Number(height) });
}

/** VP9 and FLAC, which every Chromium decodes. Each frame keeps its time, and is turned upright with square pixels. */
function conversionArgs(input: string, matrix: string, output: string): string[] {
  const picture = [
    'scale=w=trunc(iw*sar/2+0.5)*2:h=trunc(ih/2+0.5)*2:flags=bicubic+accurate_rnd+full_chroma_int' +
      `:in_color_matrix=${matrix}:out_color_matrix=bt709:out_range=tv`,
    'format=yuv420p|yuva420p',
    'setsar=1',
  ];
  return [
    ...['-v', 'error', '-xerror', ...inputArgs(input)],
    ...['-map', '0:V:0?', '-map', '0:a:0?', '-map_metadata', '-1', '-map_chapters', '-1'],
    ...['-vf', picture.join(), '-vsync', 'passthrough', '-enc_time_base:v', '1:1000'],
    ...['-c:v', 'libvpx-vp9', '-deadline', 'realtime', '-cpu-used', '8', '-row-mt', '1', '-auto-alt-ref', '0'],
    ...['-crf', '12', '-b:v', '0', '-g', '60', '-c:a', 'flac'],
    ...['-color_range', 'tv', '-colorspace', 'bt709', '-color_primaries', 'bt709', '-color_trc', 'bt709'],
    ...['-f', 'matroska', `file:${output}`],
  ];
}

/** Gives, for a file of the project that the browser can't decode, the path of a copy that it can. */
export function mediaConverter(store: CacheStore, root: string, run: Run): (file: string) => Promise<string> {
  const copies = new Map<string, Promise<string>>();
  const convert = async (file: string): Promise<string> => {
    const input = resolve(root, file);
    const key = digestOf(['converted', conversionArgs('', '', ''), await digestFile(input)]);
    const copy =
      (await store.get(key)) ??
      (await store.produce(async (output) => {
        run.onProgress?.({ type: 'notice', level: 'info', message: `Converting ${file} with ffmpeg.` });
        await runFfmpeg(conversionArgs(input, await inputMatrix(input, run), output), run);
        return { key, facts: null };
      }));
    return copy.path;
  };
  return (file) => {
    const copy = copies.get(file) ?? convert(file);
    copies.set(file, copy);
    return copy;
  };
}

/** Passes on a conversion's failure, but for a plain one, which is the file's fault. */
export function unlessDamaged(error: Error): undefined {
  if (!/^ffmpeg .* failed\./.test(error.message) || error.message.includes('Unknown encoder')) throw error;
}
