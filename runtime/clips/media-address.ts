import { fromProjectRoot } from '../scene/embed-window.ts';

/** Where a `src` leads. */
export interface MediaAddress {
  url: string;
  /** Its path in the project, if it is a file there. */
  file?: string;
  /** For messages. */
  name: string;
}

export function addressOf(src: unknown): MediaAddress {
  const url = typeof src === 'string' && src ? URL.parse(fromProjectRoot(src), document.baseURI)?.href : undefined;
  if (!url) throw new Error(`The src of a media file is ${JSON.stringify(src)}. Give its path, as in "clip.mp4".`);
  if (!url.startsWith(document.baseURI)) return { url, name: url.slice(0, 80) };
  const path = url.slice(document.baseURI.length).replace(/[?#].*/, '');
  const file = path.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    const bytes = Uint8Array.from(escapes.slice(1).split('%'), (hex) => Number.parseInt(hex, 16));
    return new TextDecoder().decode(bytes);
  });
  return { url, file, name: file };
}

/** A failure that already names the file, and says what to do. */
export class MediaFault extends Error {
  constructor({ name }: MediaAddress, problem: string) {
    super(`The file "${name}" ${problem}`);
  }
}

export const DAMAGED = "can't be decoded: it is damaged, or is another kind of file. Replace it with a whole copy.";

/** Fetches a file, or a range of its bytes, and fails by its name. */
export async function fetchMedia(address: MediaAddress, range?: [start: number, end: number]): Promise<Response> {
  const headers: HeadersInit = range ? { range: `bytes=${range[0]}-${range[1] - 1}` } : {};
  const response = await fetch(address.url, { headers }).catch(() => undefined);
  if (response?.ok) return response;
  // A request is listed among the scene's files only once it has been read to its end.
  await response?.arrayBuffer();
  if (response?.status === 416) throw new MediaFault(address, 'is empty. Replace it with a whole copy.');
  if (response?.status === 422) throw new MediaFault(address, DAMAGED);
  if (!address.file) {
    throw new MediaFault(address, "can't be fetched. Put it in the project, or allow its host with --allow-host.");
  }
  if (response?.status === 403) throw new MediaFault(address, 'is hidden or outside the project. Copy it in.');
  if (response?.status === 404) throw new MediaFault(address, 'is missing. Give its path from the project folder.');
  throw new MediaFault(address, "can't be read. Check its permissions, and run scenewright doctor.");
}
