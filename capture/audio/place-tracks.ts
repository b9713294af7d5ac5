import { realpath, stat } from 'node:fs/promises';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { InputError } from '../../formats/errors.ts';
import type { AudioTrack } from '../../formats/video.ts';
import { SAMPLE_RATE, type TrackPart } from './decode-tracks.ts';

export interface PlacedTrack extends TrackPart {
  /** Where the part starts in the mix. */
  atSample: number;
  volume: number;
  /** A further gain, by the sample of the mix. */
  curve?: (sample: number) => number;
}

export const toSamples = (timeMs: number): number => Math.round((timeMs * SAMPLE_RATE) / 1000);

/** The tracks that may be heard in the range, in order of their start, each with the part of it that can be. */
export async function placeTracks(
  tracks: AudioTrack[],
  root: string,
  fromMs: number,
  toMs: number,
): Promise<PlacedTrack[]> {
  const placed: PlacedTrack[] = [];
  for (const { file, startMs, volume } of tracks) {
    const path = await confinedPath(file, root);
    const offset = toSamples(startMs) - toSamples(fromMs);
    const toSample = toSamples(toMs) - toSamples(startMs);
    if (volume === 0 || toSample <= 0) continue;
    placed.push({ file, path, volume, atSample: Math.max(0, offset), fromSample: Math.max(0, -offset), toSample });
  }
  return placed.sort((a, b) => a.atSample - b.atSample);
}

async function confinedPath(file: string, root: string): Promise<string> {
  const fault = (code: string, problem: string) =>
    new InputError(code, `The audio track "${file}" ${problem}, or remove the track from video.json.`, { file });
  const path = await realpath(resolve(root, file)).catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'EACCES'
      ? fault('bad-audio', "can't be read. Check the permissions of its folder")
      : fault('missing-file', 'is missing. Put the file back');
  });
  const inside = relative(await realpath(root), path);
  if (inside.split(sep)[0] === '..' || isAbsolute(inside)) {
    throw fault('outside-project', 'leads outside the project folder. Copy the file into the project');
  }
  if (!(await stat(path)).isFile()) throw fault('bad-audio', 'is not a file. Name a sound file');
  return path;
}
