import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import type { Composition } from '../formats/composition.ts';
import { encodeNumbered, toneLevel } from './support/clips.ts';
import { readFrames, readPng, readSound } from './support/media.ts';
import { folderWith, loneScene, openSession } from './support/scenes.ts';

const IMPORTS = `import { Audio, Captions, Freeze, Loop, Sequence, Video, useAudioData, useCaption, useCurrentFrame,
  visualizeAudio, visualizeAudioWaveform } from 'scenewright/runtime';`;
const root = folderWith({
  'Quiet.tsx': 'export default () => <div />;',
  'Sounds.tsx': `${IMPORTS} export default () => <>
    <Audio src="نغمة 1.wav" trimBefore={5} trimAfter={15} />
    <Audio src="2.wav" trimBefore={5} trimAfter={15} loop volume={0.5} />
    <Audio src="3.mp3" volume={(frame) => frame / 20} />
    <Sequence from={5} durationInFrames={5}><Audio src="4.wav" /></Sequence>
    <Loop durationInFrames={15}><Audio src="5.wav" /></Loop>
    <Video src="6.mp4" playbackRate={2} />
    <Video src="late.mkv" />
    <audio src="8.wav" />
    <Audio src="9.wav" volume={0} /><Audio src="9.wav" muted /><Freeze frame={3}><Audio src="9.wav" /></Freeze>
  </>;`,
  'talk.srt': '1\n00:00:00,200 --> 00:00:00,500\nOne\n\n2\n00:00:00,700 --> 00:00:00,900\nA much longer\ncaption',
});
const path = (file: string) => join(root, file);
const session = openSession({ cacheDir: path('.cache') });
const LEVEL = 0.08;
/** File n holds n × 400 Hz for a second, and then 200 Hz more for another, so that every part can be told in a mix. */
const tones = (n: number) => `aevalsrc='${LEVEL}*sin(2*PI*t*(${n * 400}+200*gte(t,1)))':d=2:s=48000`;

function video(startMs: number): Composition {
  const scenes = [
    { file: 'Quiet.tsx', startMs: 0, durationMs: startMs, words: [] },
    { file: 'Sounds.tsx', startMs, durationMs: 2000, words: [] },
  ];
  const audio = [{ file: '10.wav', role: 'narration' as const, startMs, volume: 1 }];
  return loneScene(root, '', 0, { fps: 10, scenes, audio });
}

beforeAll(async () => {
  const files = ['نغمة 1.wav', '2.wav', '3.mp3', '4.wav', '5.wav', '6.mp4', 'late.mkv', '8.wav', '9.wav', '10.wav'];
  await encodeNumbered(50, [
    ...files.flatMap((file, index) => [
      ...(file === 'late.mkv' ? ['-itsoffset', '0.5'] : []),
      '-f',
      'lavfi',
      '-i',
      tones(index + 1),
    ]),
    ...files.flatMap((file, index) => [
      ...(/mp4|mkv/.test(file) ? ['-map', '0', '-pix_fmt', 'yuv420p', '-c:a', 'aac'] : []),
      ...['-map', `${index + 1}`, path(file)],
    ]),
  ]);
});

/** For each half second of the scene, the level of each of a file's two tones. */
const HEARD: [name: string, hz: number, first: number[], second: number[]][] = [
  ['trimmed', 400, [1, 0, 0, 0], [0, 1, 0, 0]],
  ['looped at half volume', 800, [0.5, 0, 0.5, 0], [0, 0.5, 0, 0.5]],
  ['a volume curve', 1200, [0.125, 0.375, 0, 0], [0, 0, 0.625, 0.875]],
  ['in a sequence', 1600, [0, 1, 0, 0], [0, 0, 0, 0]],
  ['in a loop', 2000, [1, 1, 0, 1], [0, 0, 1, 0]],
  ['a fast video, at its own pitch', 2400, [1, 0, 0, 0], [0, 1, 0, 0]],
  ['a video whose sound starts late', 2800, [0, 1, 1, 0], [0, 0, 0, 1]],
  ['a plain element', 3200, [1, 1, 0, 0], [0, 0, 1, 1]],
  ['at volume 0, muted or frozen', 3600, [0, 0, 0, 0], [0, 0, 0, 0]],
  ['the narration', 4000, [1, 1, 0, 0], [0, 0, 1, 1]],
];

async function expectHeard(file: string, sceneStartS: number, halves: number[]): Promise<Float32Array> {
  const sound = await readSound(path(file));
  for (const [name, hz, ...levels] of HEARD) {
    for (const half of halves) {
      const fromS = sceneStartS + half / 2 + 0.05;
      for (const [tone, expected] of levels.entries()) {
        // The mono reading adds two equal channels at -3 dB each.
        const level = toneLevel(sound, hz + tone * 200, fromS, fromS + 0.4) / LEVEL / Math.SQRT2;
        expect
          .soft(Math.abs(level - expected[half]), `${name}, tone ${tone}, half ${half}: ${level}`)
          .toBeLessThan(0.07);
      }
    }
  }
  return sound;
}

test('what scenes play is mixed with the narration, also from the cache and in a range', async () => {
  await session.record(video(500), { output: path('first.mp4') });
  const sound = await expectHeard('first.mp4', 0.5, [0, 1, 2, 3]);
  expect(sound.findIndex((sample) => Math.abs(sample) > 0.05) / 48).toBeCloseTo(500, -1);

  const shifted = await session.record(video(1000), { output: path('shifted.mp4') });
  expect(shifted.segments.map(({ cached }) => cached)).toEqual([false, true]);
  await expectHeard('shifted.mp4', 1, [0, 1, 2, 3]);

  await session.record(video(500), { output: path('part.mp4'), fromMs: 1000, toMs: 2000 });
  await expectHeard('part.mp4', -0.5, [1, 2]);

  writeFileSync(path('4.wav'), readFileSync(path('9.wav')));
  await session.record(video(500), { output: path('changed.mp4') });
  const changed = await readSound(path('changed.mp4'));
  expect(toneLevel(changed, 1600, 1.05, 1.45)).toBeLessThan(0.005);
  expect(toneLevel(changed, 3600, 1.05, 1.45)).toBeGreaterThan(LEVEL);
});

function sceneOf(body: string, more: Partial<Composition> = {}, words: Composition['scenes'][0]['words'] = []) {
  const source = `${IMPORTS} export default () => { const frame = useCurrentFrame(); ${body} };`;
  return loneScene(root, '', 0, {
    fps: 10,
    scenes: [{ file: 'S.tsx', source, startMs: 0, durationMs: 2000, words }],
    ...more,
  });
}

test('the spectrum and the waveform follow the sound', async () => {
  const scene = sceneOf(`const audioData = useAudioData('نغمة 1.wav');
    if (!audioData) return null;
    const moment = { audioData, frame, fps: 10 };
    const bands = visualizeAudio({ ...moment, numberOfSamples: 16 });
    const wave = visualizeAudioWaveform({ ...moment, numberOfSamples: 4, windowInSeconds: 1 / 400 });
    return <div className="h-full bg-black">{[...bands, ...wave.map((v) => 0.5 + v * 5)].map((v) =>
      <div className="bg-white h-[8px]" style={{ width: v * 300 }} />)}</div>;`);
  const [early, late] = await Promise.all(
    (await session.stills(scene, [500, 1500])).map(async (png) => {
      const picture = await readPng(png);
      return Array.from({ length: 20 }, (_, row) => picture.brightWidth(row * 8 + 4) / 300);
    }),
  );
  const bandOf = (hz: number) => Math.floor((16 * Math.log(hz / 50)) / Math.log(240));
  for (const [values, hz] of [
    [early, 400],
    [late, 600],
  ] as const) {
    expect(values[bandOf(hz)]).toBeCloseTo(1 + Math.log10(LEVEL) / 3, 1);
    expect(Math.max(...values.slice(0, 4), ...values.slice(10, 16))).toBeLessThan(0.05);
  }
  expect(early[bandOf(600)]).toBeLessThan(0.1);
  // One period, centred on a rising zero.
  expect(early.slice(16).map((value) => Math.round(value * 10))).toEqual([1, 1, 9, 9]);
});

test('captions come from a file, from word times or from the narration', async () => {
  const words = ['Tides', 'rise', 'twice.'].map((text, n) => ({ text, startMs: 200 + n * 300, endMs: 500 + n * 300 }));
  const scene = sceneOf(
    `const given = useCaption({ words: ${JSON.stringify(words.slice(1))} });
    const Spoken = () => <div className="bg-white h-[8px]" style={{ width: (useCaption()?.spoken?.text.trim().length ?? 0) * 10 }} />;
    return <div className="h-full bg-black">
      <div className="bg-white h-[8px]" style={{ width: (given?.lines[0].length ?? 0) * 10 }} />
      <Sequence from={-5} layout="none"><Spoken /></Sequence>
      <Captions src="talk.srt" style={{ background: '#fff', color: '#fff' }} /></div>;`,
    { width: 640, height: 360 },
    words,
  );
  await session.record(scene, { output: path('captions.mp4'), toMs: 1000 });
  const frames = await readFrames(path('captions.mp4'));
  const widths = (y: number, unit: number) => frames.map((picture) => Math.round(picture.brightWidth(y) / unit));
  expect(widths(4, 10)).toEqual([0, 0, 0, 0, 0, 11, 11, 11, 11, 11]);
  expect(widths(12, 10)).toEqual([0, 0, 5, 5, 5, 4, 4, 4, 6, 6]);
  const plates = widths(334, 1).map((width) => (width < 5 ? 'none' : width < 70 ? 'short' : 'long'));
  expect(plates.join(' ')).toBe('none none short short short none none long long none');
});
