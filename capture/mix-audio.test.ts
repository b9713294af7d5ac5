import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import type { ProgressEvent, Run } from '../formats/progress.ts';
import type { AudioTrack } from '../formats/video.ts';
import { encodeWav } from '../pipeline/voice/wav.ts';
import { mixAudio } from './mix-audio.ts';
import { findFfmpeg } from './tools/find-ffmpeg.ts';
import { thisHost } from './tools/host.ts';
import { npmFfmpeg } from './tools/npm-ffmpeg.ts';

const RATE = 48_000;
const base = mkdtempSync(join(tmpdir(), 'mix test '));
const root = join(base, 'project');
const output = join(base, 'out: 100%d.m4a');
const ffmpegs = [...new Set([(await findFfmpeg()).path, npmFfmpeg(thisHost())])].filter((path) => path !== undefined);

function writeSound(file: string, seconds: number, sampleRate: number, wave: (seconds: number) => number) {
  const samples = Float32Array.from({ length: seconds * sampleRate }, (_, index) => wave(index / sampleRate));
  writeFileSync(join(root, file), encodeWav({ samples, sampleRate }));
}
const tone = (seconds: number) => 0.25 * Math.cos(2 * Math.PI * 400 * seconds);
/** One smooth pulse, which peaks at 50 ms. */
const pulse = (seconds: number) => 0.5 * Math.exp(-(((seconds - 0.05) / 0.0001) ** 2));
const track = (file: string, startMs = 0, volume = 1): AudioTrack => ({ file, role: 'effect', startMs, volume });
const between = (samples: Float32Array, fromMs: number, toMs: number) => samples.subarray(fromMs * 48, toMs * 48);
const peak = (samples: Float32Array) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
const amplitude = (samples: Float32Array) => Math.sqrt((2 * samples.reduce((s, x) => s + x * x, 0)) / samples.length);
const peakIndex = (samples: Float32Array) => samples.indexOf(peak(samples));

beforeAll(() => {
  mkdirSync(root);
  writeSound('tone.wav', 1, 16_000, tone);
  writeSound('pulse.wav', 0.1, 16_000, pulse);
});
afterAll(() => {
  vi.unstubAllEnvs();
  rmSync(base, { recursive: true });
});

describe.each(ffmpegs)('mixAudio with %s', (path) => {
  const ffmpeg = (...args: string[]) => execFileSync(path, ['-v', 'error', '-y', ...args], { maxBuffer: 1e8 });
  const decode = (file: string, channel = 0) =>
    new Float32Array(new Uint8Array(ffmpeg('-i', file, '-af', `pan=mono|c0=c${channel}`, '-f', 'f32le', '-')).buffer);
  const mix = async (tracks: AudioTrack[], fromMs: number, toMs: number, run: Run = {}) => {
    await mixAudio({ tracks, root, fromMs, toMs, output }, run);
    return decode(output);
  };
  beforeAll(() => void vi.stubEnv('SCENEWRIGHT_FFMPEG', path));

  it('places sound on the sample, also once it is copied into a video', async () => {
    const samples = await mix([track('pulse.wav', 61_234.5), track('tone.wav')], 60_000, 62_000);
    expect(peakIndex(samples)).toBe(1284.5 * 48);
    expect(peak(between(samples, 0, 1200))).toBeLessThan(0.001);

    const video = join(base, 'video.mp4');
    ffmpeg('-f', 'lavfi', '-i', 'color=s=16x16:r=24:d=2', '-i', output, '-c:a', 'copy', '-c:v', 'libx264', video);
    expect(Math.abs(peakIndex(decode(video)) - 1284.5 * 48)).toBeLessThanOrEqual(48);
  });

  it('keeps each level however many tracks sound, and honours volume', async () => {
    const tracks = [
      track('tone.wav'),
      track('tone.wav', 500),
      track('tone.wav', 2000, 0.5),
      track('tone.wav', 3000, 0),
    ];
    const left = await mix(tracks, 0, 4000);
    for (const samples of [left, decode(output, 1)]) {
      expect(amplitude(between(samples, 100, 400))).toBeCloseTo(0.25, 2);
      expect(amplitude(between(samples, 600, 900))).toBeCloseTo(0.5, 2);
      expect(amplitude(between(samples, 1100, 1400))).toBeCloseTo(0.25, 2);
      expect(amplitude(between(samples, 2100, 2900))).toBeCloseTo(0.125, 2);
      expect(peak(between(samples, 3100, 4000))).toBeLessThan(0.001);
    }
  });

  it('keeps the sides of a stereo track apart', async () => {
    ffmpeg('-i', join(root, 'tone.wav'), '-af', 'pan=stereo|c1=c0', '-ar', '44100', join(root, 'right.flac'));
    expect(peak(await mix([track('right.flac')], 0, 1000))).toBeLessThan(0.01);
    expect(amplitude(between(decode(output, 1), 100, 900))).toBeCloseTo(0.25, 2);
  });

  it('is silence of the exact length when there are no tracks', async () => {
    expect(peak(await mix([], 500, 1750))).toBe(0);
    const file = readFileSync(output);
    const edit = file.indexOf('elst');
    const timescale = file.readUInt32BE(file.indexOf('mvhd') + 16);
    expect(file.readUInt32BE(edit + 12) / timescale).toBe(1.25);
  });

  it('fades where the range cuts into a track', async () => {
    const samples = await mix([track('tone.wav')], 250, 750);
    expect(peak(between(samples, 0, 1))).toBeLessThan(0.05);
    expect(peak(between(samples, 499, 500))).toBeLessThan(0.05);
    expect(amplitude(between(samples, 10, 490))).toBeCloseTo(0.25, 2);
  });

  it('takes hundreds of tracks, with any file names', async () => {
    const names = ['-i.wav', 'صوت عربي.wav', "it's [a], b;%d.wav", ...(process.platform === 'win32' ? [] : ['pipe:0'])];
    for (const name of names) writeSound(name, 0.1, RATE, pulse);
    const tracks = Array.from({ length: 200 }, (_, index) => track(names[index % names.length] ?? '', index * 40));
    const samples = await mix(tracks.toReversed(), 0, 8200);
    const offsets = tracks.map(({ startMs }) => peakIndex(between(samples, startMs + 30, startMs + 70)));
    expect(new Set(offsets)).toEqual(new Set([20 * 48]));
  });

  it('warns when the sum distorts', async () => {
    const events: ProgressEvent[] = [];
    await mix([track('tone.wav', 500, 4), track('tone.wav', 500, 4)], 0, 1000, { onProgress: (e) => events.push(e) });
    expect(events).toEqual([{ type: 'notice', level: 'warning', message: expect.stringContaining('0.5 s') }]);
  });

  it('names a bad track, and leaves an earlier mix as it was', async () => {
    writeFileSync(join(root, 'corrupt.wav'), 'This is not sound.');
    writeFileSync(join(root, 'empty.mp3'), '');
    writeFileSync(join(root, 'list.wav'), 'ffconcat version 1.0\nfile link.wav\n');
    writeSound('../outside.wav', 0.1, RATE, tone);
    rmSync(join(root, 'link.wav'), { force: true });
    symlinkSync(join(base, 'outside.wav'), join(root, 'link.wav'));
    writeFileSync(output, 'earlier');
    const codes = {
      'gone.wav': 'missing-file',
      'corrupt.wav': 'bad-audio',
      'empty.mp3': 'bad-audio',
      'list.wav': 'bad-audio',
      'link.wav': 'outside-project',
      '../outside.wav': 'outside-project',
    };
    for (const [file, code] of Object.entries(codes)) {
      const failure = { code, exitCode: 2, message: expect.stringContaining(`"${file}"`) };
      await expect(mix([track('tone.wav'), track(file, 100)], 0, 500)).rejects.toMatchObject(failure);
    }
    expect(readFileSync(output, 'utf8')).toBe('earlier');
    expect(readdirSync(base).filter((name) => name.endsWith('.partial'))).toEqual([]);
  });

  it('stops on abort', async () => {
    const signal = AbortSignal.timeout(100);
    await expect(mix([track('tone.wav')], 0, 36_000_000, { signal })).rejects.toMatchObject({ name: 'TimeoutError' });
  });
});
