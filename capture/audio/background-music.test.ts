import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import type { AudioTrack } from '../../formats/video.ts';
import { ProjectFolder } from '../../pipeline/project/project-folder.ts';
import { readComposition } from '../../pipeline/project/read-composition.ts';
import { timelineLengthMs } from '../../pipeline/timeline/align-timeline.ts';
import { encodeWav } from '../../pipeline/voice/wav.ts';
import { readSound } from '../../tests/support/media.ts';
import { makeSpeech, readVideo, SCENES, useScratchFolder, writeScript } from '../../tests/support/speech.ts';
import { mixAudio } from '../mix-audio.ts';
import { findFfmpeg } from '../tools/find-ffmpeg.ts';
import { thisHost } from '../tools/host.ts';
import { npmFfmpeg } from '../tools/npm-ffmpeg.ts';
import { runFfmpeg } from '../tools/run-ffmpeg.ts';

const ffmpegs = [...new Set([(await findFfmpeg()).path, npmFfmpeg(thisHost())])].filter((path) => path !== undefined);

useScratchFolder();

function write(file: string, seconds: number, wave: (seconds: number) => number) {
  const samples = Float32Array.from({ length: seconds * 48_000 }, (_, index) => wave(index / 48_000));
  writeFileSync(file, encodeWav({ samples, sampleRate: 48_000 }));
}
/** Rises in pitch, so that it never cancels itself in a crossfade, and has half a second of silence at each end. */
const writeMusic = (level: number) =>
  write('music.wav', 5, (t) => (t > 0.5 && t < 4.5 ? level * Math.sin(2 * Math.PI * (400 + 50 * t) * t) : 0));

async function mix(tracks: AudioTrack[], fromMs: number, toMs: number, root = '.') {
  await mixAudio({ tracks, root, fromMs, toMs, output: 'mix.m4a' }, {});
  const samples = await readSound('mix.m4a');
  return (atMs: number) => {
    const part = samples.subarray((atMs - fromMs) * 48, (atMs - fromMs + 100) * 48);
    return 10 * Math.log10(part.reduce((sum, sample) => sum + sample * sample, 1e-9) / part.length);
  };
}

describe.each(ffmpegs)('background music with %s', (path) => {
  it('loops without a hole, fades, and drops under speech, at one level whatever its own', async () => {
    vi.stubEnv('SCENEWRIGHT_FFMPEG', path);
    // Two clicks a second apart are taken for speech, and leave the music to be measured between them.
    write('speech.wav', 1.1, (t) => (t % 1 < 0.005 ? 0.3 : 0));
    const tracks: AudioTrack[] = [
      { file: 'speech.wav', role: 'narration', startMs: 10_000, volume: 1 },
      { file: 'music.wav', role: 'music', startMs: 0, volume: 1, background: true, endMs: 16_000 },
    ];
    writeMusic(0.9);
    const levelAt = await mix(tracks, 0, 16_000);
    const free = levelAt(1500);
    for (let atMs = 1000; atMs < 9400; atMs += 100) expect(Math.abs(levelAt(atMs) - free)).toBeLessThan(1);
    expect(free - levelAt(10_500)).toBeCloseTo(9, 0);
    expect(levelAt(12_500)).toBeCloseTo(free, 0);
    expect(Math.max(levelAt(0), levelAt(15_890))).toBeLessThan(free - 18);

    writeMusic(0.02);
    const excerptAt = await mix(tracks, 10_300, 13_000);
    for (const atMs of [10_500, 11_400, 12_800]) expect(excerptAt(atMs)).toBeCloseTo(levelAt(atMs), 0);
  });
});

it('--music is copied in, leaves speech at −16 LUFS, outlasts --force, and can be removed', async () => {
  writeScript(SCENES.slice(0, 2));
  writeMusic(0.9);
  expect(await makeSpeech({ music: 'music.wav', until: 'scenes' })).not.toContain('Kept your');
  rmSync('music.wav');
  await makeSpeech({ until: 'scenes', force: true });
  expect(readVideo().audio.filter(({ role }) => role === 'music')).toEqual([
    { file: 'audio/music.wav', role: 'music', startMs: 0, volume: 1, background: true },
  ]);

  const { audio, scenes } = readComposition(new ProjectFolder(resolve('p')));
  await mix(audio, 0, timelineLengthMs(scenes), 'p');
  const { stderr } = await runFfmpeg(['-i', 'mix.m4a', '-af', 'ebur128=framelog=verbose', '-f', 'null', '-']);
  expect(Math.abs(Number(/I:\s+(\S+) LUFS/.exec(stderr)?.[1]) + 16)).toBeLessThan(1);

  await makeSpeech({ music: 'none', until: 'scenes' });
  expect(readVideo().audio.map(({ role }) => role)).toEqual(['narration', 'narration']);
  expect(existsSync('p/audio/music.wav')).toBe(true);
  await expect(makeSpeech({ music: 'lesson.md' })).rejects.toThrow(/--music: lesson.md can't be read as sound/);
});
