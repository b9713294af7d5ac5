import type { InputAudioTrack, InputVideoTrack } from 'mediabunny';
import { CONVERTED_PATH } from '../../formats/stage-protocol.ts';
import { fileUrl } from '../scene/file-url.ts';
import { sceneState } from '../scene/scene-state.ts';
import { DAMAGED, type MediaAddress, MediaFault } from './media-address.ts';
import { openInput } from './open-input.ts';

/** A video or sound file whose container has been read. */
export interface MediaFile {
  /** The URL is that of ffmpeg's copy, if the browser needs one. */
  address: MediaAddress;
  isConverted: boolean;
  /** The timestamp at which the file starts, which is not always 0. */
  originMs: number;
  durationMs: number;
  video: InputVideoTrack | null;
  audio: InputAudioTrack | null;
}

/** How much longer than its contents a whole file may say that it is. */
const SPARE_MS = 1000;

export const CUT_SHORT = 'ends before it should: it was cut short or is damaged. Replace it with a whole copy.';

const files = new Map<string, Promise<MediaFile>>();

async function read(address: MediaAddress, isConverted: boolean): Promise<MediaFile> {
  const input = await openInput(address);
  const [video, audio] = [await input.getPrimaryVideoTrack(), await input.getPrimaryAudioTrack()];
  const tracks = [video, audio].filter((track) => track !== null);
  const originMs = Math.max(0, await input.getFirstTimestamp(tracks)) * 1000;
  const endMs = (await input.computeDuration(tracks)) * 1000;
  if (!(endMs > originMs)) throw new Error('It holds nothing.');
  const statedMs = ((await input.getDurationFromMetadata(tracks)) ?? 0) * 1000;
  // The stated length may be that of another track, or an MP3's estimate.
  if (video && (await input.getTracks()).length === tracks.length && statedMs > endMs + SPARE_MS) {
    throw new MediaFault(address, CUT_SHORT);
  }
  return { address, isConverted, originMs, durationMs: endMs - originMs, video, audio };
}

function readOnce(address: MediaAddress, isConverted: boolean): Promise<MediaFile> {
  const file = files.get(address.url) ?? read(address, isConverted);
  files.set(address.url, file);
  return file;
}

/** The copy that ffmpeg makes of a file that the browser can't decode. */
export async function openConverted(address: MediaAddress): Promise<MediaFile> {
  if (!address.file) {
    throw new MediaFault(address, "can't be decoded by the browser. Put it in the project, where ffmpeg can read it.");
  }
  const url = fileUrl(address.file, new URL('../'.concat(CONVERTED_PATH), `${import.meta.url}`).href);
  const file = await readOnce({ ...address, url }, true).catch((error: unknown) => {
    throw error instanceof MediaFault ? error : new MediaFault(address, DAMAGED);
  });
  sceneState().warn(
    'converted-media',
    `The browser can't decode ${address.name}, so it plays a copy made by ffmpeg. Save it as H.264, VP9 or WAV to skip that step.`,
  );
  return file;
}

/** Runs `use` on the file, and if the browser fails at that, on ffmpeg's copy. Every failure names the file. */
export async function withMediaFile<Result>(
  address: MediaAddress,
  use: (file: MediaFile) => Promise<Result>,
): Promise<Result> {
  try {
    return await use(await readOnce(address, false));
  } catch (error) {
    if (error instanceof MediaFault) throw error;
  }
  return use(await openConverted(address)).catch((error: unknown) => {
    throw error instanceof MediaFault ? error : new MediaFault(address, DAMAGED);
  });
}
