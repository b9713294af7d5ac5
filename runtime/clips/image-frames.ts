import { clearedContext, type FrameSource } from './frame-source.ts';
import { DAMAGED, fetchMedia, type MediaAddress, MediaFault } from './media-address.ts';

const SIGNATURES = { gif: /^GIF8/, png: /^.PNG/s, webp: /^RIFF.{4}WEBP/s, avif: /^.{4}ftypavi/s, jpeg: /^ÿØ/ };

/** Browsers show a frame that asks for 10 ms or less for 100 ms, and files are made with that in mind. */
const shownMs = ({ duration }: VideoFrame): number => (duration && duration > 10_000 ? duration / 1000 : 100);

interface Timetable {
  width: number;
  height: number;
  endsMs: number[];
}

const timetables = new Map<string, Promise<Timetable>>();

/** A frame's length is known only once it has been decoded. */
async function readTimetable(decoder: ImageDecoder): Promise<Timetable> {
  const timetable: Timetable = { width: 0, height: 0, endsMs: [] };
  for (let frameIndex = 0; frameIndex < Math.max(1, decoder.tracks.selectedTrack?.frameCount ?? 0); frameIndex++) {
    const { image } = await decoder.decode({ frameIndex });
    timetable.width = image.displayWidth;
    timetable.height = image.displayHeight;
    timetable.endsMs.push((timetable.endsMs.at(-1) ?? 0) + shownMs(image));
    image.close();
  }
  return timetable;
}

export async function openImageFrames(address: MediaAddress): Promise<FrameSource> {
  const data = await (await fetchMedia(address)).arrayBuffer();
  const fail = (): never => {
    throw new MediaFault(address, DAMAGED);
  };
  const start = String.fromCharCode(...new Uint8Array(data.slice(0, 16)));
  const [kind] = Object.entries(SIGNATURES).find(([, signature]) => signature.test(start)) ?? fail();
  const decoder = new ImageDecoder({ data, type: `image/${kind}` });
  await Promise.all([decoder.tracks.ready, decoder.completed]).catch(fail);
  const reading = timetables.get(address.url) ?? readTimetable(decoder);
  timetables.set(address.url, reading);
  const { width, height, endsMs } = await reading.catch(fail);
  let drawn: number | undefined;
  return {
    width,
    height,
    durationMs: endsMs.length > 1 ? (endsMs.at(-1) ?? 0) : 0,
    hasSound: false,
    async draw(timeMs, canvas) {
      const frameIndex = Math.min(endsMs.length - 1, endsMs.findLastIndex((endMs) => endMs <= timeMs + 1e-3) + 1);
      if (frameIndex === drawn) return false;
      const { image } = await decoder.decode({ frameIndex }).catch(fail);
      clearedContext(canvas).drawImage(image, 0, 0, canvas.width, canvas.height);
      image.close();
      drawn = frameIndex;
      return true;
    },
    close: () => decoder.close(),
  };
}
