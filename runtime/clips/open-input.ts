import {
  ADTS,
  BlobSource,
  CustomSource,
  FLAC,
  Input,
  MATROSKA,
  MP3,
  MP4,
  MPEG_TS,
  OGG,
  QTFF,
  WAVE,
  WEBM,
} from 'mediabunny';
import { fetchMedia, type MediaAddress } from './media-address.ts';

/** No playlists: they name other files. */
const FORMATS = [MP4, QTFF, WEBM, MATROSKA, WAVE, OGG, FLAC, MP3, ADTS, MPEG_TS];
const CACHE_BYTES = 16 * 2 ** 20;

/** Reads a file in ranges. Mediabunny's own reader of URLs retries on timers, which stand still while a frame is held. */
export async function openInput(address: MediaAddress): Promise<Input> {
  const first = await fetchMedia(address, [0, 1]);
  const body = await first.blob();
  if (first.status !== 206) return new Input({ formats: FORMATS, source: new BlobSource(body) });
  const size = Number(first.headers.get('content-range')?.split('/')[1]);
  // Another host may keep that header from us.
  if (!size) return new Input({ formats: FORMATS, source: new BlobSource(await (await fetchMedia(address)).blob()) });
  const source = new CustomSource({
    getSize: () => size,
    read: async (start, end) => new Uint8Array(await (await fetchMedia(address, [start, end])).arrayBuffer()),
    prefetchProfile: 'network',
    maxCacheSize: CACHE_BYTES,
  });
  return new Input({ formats: FORMATS, source });
}
