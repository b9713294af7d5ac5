import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SAMPLE_RATE } from '../../capture/audio/decode-tracks.ts';
import { findSpeech } from '../../capture/audio/find-speech.ts';
import { placeTracks, toSamples } from '../../capture/audio/place-tracks.ts';
import { mixAudio } from '../../capture/mix-audio.ts';
import { runFfmpeg } from '../../capture/tools/run-ffmpeg.ts';
import type { Composition } from '../../formats/composition.ts';
import type { Run } from '../../formats/progress.ts';
import { timelineLengthMs } from '../../pipeline/timeline/align-timeline.ts';
import { joinStretches } from './arithmetic.ts';
import type { SoundEvidence } from './evidence.ts';

/** ffmpeg's meter reports this often, on the loudness of a longer window. */
const METER_MS = { step: 100, window: 400 };
const SILENT_LUFS = -55;
/** The AAC encoder turns a clipped passage down a little, so its peaks stay just under full scale. */
const HIGHEST_PEAK_DB = -1;
const GATE_LUFS = -70;

function readMeter(log: string): Omit<SoundEvidence, 'speech'> {
  const level = (text = '') => (Number.isFinite(Number(text)) ? Number(text) : -Infinity);
  const readings = [...log.matchAll(/\bt: *([\d.]+) .*?\bM: *(\S+) .*?FTPK: *(\S+) +(\S+)/g)].map(
    ([, time, loudness, left, right]) => ({
      toMs: Math.round(10 * Number(time)) * METER_MS.step,
      lufs: level(loudness),
      peakDb: Math.max(level(left), level(right)),
    }),
  );
  const where = (test: (reading: (typeof readings)[number]) => boolean, lengthMs: number) =>
    joinStretches(readings.filter(test).map(({ toMs }) => ({ fromMs: Math.max(0, toMs - lengthMs), toMs })));
  const lufs = level(/Integrated loudness:\s+I: *(\S+)/.exec(log)?.[1] ?? 'nan');
  return {
    lufs: lufs > GATE_LUFS ? lufs : null,
    clipped: where(({ peakDb }) => peakDb > HIGHEST_PEAK_DB, METER_MS.step),
    silences: where((reading) => reading.lufs < SILENT_LUFS, METER_MS.window),
  };
}

/** Mixes the project's tracks as a recording would, and measures the mix. */
export async function listen({ audio, root, scenes }: Composition, { signal }: Run): Promise<SoundEvidence> {
  const toMs = timelineLengthMs(scenes);
  const scratch = await mkdtemp(join(tmpdir(), 'scenewright-listen-'));
  try {
    const output = join(scratch, 'mix.m4a');
    await mixAudio({ tracks: audio, root, fromMs: 0, toMs, output }, { signal });
    const meter = ['-nostats', '-i', `file:${output}`, '-af', 'ebur128=peak=true:framelog=info', '-f', 'null', '-'];
    const { stderr } = await runFfmpeg(meter, { signal });
    // Music would hide that the voice is missing.
    const narration = await placeTracks(
      audio.filter(({ role }) => role === 'narration'),
      root,
      0,
      toMs,
    );
    const spans = await findSpeech(narration, toSamples(toMs), scratch, { signal });
    const speech = spans.map(({ from, to }) => ({
      fromMs: (1000 * from) / SAMPLE_RATE,
      toMs: (1000 * to) / SAMPLE_RATE,
    }));
    return { ...readMeter(stderr), speech };
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
