import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { encodeNumbered, markRotated, numberAt } from './support/clips.ts';
import { type Picture, readFrames, readPng, worstDifference } from './support/media.ts';
import { folderWith, listeningRun, loneScene, openSession } from './support/scenes.ts';

const FPS = 30;
const FRAMES = 54;
const session = openSession();
const root = folderWith({});
const path = (file: string) => join(root, file);

const steady = (frame: number) => Math.floor((frame * 25) / FPS + 1e-9);
const held = (frame: number) => Math.min(39, steady(frame));
/** The clip of variable rate keeps only some frames, each at its own time. */
const KEPT = '(lt(n,5)+not(mod(n,7))+gt(n,30))';
const variable = (frame: number) => {
  let number = held(frame);
  while (!(number < 5 || number % 7 === 0 || number > 30)) number--;
  return number;
};

const CASES: [name: string, jsx: string, shows: (frame: number) => number][] = [
  ['25 fps with B-frames', '<Video src="a clip é.mp4" />', held],
  ['variable frame rate', '<Video src="variable.mp4" />', variable],
  ['rotated by its metadata', '<Video src="rotated.mp4" />', held],
  ['non-square pixels', '<Video src="narrow.mp4" />', held],
  ['WebM at 30 fps, stamped in ms', '<Video src="thirty.webm" />', (frame) => Math.min(39, frame)],
  ['a stream that starts late', '<Video src="stream.ts" />', held],
  ['through ffmpeg: rotated, variable, non-square', '<Video src="prores.mov" />', variable],
  ['through ffmpeg: an unknown container', '<Video src="old.avi" />', held],
  ['trimmed', '<Video src="a clip é.mp4" trimBefore={7} trimAfter={30} />', (f) => Math.min(24, steady(f + 7))],
  ['fast', '<Video src="a clip é.mp4" playbackRate={2.5} />', (frame) => held(frame * 2.5)],
  ['looped', '<Video src="a clip é.mp4" startFrom={12} endAt={24} loop />', (frame) => steady(12 + (frame % 12))],
  [
    'in a sequence',
    '<Sequence from={-9} layout="none"><Video src="a clip é.mp4" /></Sequence>',
    (frame) => held(frame + 9),
  ],
  [
    'in a loop',
    '<Loop durationInFrames={20} layout="none"><Video src="a clip é.mp4" /></Loop>',
    (frame) => held(frame % 20),
  ],
  ['played backwards', '<Freeze frame={53 - frame}><Video src="a clip é.mp4" /></Freeze>', (f) => held(53 - f)],
  ['covering its box', '<Video src="narrow.mp4" fit="cover" style={{ width: 64, height: 28 }} />', held],
  ['scaled up', '<Video src="small.mp4" />', held],
  [
    'drawn by the scene on a canvas',
    '<Video src="rotated.mp4" className="hidden" onVideoFrame={(c) => copy.getContext("2d").drawImage(c, 0, 0)} /><canvas id="copy" width={64} height={32} />',
    held,
  ],
  ['Gif', '<Gif src="loop.gif" />', (frame) => steady(frame) % 40],
  [
    'Gif, once and slow',
    '<Gif src="loop.gif" playbackRate={0.5} trimBefore={30} loop={false} />',
    (f) => held(30 + f / 2),
  ],
  ['Img', '<Img src={"frame" + (frame % 3) + ".png"} />', (frame) => frame % 3],
  ['plain GIF', '<img src="loop.gif" />', (frame) => steady(frame) % 40],
  ['plain video', '<video src="a clip é.mp4" autoPlay loop />', (frame) => steady(frame) % 40],
  ['plain video, variable', '<video><source src="variable.mp4" /></video>', variable],
  ['plain video, rotated', '<video src="rotated.mp4" />', held],
  ['plain video through ffmpeg', '<video src="prores.mov" />', variable],
  [
    'plain video, steered',
    '<video src="a clip é.mp4" ref={(v) => { if (v && frame >= 9) { v.pause(); v.currentTime = 1; } }} />',
    (f) => (f < 9 ? held(f) : 25),
  ],
];
const place = (index: number) => [(index % 4) * 80, Math.floor(index / 4) * 48] as const;
const size = { width: 320, height: 336, fps: FPS };
const composition = loneScene(root, 'Scene.tsx', (FRAMES * 1000) / FPS, size);
const run = listeningRun();
let frames: Picture[];

beforeAll(async () => {
  const h264 = ['-c:v', 'libx264', '-pix_fmt', 'yuv420p', '-g', '12', '-bf', '2', '-crf', '12'];
  const dropping = (more: string) => ['-vf', `select='${KEPT}'${more}`];
  await encodeNumbered(40, [
    ...['-vsync', 'passthrough', ...h264, path('a clip é.mp4')],
    ...[...dropping(''), ...h264, path('variable.mp4')],
    ...['-vf', 'transpose=cclock', ...h264, path('rotated.mp4')],
    ...['-vf', 'scale=32:32:flags=neighbor,setsar=2', ...h264, path('narrow.mp4')],
    ...['-vf', 'scale=32:16:flags=neighbor', ...h264, path('small.mp4')],
    ...[...h264, path('stream.ts')],
    ...['-vf', 'settb=1/30,setpts=N', '-r', '30', '-c:v', 'libvpx-vp9', '-pix_fmt', 'yuv420p', path('thirty.webm')],
    ...[...dropping(',transpose=cclock,scale=16:64:flags=neighbor,setsar=2'), '-c:v', 'prores', path('prores.mov')],
    ...['-c:v', 'mpeg4', '-q:v', '2', path('old.avi')],
    ...['-vf', 'split[a][b];[a]palettegen[p];[b][p]paletteuse', path('loop.gif')],
    ...['-frames:v', '3', '-start_number', '0', path('frame%d.png')],
  ]);
  for (const file of ['rotated.mp4', 'prores.mov']) markRotated(path(file));
  const cells = CASES.map(([, jsx], index) => {
    const [left, top] = place(index);
    // The height alone is fixed, so the width shows whether the shape is right.
    return `<div className="absolute w-[80px] h-[32px] [&_:is(svg,video)]:h-[32px]" style={{ left: ${left}, top: ${top} }}>${jsx}</div>`;
  });
  writeFileSync(
    path('Scene.tsx'),
    `import { Freeze, Gif, Img, Loop, Sequence, useCurrentFrame, Video } from 'scenewright/runtime';
    export default () => { const frame = useCurrentFrame(); return <div className="h-full bg-[#f00]">${cells.join('\n')}</div>; };`,
  );
  await session.record(composition, { output: path('out.mp4') }, run);
  frames = await readFrames(path('out.mp4'));
});

const shown = (picture: Picture) => CASES.map(([name], index) => [name, numberAt(picture, ...place(index))]);
const due = (frame: number) => CASES.map(([name, , shows]) => [name, shows(frame)]);

describe('the right source frame is on every frame', () => {
  test.each(CASES.map((each, index) => [...each, index] as const))('%s', (_, __, shows, index) => {
    const numbers = frames.map((picture) => numberAt(picture, ...place(index)));
    expect(numbers).toEqual(Array.from({ length: FRAMES }, (_, frame) => shows(frame)));
  });

  test('after a seek, by either way of capture', async () => {
    await session.record(composition, { output: path('part.mp4'), fromMs: (29 * 1000) / FPS, toMs: 1100 });
    expect((await readFrames(path('part.mp4'))).map(shown)).toEqual([29, 30, 31, 32].map(due));
    const stills = await openSession({ capture: 'screenshot' }).stills(composition, [500, 1500, 100]);
    expect((await Promise.all(stills.map(readPng))).map(shown)).toEqual([15, 45, 3].map(due));
  });
});

test('only the files that go through ffmpeg are announced', () => {
  const named = run.notices.flatMap((notice) => /can't decode (.*), so it plays a copy/.exec(notice)?.[1] ?? []);
  expect(named.sort()).toEqual(['old.avi', 'prores.mov']);
});

async function stillOf(body: string, timeMs = 0): Promise<Picture> {
  const source = `import { useEffect, useState } from 'react'; import * as kit from 'scenewright/runtime';
    const { Audio, Captions, Gif, Img, Video } = kit; export default () => { ${body} };`;
  const scenes = [{ file: 'Other.tsx', source, startMs: 0, durationMs: 2000, words: [] }];
  return readPng(await session.still({ ...composition, fps: 2, scenes }, timeMs));
}

test('colour and transparency come through, from the browser and from ffmpeg', async () => {
  const color = ['-f', 'lavfi', '-i', 'color=0x4acbdd:s=64x32:d=0.1,format=rgb24'];
  const bt709 = (size: string) => ['-map', '1', '-vf', `scale=${size}:out_color_matrix=bt709`];
  await encodeNumbered(1, [
    ...[...color, ...bt709('64:32'), '-colorspace', 'bt709', '-pix_fmt', 'yuv420p', path('tagged.mp4')],
    ...[...bt709('1280:32'), '-c:v', 'prores', path('wide.mov')],
    ...['-map', '1', '-vf', 'format=rgba,pad=128:32:color=black@0', '-c:v', 'qtrle', path('clear.mov')],
    ...['-map', '1', '-pix_fmt', 'yuv420p', path('untagged.mp4')],
  ]);
  const picture = await stillOf(`return <div className="h-full bg-[#f00]">
    {['tagged.mp4', 'wide.mov', 'clear.mov', 'untagged.mp4'].map((src) => <Video src={src} height={32} fit="fill" />)}</div>`);
  for (const y of [16, 48, 80, 112]) expect(worstDifference(picture.at(32, y), [74, 203, 221])).toBeLessThanOrEqual(4);
  expect(picture.at(100, 80)).toEqual([255, 0, 0]);
});

test('a length and a size are read from any kind of file', async () => {
  const reading = stillOf(`useEffect(() => {
    Promise.all(['rotated.mp4', 'narrow.mp4', 'old.avi', 'loop.gif', 'frame0.png'].map(kit.getMediaMetadata))
      .then((all) => kit.cancelRender(all.map((m) => [m.durationInSeconds, m.width, m.height, m.hasSound]).join(' ')));
  }, []);`);
  await expect(reading).rejects.toThrow(`${'1.6,64,32,false '.repeat(4)}0,64,32,false`);
});

describe('a bad file fails by name', () => {
  beforeAll(async () => {
    await encodeNumbered(40, ['-pix_fmt', 'yuv420p', '-g', '5', '-movflags', '+faststart', path('cut.mp4')]);
    const whole = readFileSync(path('cut.mp4'));
    writeFileSync(path('cut.mp4'), whole.subarray(0, (whole.indexOf('mdat') + whole.length) / 2));
    for (const file of ['junk.mp4', 'junk.gif', 'junk.png', 'junk.srt'])
      writeFileSync(path(file), 'Not media. '.repeat(99));
    writeFileSync(path('empty.mp3'), '');
    writeFileSync(path('list.mp4'), 'ffconcat version 1.0\nfile old.avi\n');
  });

  test.each([
    ['<Video src="gone.mp4" />', /"gone.mp4" is missing/],
    ['<Video src="junk.mp4" />', /"junk.mp4" can't be decoded/],
    ['<Video src="cut.mp4" />', /"cut.mp4" .*damaged/],
    ['<Video src="list.mp4" />', /"list.mp4" can't be decoded/],
    ['<Video src="rotated.mp4" trimBefore={99} />', /trimBefore of "rotated.mp4" is 99/],
    ['<video src="junk.mp4" />', /"junk.mp4" can't be decoded/],
    ['<Audio src="empty.mp3" />', /"empty.mp3" is empty/],
    ['<Audio src="rotated.mp4" />', /"rotated.mp4" has no sound/],
    ['<Gif src="junk.gif" />', /"junk.gif" can't be decoded/],
    ['<Img src="junk.png" />', /"junk.png" can't be decoded/],
    ['<img src="gone.png" />', /"gone.png" is missing/],
    ['<Captions src="junk.srt" />', /"junk.srt" can't be read as captions/],
  ])('%s', async (jsx, message) => {
    await expect(stillOf(`return ${jsx}`, 1500)).rejects.toThrow(message);
  });

  test('unless the scene deals with it', async () => {
    const body = `const [src, set] = useState('gone.png'); return <Img src={src} onError={() => set('frame2.png')} />`;
    expect(numberAt(await stillOf(body), 0, 0)).toBe(2);
  });
});
