import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runFfmpeg } from '../capture/tools/run-ffmpeg.ts';
import { readFrames, readPng, readSound, worstDifference } from './support/media.ts';
import { folderWith, listeningRun, loneScene, openSession } from './support/scenes.ts';

const session = openSession();
const flat = (color: string) => `export default () => <div className="w-full h-full bg-[${color}]" />;`;
const square = (color: string) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path fill="${color}" d="M0 0h1v1H0z"/></svg>`;

async function record(files: Record<string, string | Uint8Array>, durationMs: number, more = {}, run = {}) {
  const root = folderWith(files);
  await session.record(loneScene(root, 'Scene.tsx', durationMs, more), { output: join(root, 'out.mp4') }, run);
  return readFrames(join(root, 'out.mp4'));
}

describe.each(['auto', 'screenshot'] as const)('the file, with --capture %s', (capture) => {
  test('is tagged limited-range BT.709, starts fast, and keeps flat colours within 3 levels', async () => {
    const colors = [
      [74, 203, 221],
      [255, 255, 255],
      [250, 249, 247],
      [0, 0, 0],
      [255, 0, 0],
      [0, 255, 0],
      [0, 0, 255],
      [128, 64, 32],
    ];
    const root = folderWith({
      'Scene.tsx': `export default () => <div className="flex h-full">
        {${JSON.stringify(colors)}.map((c) => <div className="flex-1" style={{ background: 'rgb(' + c + ')' }} />)}</div>;`,
    });
    const output = join(root, 'out.mp4');
    await openSession({ capture }).record(loneScene(root, 'Scene.tsx', 250), { output });

    for (const frame of await readFrames(output)) {
      colors.forEach((color, index) => {
        expect(worstDifference(frame.at(index * 40 + 20, 90), color)).toBeLessThanOrEqual(3);
      });
    }
    const { stderr } = await runFfmpeg(['-i', output, '-f', 'null', '-']);
    expect(stderr).toMatch(/Video: h264.*yuv420p\(tv, bt709[,)].*320x180.* 24 fps/);
    expect(stderr).toMatch(/Audio: aac/);
    const bytes = readFileSync(output);
    expect(bytes.indexOf('moov')).toBeLessThan(bytes.indexOf('mdat'));
  });
});

test('32.866667 s at 30 fps is 986 frames, in a portrait frame whose sides are no multiple of 16', async () => {
  const frames = await record({ 'Scene.tsx': flat('#336699') }, 32_866.667, { fps: 30, width: 34, height: 70 });
  expect([frames.length, frames[0].width, frames[0].height]).toEqual([986, 34, 70]);
});

test('a lone named export, vw and vh, and an output size of its own', async () => {
  const Scene = `export const Lesson = () => <div className="w-[50vw] h-[50vh] bg-[#ff0000]" />;`;
  const [frame] = await record({ 'Scene.tsx': Scene }, 50, { outputSize: { width: 640, height: 360 } });
  expect(worstDifference(frame.at(314, 174), [255, 0, 0])).toBeLessThanOrEqual(6);
  expect(frame.at(326, 186)[1]).toBeGreaterThan(200);
});

test('Math.random gives the same well-spread numbers in every run', async () => {
  const files = {
    'Scene.tsx': `const widths = Array.from({ length: 9 }, () => Math.random() * 320);
      export default () => <div className="h-full bg-black">{widths.map((width) => <div className="h-5 bg-white" style={{ width }} />)}</div>;`,
  };
  const [[first], [second]] = [await record(files, 50), await record(files, 90)];
  expect(first.psnr(second)).toBeGreaterThan(45);
  expect(
    new Set(Array.from({ length: 9 }, (_, row) => Math.round(first.brightWidth(row * 20 + 10)))).size,
  ).toBeGreaterThan(6);
});

test('a colour that only the browser can mix passes through the colours between', async () => {
  const Scene = `import { motion } from 'motion/react';
    export default () => <motion.div className="h-full" initial={{ backgroundColor: '#000000' }}
      animate={{ backgroundColor: 'oklch(1 0 0)' }} transition={{ duration: 0.5, ease: 'linear' }} />;`;
  const levels = (await record({ 'Scene.tsx': Scene }, 600)).map((frame) => frame.at(9, 9)[1]);
  // Half of Oklab's lightness is sRGB level 99.
  expect(worstDifference([levels[0], levels[6], levels[12]], [0, 99, 255])).toBeLessThanOrEqual(3);
});

test('images, data and fonts first used mid-scene are there on their first frame', async () => {
  const Scene = `import { useEffect, useState } from 'react';
    import imported from './art/b.svg';
    import './art/look.css';
    function Late() {
      const [color, setColor] = useState('black');
      useEffect(() => void fetch('data.json').then((r) => r.json()).then(setColor), []);
      return <><div className="flex *:size-[50px]">
        <img src="art/a b.svg" loading="lazy" /><img src={imported} /><div style={{ background: 'url(/art/c.svg)' }} />
        <div className="late" /><svg><image href="art/e.svg" width={50} height={50} /></svg><div style={{ background: color }} />
      </div><p className="font-mono text-[60px] text-white">Wil 10</p></>;
    }
    export default ({ currentTime }) => <div className="h-full bg-black">{currentTime >= 250 && <Late />}</div>;`;
  const art = Object.fromEntries(['a b', 'b', 'c', 'd', 'e'].map((name) => [`art/${name}.svg`, square('#0f0')]));
  const root = folderWith({
    'Scene.tsx': Scene,
    ...art,
    'art/look.css': '.late { background: url(d.svg) }',
    'data.json': '"#0f0"',
  });
  const [before, first, later] = await Promise.all(
    (await session.stills(loneScene(root, 'Scene.tsx', 1000), [210, 250, 900])).map(readPng),
  );
  expect(before.brightWidth(25)).toBe(0);
  expect(first.brightWidth(25)).toBe(300);
  expect(first.brightWidth(100)).toBeGreaterThan(20);
  expect(first.psnr(later)).toBe(Number.POSITIVE_INFINITY);
});

test.each([
  [
    'a canvas',
    '<canvas ref={ref} width={320} height={180} />',
    `const c = ref.current.getContext('2d'); c.fillStyle = '#fff'; c.fillRect(0, 0, px, 180)`,
  ],
  [
    'scrolling',
    '<div ref={ref} className="overflow-hidden"><div className="w-[640px] h-[180px] border-r-[320px] border-white" /></div>',
    'ref.current.scrollLeft = px',
  ],
  [
    'a style rule',
    '<><style ref={ref}>{"p{height:180px;background:#fff}"}</style><p /></>',
    `ref.current.sheet.cssRules[0].style.width = px + 'px'`,
  ],
])('%s changes the picture with no mutation, and is not frozen', async (_, markup, change) => {
  const Scene = `import { useEffect, useRef } from 'react';
    export default function Scene({ currentTime }) {
      const ref = useRef(null);
      useEffect(() => { const px = Math.round(currentTime * 0.24); ${change}; });
      return <div className="h-full bg-black">${markup}</div>;
    }`;
  const frames = await record({ 'Scene.tsx': Scene }, 250);
  expect(frames.map((frame) => Math.round(frame.brightWidth(90) / 10))).toEqual([0, 1, 2, 3, 4, 5]);
});

test('a backdrop blur has no seam at the edges of strips', async () => {
  const root = folderWith({
    'Scene.tsx': `export default () => <div className="h-full" style={{ background: 'repeating-linear-gradient(45deg, #000 0 30px, #fff 30px 60px)' }}>
      <div className="absolute inset-[20px] backdrop-blur-[12px]" /></div>;`,
  });
  const composition = loneScene(root, 'Scene.tsx', 100, { height: 360 });
  const fast = await readPng(await session.still(composition, 0));
  const shot = await readPng(await openSession({ capture: 'screenshot' }).still(composition, 0));
  for (const y of [119, 120, 239, 240]) {
    for (let x = 70; x < 250; x++) expect(worstDifference(fast.at(x, y), shot.at(x, y))).toBeLessThanOrEqual(6);
  }
});

test('a missing background image is announced', async () => {
  const run = listeningRun();
  await record({ 'Scene.tsx': 'export default () => <p style={{ background: "url(gone.png)" }} />;' }, 50, {}, run);
  expect(run.notices).toEqual([expect.stringMatching(/Scene 0: The image gone.png could not be loaded/)]);
});

describe('a video of several scenes', () => {
  const clock = `export default ({ currentTime }) => <div className="h-full bg-black"><div className="h-full bg-white" style={{ width: currentTime * 0.06 }} /></div>;`;
  const root = folderWith({
    'A.tsx': flat('#ff0000'),
    'B.tsx': 'export default () => <img className="size-full object-cover" src="b.svg" />;',
    'C.tsx': clock,
    'D.tsx': flat('#ffffff'),
    'b.svg': square('#0000ff'),
  });
  const output = join(root, 'video.mp4');
  const fade = { kind: 'fade', durationMs: 250 } as const;

  async function recordAgain(firstMs = 1000) {
    const again = openSession({ cacheDir: join(root, '.cache') });
    const scenes = [
      { file: 'A.tsx', startMs: 0, durationMs: firstMs, words: [] },
      { file: 'B.tsx', startMs: firstMs - 250, durationMs: 1000, transition: fade, words: [] },
      { file: 'C.tsx', startMs: firstMs + 500, durationMs: 1000, transition: fade, words: [] },
      { file: 'D.tsx', startMs: firstMs + 1500, durationMs: 500, words: [] },
    ];
    const audio = [{ file: 'beep.wav', role: 'effect', startMs: firstMs + 1500, volume: 1 }] as const;
    const { segments } = await again.record(loneScene(root, '', 0, { scenes, audio }), { output });
    await again.close();
    return segments.filter((segment) => !segment.cached).map((segment) => segment.scenes.join('>'));
  }

  test('joins by fades and cuts, with sound and picture within one frame', async () => {
    await runFfmpeg(['-f', 'lavfi', '-i', 'sine=frequency=1000:duration=0.2', join(root, 'beep.wav')]);
    expect(await recordAgain()).toEqual(['0', '0>1', '1', '1>2', '2', '3']);
    const frames = await readFrames(output);
    expect(frames).toHaveLength(72);
    expect(worstDifference(frames[17].at(9, 9), [255, 0, 0])).toBeLessThanOrEqual(3);
    expect(worstDifference(frames[21].at(9, 9), [128, 0, 128])).toBeLessThanOrEqual(4);
    expect(worstDifference(frames[24].at(9, 9), [0, 0, 255])).toBeLessThanOrEqual(3);
    for (let n = 42; n < 60; n++) expect(Math.abs(frames[n].brightWidth(90) - n * 2.5)).toBeLessThan(1.2);
    expect(frames.findIndex((frame) => frame.brightWidth(90) > 310)).toBe(60);
    const beepMs = (await readSound(output)).findIndex((sample) => Math.abs(sample) > 0.03) / 48;
    expect(Math.abs(beepMs - 2500)).toBeLessThan(10);
  });

  test('with nothing changed, records nothing and leaves the file alone', async () => {
    const { mtimeMs } = statSync(output);
    expect(await recordAgain()).toEqual([]);
    expect(statSync(output).mtimeMs).toBe(mtimeMs);
  });

  test('a change to a file that one scene loads records that scene and its transitions', async () => {
    writeFileSync(join(root, 'b.svg'), square('#00ff00'));
    expect(await recordAgain()).toEqual(['0>1', '1', '1>2']);
    expect(worstDifference((await readFrames(output))[30].at(9, 9), [0, 255, 0])).toBeLessThanOrEqual(3);
  });

  test('a scene that only shifted is reused, unless it reads currentTime', async () => {
    expect(await recordAgain(1500)).toEqual(['0', '0>1', '1>2', '2']);
    expect(Math.abs((await readFrames(output))[60].brightWidth(90) - 150)).toBeLessThan(1.2);
  });

  test('a damaged cache is recorded again', async () => {
    const folder = join(root, '.cache/capture');
    for (const name of readdirSync(folder)) if (name.endsWith('.bin')) writeFileSync(join(folder, name), 'damaged');
    expect(await recordAgain()).toHaveLength(6);
    expect(await readFrames(output)).toHaveLength(72);
  });
});

test('a slow edge between two colours of like brightness leaves no trail', async () => {
  const Scene = `export default ({ currentTime }) => <div className="h-full bg-[#7c3aed]">
    <div className="h-[400px] bg-[#ff2056]" style={{ transform: 'translateY(' + (currentTime / 40 - 380) + 'px) skewY(-12deg)' }} /></div>;`;
  const last = (await record({ 'Scene.tsx': Scene }, 4000)).at(-1);
  let specks = 0;
  for (let y = 0; y < 75; y++) {
    for (let x = 0; x < 320; x++) if (worstDifference(last.at(x, y), [255, 32, 86]) > 64) specks++;
  }
  expect(specks).toBe(0);
});

test('what waits to be in view is shown in every strip', async () => {
  const Scene = `import { motion } from 'framer-motion';
    export default () => <div className="h-full bg-black flex items-end">
      <motion.div className="size-10 bg-white" initial={{ opacity: 0 }} whileInView={{ opacity: 1 }} transition={{ duration: 0 }} />
      <div className="size-10" style={{ contentVisibility: 'auto' }}><div className="size-10 bg-white" /></div></div>;`;
  const last = (await record({ 'Scene.tsx': Scene }, 250, { height: 1080 })).at(-1);
  expect([last.at(20, 1060)[0], last.at(60, 1060)[0]].map((level) => level > 250)).toEqual([true, true]);
});

test('parts taken by either method have the same headers, and join', async () => {
  const root = folderWith({ 'A.tsx': flat('#ff0000'), 'B.tsx': flat('#0000ff') });
  const scenes = ['A.tsx', 'B.tsx'].map((file, index) => ({ file, startMs: index * 250, durationMs: 250, words: [] }));
  const composition = loneScene(root, '', 0, { scenes });
  const parts = [];
  for (const [index, segment] of session.parts(composition).entries()) {
    const path = join(root, `${index}.h264`);
    const recorder = index ? openSession({ capture: 'screenshot' }) : session;
    parts.push({ segment, path, facts: await recorder.recordPart(composition, segment, path) });
  }
  const [fast, slow] = parts.map(({ path }) => readFileSync(path).toString('hex').split('00000001').slice(1, 3));
  expect(slow).toEqual(fast);
  await session.joinParts(composition, parts, { output: join(root, 'out.mp4') });
  const frames = await readFrames(join(root, 'out.mp4'));
  expect(frames.map((frame) => frame.at(9, 9)[2] > 250)).toEqual([...Array(6).fill(false), ...Array(6).fill(true)]);
});

test.each([
  ['a hidden back', '<div className="absolute inset-0 bg-black backface-hidden rotate-y-180" />'],
  ['a layer further back', '<div className="absolute inset-0 bg-black -translate-z-10" />'],
])('%s is recorded with screenshots, the next scene is not, and the run says so', async (_, behind) => {
  const Card = `export default ({ currentTime }) => <div className="relative h-full transform-3d">
    <div className="absolute inset-0 bg-white" />{currentTime > 100 && ${behind}}</div>;`;
  const root = folderWith({ 'A.tsx': Card, 'B.tsx': flat('#ffffff') });
  const scenes = ['A.tsx', 'B.tsx'].map((file, index) => ({ file, startMs: index * 250, durationMs: 250, words: [] }));
  const [composition, run, own] = [loneScene(root, '', 0, { scenes }), listeningRun(), openSession()];
  await own.record(composition, { output: join(root, 'out.mp4') }, run);
  expect((await readFrames(join(root, 'out.mp4'))).map((frame) => frame.at(160, 90)[0] > 250)).toEqual(
    Array(12).fill(true),
  );
  expect(run.notices).toEqual([expect.stringMatching(/Using screenshots.*layers in 3D/)]);
  expect((await own.recordPart(composition, own.parts(composition)[1], join(root, 'part'))).method).toBe('fast');
  expect((await readPng(await own.still(composition, 200))).at(160, 90)).toEqual([255, 255, 255]);
});
