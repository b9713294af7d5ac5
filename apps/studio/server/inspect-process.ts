// Takes thumbnails and checks scenes for the studio, in a process of its own that gives way to playback.
import { constants, setPriority } from 'node:os';
import { CaptureSession } from '../../../capture/capture-session.ts';
import type { Composition } from '../../../formats/composition.ts';
import { ScenewrightError } from '../../../formats/errors.ts';
import type { Finding } from '../../../formats/report.ts';
import { completeFindings } from '../../../pipeline/check/complete-findings.ts';
import type { Problem } from '../api.ts';
import { toProblem } from './to-problem.ts';

const THUMBNAIL_SIDE_PX = 480;

/** A newer one calls off the one before. */
export interface InspectRequest {
  id: number;
  composition: Composition;
  cacheDir: string;
  allowHosts?: string[];
  /** The thumbnails that are lacking, a scene at a time. */
  wanted: { name: string; frame: number }[][];
}

export type InspectReply = { id: number } & (
  | { type: 'thumbnails'; pictures: { name: string; png: Uint8Array }[] }
  | { type: 'findings'; findings: Finding[] }
  | { type: 'failed'; error: Problem }
);

let session: CaptureSession | undefined;
let stop = new AbortController();
let working = Promise.resolve();

function reply(message: InspectReply): void {
  if (process.connected) process.send?.(message, undefined, undefined, () => {});
}

function thumbnailSize({ width, height }: Composition) {
  const side = (length: number) =>
    Math.max(16, 2 * Math.round((length * THUMBNAIL_SIDE_PX) / Math.max(width, height) / 2));
  return { width: side(width), height: side(height) };
}

async function inspect({ id, composition, cacheDir, allowHosts, wanted }: InspectRequest, signal: AbortSignal) {
  signal.throwIfAborted();
  session ??= new CaptureSession({ cacheDir, allowHosts });
  const small = { ...composition, captions: false, outputSize: thumbnailSize(composition) };
  for (const moments of wanted) {
    try {
      const timesMs = moments.map(({ frame }) => (frame * 1000) / composition.fps);
      const pngs = await session.stills(small, timesMs, { signal });
      reply({ id, type: 'thumbnails', pictures: pngs.map((png, at) => ({ name: moments[at]?.name ?? '', png })) });
    } catch (error) {
      // The check finds why a scene doesn't play.
      if (!(error instanceof ScenewrightError && error.place.scene !== undefined)) throw error;
    }
  }
  const scenes = [...composition.scenes.keys()];
  const measured = await session.check(composition, { scenes }, { signal });
  reply({ id, type: 'findings', findings: await completeFindings(composition, scenes, measured, { signal }) });
}

async function end(): Promise<void> {
  stop.abort();
  await working;
  await session?.close();
  process.exit();
}

try {
  // The browser and the type checker inherit it.
  setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
} catch {
  // The studio itself was started with a lower one.
}

process.on('message', (request: InspectRequest) => {
  stop.abort();
  stop = new AbortController();
  const { signal } = stop;
  working = working
    .then(() => inspect(request, signal))
    .catch((error: unknown) => {
      if (!signal.aborted) reply({ id: request.id, type: 'failed', error: toProblem(error, request.composition.root) });
    });
});
process.once('disconnect', end);
// A terminal's Ctrl-C reaches this process too. The studio answers it, by letting go.
process.on('SIGINT', () => {});
if (!process.connected) await end();
