import { mkdtemp } from 'node:fs/promises';
import { join } from 'node:path';
import type { Run } from '../../formats/progress.ts';
import type { AudioTrack } from '../../formats/video.ts';
import { runFfmpeg } from '../tools/run-ffmpeg.ts';
import { decodeTracks, SAMPLE_RATE } from './decode-tracks.ts';
import { addToBlock, type DecodedTrack, inspectDecoded } from './decoded-track.ts';
import { findSpeech, SHORTEST_BREAK_SAMPLES, type Span } from './find-speech.ts';
import type { Mix } from './mix.ts';
import { placeTracks, toSamples } from './place-tracks.ts';
import type { Layer } from './sum-tracks.ts';

/** Speech is at −16 LUFS. */
const ALONE_LUFS = -18;
const BETWEEN_SPEECH_LUFS = -24;
const UNDER_SPEECH_LUFS = -33;
const SILENT_LUFS = -65;
const FADE_IN = 1 * SAMPLE_RATE;
const FADE_OUT = 2.5 * SAMPLE_RATE;
const CROSSFADE = 2 * SAMPLE_RATE;
const DUCK = 0.4 * SAMPLE_RATE;
const RELEASE = 1 * SAMPLE_RATE;

const clamp = (share: number) => Math.max(0, Math.min(1, share));
const decibels = (gain: number) => 10 ** (gain / 20);

/** As heard in the video, where a mono track plays on both channels. */
async function measureLufs({ output, channels }: DecodedTrack, run: Run): Promise<number> {
  const args = ['-nostats', '-i', `file:${output}`, '-af', 'ebur128=framelog=verbose', '-f', 'null', '-'];
  const found = [...(await runFfmpeg(args, run)).stderr.matchAll(/\bI:\s+(-?[\d.]+) LUFS/g)].at(-1);
  return Number(found?.[1] ?? -70) + (channels === 1 ? 3 : 0);
}

async function readPart(track: DecodedTrack, from: number, length: number): Promise<Float32Array> {
  const block = new Float32Array(length * 2);
  await addToBlock(track, block, from);
  return block;
}

/** The music without the silence at its ends, which would be a hole in every loop. */
async function findBody(track: DecodedTrack, audible: number): Promise<Span> {
  const body = { from: track.length, to: 0 };
  for (let at = 0; at < track.length; at += SAMPLE_RATE) {
    const block = await readPart(track, at, SAMPLE_RATE);
    const first = block.findIndex((sample) => Math.abs(sample) > audible);
    if (first < 0) continue;
    body.from = Math.min(body.from, at + (first >> 1));
    body.to = at + (block.findLastIndex((sample) => Math.abs(sample) > audible) >> 1) + 1;
  }
  return body;
}

/** From 0, where the music is free, to 1 under speech. It is down by the time the first word starts. */
function duckingAt(at: number, speech: Span[]): number {
  let depth = 0;
  for (const { from, to } of speech)
    depth = Math.max(depth, clamp(Math.min(1 + (at - from) / DUCK, 1 - (at - to) / RELEASE)));
  return depth;
}

/** When the narration speaks, in samples of the whole video. Speech just outside the range ducks the music inside it. */
async function speechAround({ tracks, root, fromMs, toMs }: Mix, scratch: string, run: Run): Promise<Span[]> {
  const marginMs = (SHORTEST_BREAK_SAMPLES * 1000) / SAMPLE_RATE;
  const [startMs, endMs] = [Math.max(0, fromMs - marginMs), toMs + marginMs];
  const placed = await placeTracks(
    tracks.filter(({ role }) => role === 'narration'),
    root,
    startMs,
    endMs,
  );
  const start = toSamples(startMs);
  const spans = await findSpeech(placed, toSamples(endMs) - start, scratch, run);
  return spans.map(({ from, to }) => ({ from: from + start, to: to + start }));
}

/** A track that fills the video from its start: looped or trimmed, faded, levelled, and lowered under speech. */
export async function backgroundMusic(
  music: AudioTrack,
  mix: Mix,
  scratchRoot: string,
  run: Run,
): Promise<Layer | undefined> {
  const endMs = music.endMs ?? mix.toMs;
  const [start, end] = [toSamples(music.startMs), toSamples(endMs)];
  // A little more is read than is played, so that silence at the start doesn't make it loop.
  const [part] = await placeTracks([{ ...music, startMs: 0 }], mix.root, 0, endMs - music.startMs + 30_000);
  if (!part || end <= start) return undefined;
  const scratch = await mkdtemp(join(scratchRoot, 'music-'));
  const source = { ...part, volume: 1, output: join(scratch, 'music.au') };
  await decodeTracks([source], run);
  const track = await inspectDecoded(source);
  const lufs = track.length > 0 ? await measureLufs(track, run) : SILENT_LUFS;
  if (lufs <= SILENT_LUFS) {
    const message = `The music "${music.file}" is silent or under half a second long, so it was left out. Give another file to --music.`;
    run.onProgress?.({ type: 'notice', level: 'warning', message });
    return undefined;
  }
  const body = await findBody(track, decibels(lufs - 25));
  const length = body.to - body.from;
  const overlap = length >= end - start ? 0 : Math.min(CROSSFADE, length >> 2);
  const period = Math.max(1, length - overlap);
  const speech = await speechAround(mix, scratch, run);
  const hasNarration = mix.tracks.some(({ role, volume }) => role === 'narration' && volume > 0);
  const freeLufs = hasNarration ? BETWEEN_SPEECH_LUFS : ALONE_LUFS;

  return async (block, blockStart) => {
    const first = toSamples(mix.fromMs) + blockStart;
    const last = Math.min(end, first + block.length / 2);
    const near = speech.filter(({ from, to }) => from - DUCK < last && to + RELEASE > first);
    for (let turn = Math.max(0, Math.ceil((first - start - length) / period)); start + turn * period < last; turn++) {
      const turnStart = start + turn * period;
      const [from, to] = [Math.max(first, turnStart), Math.min(last, turnStart + length)];
      const samples = await readPart(track, body.from + from - turnStart, Math.max(0, to - from));
      for (let at = from; at < to; at++) {
        const into = at - turnStart;
        // Two unrelated passages keep their sum as loud as either when their powers are what is faded.
        const seam = overlap === 0 ? 1 : Math.sqrt(clamp(Math.min(turn > 0 ? into : overlap, length - into) / overlap));
        const fade = clamp((at - start) / FADE_IN) * clamp((end - at) / Math.min(FADE_OUT, (end - start) / 3));
        const level = freeLufs + (UNDER_SPEECH_LUFS - freeLufs) * duckingAt(at, near);
        const gain = music.volume * seam * fade * decibels(level - lufs);
        const [target, own] = [(at - first) * 2, (at - from) * 2];
        block[target] = (block[target] ?? 0) + gain * (samples[own] ?? 0);
        block[target + 1] = (block[target + 1] ?? 0) + gain * (samples[own + 1] ?? 0);
      }
    }
  };
}
