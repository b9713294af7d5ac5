import type { Composition } from '../../formats/composition.ts';
import { outputFormatOf } from '../../formats/output-format.ts';
import type { Run } from '../../formats/progress.ts';
import type { CaptureMethod } from '../../formats/stage-protocol.ts';
import { frameCount, type Segment, sceneSpans } from '../../formats/timeline.ts';
import type { CacheStore } from '../cache/cache-store.ts';
import { exportVideo } from '../export/export-video.ts';
import type { Announcer } from './announce.ts';
import { joinVideo, soundTrack } from './finish-video.ts';
import { playedSounds } from './played-sounds.ts';
import type { RecordedSegment } from './record-segments.ts';

export interface Recording {
  frames: number;
  durationMs: number;
  capture: CaptureMethod;
  segments: { scenes: number[]; frames: number; cached: boolean }[];
}

export interface Assembly {
  composition: Composition;
  /** An absolute path. */
  output: string;
  store: CacheStore;
  announcer: Announcer;
}

/** An MP4 is joined from parts that are encoded as they are made. The other formats are encoded at the end. */
function needsExactPixels(output: string): boolean {
  return outputFormatOf(output) !== '.mp4';
}

export function soundRange({ composition: { fps }, output }: Assembly, segments: Segment[]) {
  const [fromFrame, toFrame] = [segments[0]?.fromFrame ?? 0, segments.at(-1)?.toFrame ?? 0];
  return { fromMs: (fromFrame * 1000) / fps, toMs: (toFrame * 1000) / fps, isLossless: needsExactPixels(output) };
}

/** Mixes the sound of recorded segments, and writes them as one file. */
export async function assembleVideo(assembly: Assembly, recorded: RecordedSegment[], run: Run): Promise<Recording> {
  const { composition, output, store, announcer } = assembly;
  const { fps, audio, transparent = false } = composition;
  const segments = recorded.map(({ segment }) => segment);
  const range = soundRange(assembly, segments);
  const frames = frameCount(segments);
  const played = playedSounds(sceneSpans(composition.scenes, fps), recorded);
  const sound = await soundTrack(store, composition, range, run, played);
  for (const notice of sound.facts) run.onProgress?.(notice);
  for (const { segment, footage } of recorded) announcer.footage(run, segment, footage.facts);
  const parts = recorded.map(({ footage }) => footage);
  if (range.isLossless) {
    const isSilent = audio.length + played.length === 0;
    await exportVideo({ output, recorded, frames, fps, transparent, sound: sound.path, isSilent }, run);
  } else await joinVideo(store, { segments: parts, sound, fps, output }, run);
  return {
    frames,
    durationMs: range.toMs - range.fromMs,
    capture: parts.some(({ facts }) => facts.method === 'screenshot') ? 'screenshot' : 'fast',
    segments: recorded.map(({ segment, cached }) => ({
      scenes: segment.scenes,
      frames: frameCount([segment]),
      cached,
    })),
  };
}
