import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { runFfmpeg } from '../capture/tools/run-ffmpeg.ts';
import type { Composition } from '../formats/composition.ts';
import { audioTrackSchema } from '../formats/video.ts';
import { seededRandom } from '../runtime/clock/seeded-random.ts';
import { encodeNumbered } from './support/clips.ts';
import { liveHost } from './support/live-host.ts';
import { readPng } from './support/media.ts';
import { ordinaryBrowser } from './support/ordinary-browser.ts';
import { folderWith, loneScene, openSession } from './support/scenes.ts';

const FRAME_MS = 1000 / 24;
const plain = (color: string) => `export default () => <div className="h-full bg-[${color}]" />;`;
const root = folderWith({
  // Where the spring is depends on every turn that it has taken.
  'Springs.tsx': `import { AnimatePresence, motion } from 'framer-motion';
    import { useEffect, useState } from 'react';
    export default function Springs({ currentTime }) {
      const [turn, setTurn] = useState({ count: 0, x: 0 });
      useEffect(() => {
        const timer = setInterval(() => setTurn(({ count }) => ({ count: count + 1, x: Math.random() * 260 })), 330);
        return () => clearInterval(timer);
      }, []);
      return <div className="h-full bg-[#102030]">
        <motion.div className="size-[60px] bg-[#ff8000]" animate={{ x: turn.x }} transition={{ type: 'spring', damping: 4 }} />
        <div className="h-[40px] bg-white" style={{ width: (turn.count % 2) * 200 + 20, transition: 'width 0.6s' }} />
        <AnimatePresence>
          {currentTime % 1000 < 500 && <motion.div className="h-[60px] bg-[#00ff80]" exit={{ opacity: 0 }} transition={{ duration: 0.4 }} />}
        </AnimatePresence>
      </div>;
    }`,
  'Clip.tsx': `import { Video } from 'scenewright/runtime';
    export default () => <div className="h-full bg-[#400060]"><Video src="/clip.webm" width={256} height={128} /></div>;`,
  // No browser plays AIFF, so that one is heard from its converted copy.
  'Bell.tsx': `import { Audio, Sequence } from 'scenewright/runtime';
    export default () => <Sequence from={6}><Audio src="tone.wav" trimBefore={24} /><Audio src="tone.aiff" trimBefore={24} /></Sequence>;`,
  'Slow.tsx': `import { Img, Sequence } from 'scenewright/runtime';
    export default () => <Sequence from={12}><Img src="slow.svg" pauseWhenLoading className="size-full" /></Sequence>;`,
  'Buffers.tsx': `import { Audio, Sequence, Video } from 'scenewright/runtime';
    export default () => <>
      <Sequence from={4}><Video src="clip.webm" pauseWhenBuffering /></Sequence>
      <Sequence from={10}><Audio src="tone.wav" pauseWhenBuffering /></Sequence>
    </>;`,
  'Delays.tsx': `import { useEffect } from 'react';
    import { Sequence, useBufferState } from 'scenewright/runtime';
    function Waits({ until }) {
      const buffer = useBufferState();
      useEffect(() => {
        const handle = buffer.delayPlayback();
        until(handle.unblock);
        return handle.unblock;
      }, []);
      return <div className="size-full bg-[#0000ff]" />;
    }
    export default () => <>
      <Sequence from={4}><Waits until={(unblock) => { parent.unblock = unblock; }} /></Sequence>
      <Sequence from={10}><Waits until={(unblock) => setTimeout(unblock, 700)} /></Sequence>
    </>;`,
  // Only a take that plays every frame has to wait for the file.
  'Long.tsx': `import { useCurrentFrame } from 'scenewright/runtime';
    export default function Long() {
      const frame = useCurrentFrame();
      if (frame === 2) fetch('never.txt');
      return <div className="h-full" style={{ background: \`rgb(\${frame / 100} 0 0)\` }} />;
    }`,
  'Breaks.tsx': `export default function Breaks({ currentTime }) {
      if (currentTime >= 500) throw new Error('Out of ink');
      return <div className="h-full bg-[#ff0000]" />;
    }`,
  'slow.svg': '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 9"><path d="M0 0h16v9H0z" fill="#0f0"/></svg>',
  'Edited.tsx': plain('#ff0000'),
});
const session = openSession();
const audio = [audioTrackSchema.parse({ file: 'tone.wav', startMs: 0 })];
const voiced = (file: string, durationMs: number) => loneScene(root, file, durationMs, { audio });
let live: Awaited<ReturnType<typeof liveHost>>;

beforeAll(async () => {
  await runFfmpeg([
    '-v',
    'error',
    '-f',
    'lavfi',
    '-i',
    'sine=440:d=6',
    join(root, 'tone.wav'),
    join(root, 'tone.aiff'),
  ]);
  await encodeNumbered(60, ['-c:v', 'libvpx', '-g', '12', join(root, 'clip.webm')]);
  live = await liveHost(await ordinaryBrowser(['--autoplay-policy=no-user-gesture-required']));
});

const exactAt = (frame: number) => live.state((state) => state.frame === frame && state.isExact);
const middle = async () => (await live.picture()).at(160, 90);

test('after seeks in both directions, and after playing, the picture is that of a still', async () => {
  const transition = { kind: 'wipe', durationMs: 500 } as const;
  const composition: Composition = loneScene(root, 'Springs.tsx', 2500);
  composition.scenes.push({ file: 'Clip.tsx', startMs: 2500, durationMs: 1500, words: [], transition });
  const random = seededRandom(7);
  const frames = [...Array.from({ length: 6 }, () => Math.floor(random() * 96)), 31, 32, 30, 66, 93];
  const stills = await session.stills(
    composition,
    [...frames, 95].map((frame) => frame * FRAME_MS),
  );
  const likeness = async (index: number) => (await live.picture()).psnr(await readPng(stills[index]));

  await live.load(composition, 0);
  await exactAt(0);
  for (const [index, frame] of frames.entries()) {
    // The first seek is overtaken, as most are in scrubbing.
    await live.send(...(index % 3 ? [] : [{ type: 'seek', frame: 95 - frame } as const]), { type: 'seek', frame });
    await exactAt(frame);
    expect(await likeness(index), `frame ${frame}`).toBeGreaterThan(45);
  }

  await live.send({ type: 'seek', frame: 54 }, { type: 'play' });
  await live.event('ended');
  expect((await live.states()).at(-1)).toEqual({ frame: 95, isExact: true, isPlaying: false, isBuffering: false });
  expect(await likeness(frames.length)).toBeGreaterThan(45);
  expect((await live.events()).filter(({ type }) => type === 'fault' || type === 'notice')).toEqual([]);
});

test('a far seek shows a stand-in, which in a scene with no state also goes back', async () => {
  const releases = [live.delay('never.txt')];
  await live.load(loneScene(root, 'Long.tsx', 1_000_000), 0);
  await exactAt(0);
  for (const frame of [20_000, 10_000]) {
    await live.send({ type: 'seek', frame });
    await live.inner().waitForSelector(`[data-frame="${frame}"]:not([data-exact])`);
    expect(await middle()).toEqual([frame / 100, 0, 0]);
    expect((await live.states()).at(-1)).toMatchObject({ frame, isExact: false });
    // No other take can start from here on.
    releases.push(live.delay('.json'));
  }
  await live.send({ type: 'seek', frame: 0 });
  for (const release of releases) release();
  await exactAt(0);
});

test("the picture follows the sound's clock, at any rate and round a loop, and a scene's own sound is heard", async () => {
  await live.load(voiced('Bell.tsx', 4000), 24);
  await exactAt(24);
  await live.send({ type: 'set', rate: 0.5, volume: 0.25 }, { type: 'play' });
  // On a busy machine they may part for a moment, but they must come together again.
  const together = () =>
    live.until('sound and picture together', async () => {
      const [[track, ...bells], state] = await Promise.all([live.sounds(), live.states().then((all) => all.at(-1))]);
      if (bells.length < 2 || [track, ...bells].some(({ paused }) => paused)) return undefined;
      const offsMs = [track.timeMs - state.frame * FRAME_MS, ...bells.map((bell) => track.timeMs + 750 - bell.timeMs)];
      return offsMs.every((offMs) => Math.abs(offMs) < 100) ? track : undefined;
    });
  expect(await together()).toMatchObject({ playbackRate: 0.5, volume: 0.25, muted: false });

  // A picture that went by the wall's clock would run on.
  const setTrackRate = (rate: number) => live.inner().$eval('audio', (track, to) => (track.playbackRate = to), rate);
  await setTrackRate(0);
  const [held] = await live.sounds();
  await new Promise((resolve) => setTimeout(resolve, 700));
  expect((await live.states()).at(-1).frame * FRAME_MS).toBeLessThan(held.timeMs + 150);

  await live.send({ type: 'set', rate: 1, loop: true, muted: true }, { type: 'seek', frame: 90 });
  await live.state(({ frame, isPlaying }) => frame > 6 && frame < 20 && isPlaying);
  expect(await together()).toMatchObject({ playbackRate: 1, muted: true });
  expect((await live.events()).filter(({ type }) => type !== 'state')).toEqual([]);

  await live.send({ type: 'set', loop: false, muted: false }, { type: 'pause' }, { type: 'set', rate: 99 });
  await live.state(({ isPlaying, isExact }) => !isPlaying && isExact);
  expect((await live.sounds()).map(({ paused }) => paused)).toEqual([true, true, true]);
  expect((await live.event('notice')).message).toContain('The rate must be a number from');
});

test('a slow image buffers and holds the sound, whether playing or paused', async () => {
  const release = live.delay('slow.svg');
  await live.load(voiced('Slow.tsx', 1000), 8);
  await exactAt(8);
  await live.send({ type: 'play' });
  await live.state(({ frame, isBuffering, isPlaying }) => frame === 11 && isBuffering && isPlaying);
  await live.until('a held sound', async () => {
    const [{ paused, timeMs }] = await live.sounds();
    return paused && Math.abs(timeMs - 11 * FRAME_MS) < 2 * FRAME_MS;
  });
  await live.send({ type: 'pause' });
  await live.state(({ isBuffering, isPlaying }) => isBuffering && !isPlaying);
  await live.send({ type: 'play' });
  release();
  await live.state(({ isBuffering, isPlaying }) => !isBuffering && isPlaying);
  await live.event('ended');
  expect(await middle()).toEqual([0, 255, 0]);
});

test('a slow Video or Audio with pauseWhenBuffering holds the sound with the picture', async () => {
  const releases = [live.delay('clip.webm'), live.delay('tone.wav')];
  await live.load(voiced('Buffers.tsx', 700), 0);
  await exactAt(0);
  await live.send({ type: 'play' });
  for (const heldFrame of [3, 9]) {
    await live.state(({ frame, isBuffering, isPlaying }) => frame === heldFrame && isBuffering && isPlaying);
    await live.until('a held sound', async () => {
      const [{ paused, timeMs }] = await live.sounds();
      return paused && Math.abs(timeMs - heldFrame * FRAME_MS) < 2 * FRAME_MS;
    });
    releases.shift()();
  }
  await live.event('ended');
});

test('delayPlayback holds playback until it is unblocked, even from a timer, and holds no recording', async () => {
  const composition = voiced('Delays.tsx', 700);
  await live.load(composition, 0);
  await exactAt(0);
  await live.send({ type: 'play' });
  await live.state(({ frame, isBuffering, isPlaying }) => frame === 4 && isBuffering && isPlaying);
  expect(await middle()).toEqual([0, 0, 255]);
  expect((await live.sounds())[0].paused).toBe(true);
  expect((await live.states()).at(-1)).toMatchObject({ frame: 4, isBuffering: true });
  await live.inner().evaluate('unblock()');
  await live.event('ended');
  expect(await live.states()).toContainEqual({ frame: 10, isExact: true, isPlaying: true, isBuffering: true });
  expect((await readPng(await session.still(composition, 600))).at(160, 90)).toEqual([0, 0, 255]);
});

test('a load keeps the position, and the old picture until the new one is ready or if it fails', async () => {
  const composition = loneScene(root, 'Edited.tsx', 1000);
  await live.load(composition, 17);
  await exactAt(17);
  writeFileSync(join(root, 'Edited.tsx'), plain('#00ff00'));
  const release = live.delay('.json');
  await live.load(composition);
  expect(await live.state(({ isBuffering }) => isBuffering)).toMatchObject({ frame: 17, isExact: false });
  expect(await middle()).toEqual([255, 0, 0]);
  release();
  await exactAt(17);
  expect(await middle()).toEqual([0, 255, 0]);

  const built = await live.load(loneScene(root, 'Breaks.tsx', 1000));
  const { fault } = await live.event('fault');
  expect(fault).toMatchObject({ scene: 0, phase: 'play', timeMs: 500 });
  expect(built.explain(fault).message).toMatch(/Breaks\.tsx:2.*Out of ink/s);
  expect(await middle()).toEqual([0, 255, 0]);
  await live.send({ type: 'seek', frame: 3 });
  await exactAt(3);
  expect(await middle()).toEqual([255, 0, 0]);
});

test('where the browser refuses sound, the video plays in silence and says so', async () => {
  await live.load(voiced('Edited.tsx', 500), 0);
  await exactAt(0);
  // Whatever Puppeteer evaluates counts as a click, so a real refusal can't be had.
  await live.inner().$eval('audio', (track) => {
    track.play = () => Promise.reject(new DOMException('', 'NotAllowedError'));
  });
  await live.send({ type: 'play' });
  expect((await live.event('notice')).message).toContain('no sound until the page has been clicked');
  await live.event('ended');
});
