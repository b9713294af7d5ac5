import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { type Picture, readFrames, readPng, worstDifference } from './support/media.ts';
import { folderWith, listeningRun, loneScene, openSession } from './support/scenes.ts';

const session = openSession();
const kitScene = (names: string, body: string) =>
  `import { useEffect, useState } from 'react';\nimport { ${names} } from 'scenewright/runtime';\n${body}`;

describe("the kit's time", () => {
  const _ = -1;
  const ROWS = {
    'the frame': [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11],
    'a sequence': [_, _, _, 0, 1, 2, 3, _, _, _, _, _],
    'nested sequences': [_, _, _, _, _, 0, 1, 2, 3, 4, 5, 6],
    'a negative start': [20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31],
    'a trimmed start': [_, _, _, _, 10, 11, 12, 13, 14, 15, 16, 17],
    'Motion in a sequence': [_, _, _, _, 0, 1, 2, 3, 4, 5, 6, 7],
    'a series with gaps': [0, 1, 2, _, 0, 1, _, 0, 1, 2, 3, _],
    'Motion in a loop': [0, 1, 2, 3, 0, 1, 2, 3, _, _, _, _],
    'the rounds of a loop': [0, 1, 2, 3, 4, 10, 11, 12, 13, 14, 20, 21],
    'a freeze that lets go': [7, 7, 7, 7, 7, 7, 4, 5, 6, 7, 8, 9],
    "a sequence's length and the scene's time": [_, _, 8, 9, 10, 11, 12, 13, _, _, _, _],
    'a sequence from a word': [_, _, _, _, _, _, 0, 1, 2, 3, 4, 5],
    'a word inside a sequence': [_, _, 0, 0, 0, 0, 4, 4, 4, 4, 4, 4],
    'a number as a cue inside a sequence': [_, _, _, _, _, 0, 0, 1, 2, 3, 4, 4],
    'an interval, which waits do not move': [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11],
    'a wait that timers end': [7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7],
    'a later wait that animation frames end': [_, _, _, _, _, _, _, _, 7, 7, 7, 7],
  };
  const root = folderWith({ 'Scene.tsx': readFileSync(new URL('fixtures/scenes/KitTime.tsx', import.meta.url)) });
  const composition = loneScene(root, 'Scene.tsx', 1200, { fps: 10, height: 272 });
  composition.scenes[0].words = [{ text: 'tide', startMs: 600, endMs: 900 }];
  const read = (picture: Picture) =>
    Object.keys(ROWS).map((_name, row) => Math.round(picture.brightWidth(row * 16 + 8) / 8) - 1);
  const run = listeningRun();
  let played: number[][];

  beforeAll(async () => {
    await session.record(composition, { output: join(root, 'all.mp4') }, run);
    played = (await readFrames(join(root, 'all.mp4'))).map(read);
  });

  test.each(Object.entries(ROWS).map(([name, values], row) => [name, values, row]))('%s', (_name, values, row) => {
    expect(played.map((frame) => frame[row])).toEqual(values);
    expect(run.notices).toEqual([]);
  });

  test('a frame is the same by playing, as a still and from a later start', async () => {
    expect(read(await readPng(await session.still(composition, 900)))).toEqual(played[9]);
    await session.record(composition, { output: join(root, 'part.mp4'), fromMs: 500 });
    expect((await readFrames(join(root, 'part.mp4'))).map(read)).toEqual(played.slice(5));
  });
});

test('a transition series overlaps its sides, which go on playing', async () => {
  const root = folderWith({
    'Scene.tsx': kitScene(
      'AbsoluteFill, TransitionSeries as S, linearTiming, springTiming, fade, slide, wipe, flip, clockWipe, zoomIn, zoomOut, useCurrentFrame',
      `const size = { width: 80, height: 80 };
      const area = { x: 0, y: 0, width: 20, height: 20 };
      const Side = ({ color }) => <AbsoluteFill style={{ background: color }} />;
      const Bar = ({ top }) => <div style={{ position: 'absolute', top, height: 20, width: 4 + useCurrentFrame() * 4, background: '#fff' }} />;
      const Lowered = ({ children, presentationDirection: way, presentationProgress: progress, presentationDurationInFrames: frames, passedProps }) =>
        <AbsoluteFill style={{ top: way === 'entering' ? (1 - progress) * frames * passedProps.step : 0 }}>{children}</AbsoluteFill>;
      const even = linearTiming({ durationInFrames: 4 });
      const custom = { getDurationInFrames: ({ fps }) => fps * 0.4, getProgress: ({ frame }) => (frame / 4) ** 2 };
      const cells = [[fade()], [slide({ ...size, direction: 'from-left' })], [slide({ ...size, direction: 'from-bottom' })], [wipe({ ...size, direction: 'from-top-left' })],
        [flip(size), linearTiming({ durationInFrames: 4, easing: (share) => share * 1.7 })], [clockWipe(size)], [zoomIn({ ...size, area })], [zoomOut({ ...size, area })],
        [{ component: Lowered, props: { step: 20 } }, custom], [wipe(size), springTiming({ config: { damping: 200 }, durationInFrames: 4 })]];
      const series = (presentation, timing, first, second, style) => <S style={style}>
        <S.Sequence durationInFrames={6}>{first}</S.Sequence>
        <S.Transition presentation={presentation} timing={timing} />
        <S.Sequence durationInFrames={6}>{second}</S.Sequence>
      </S>;
      export default () => <AbsoluteFill style={{ background: '#000' }}>
        {cells.map(([presentation, timing = even], index) => series(presentation, timing, <Side color="#f00" />, <Side color="#00f" />, { ...size, left: index * 80 }))}
        {series({ component: ({ children }) => children, props: {} }, even, <Bar top={0} />, <Bar top={20} />, { top: 80 })}
        {series(fade(), even, <Bar top={0} />, null, { top: 120 })}
      </AbsoluteFill>;`,
    ),
  });
  const composition = loneScene(root, 'Scene.tsx', 900, { fps: 10, width: 800, height: 140 });
  await session.record(composition, { output: join(root, 'out.mp4') });
  const frames = await readFrames(join(root, 'out.mp4'));
  const bar = (y: number) => frames.map((frame) => Math.round(frame.brightWidth(y) / 4) - 1);
  // 6 + 6 - 4 frames in all.
  expect(bar(90)).toEqual([0, 1, 2, 3, 4, 5, -1, -1, -1]);
  expect(bar(110)).toEqual([-1, -1, 0, 1, 2, 3, 4, 5, -1]);
  expect(worstDifference(frames[4].at(8, 130), [128, 128, 128])).toBeLessThan(8);

  const COLORS = { o: [255, 0, 0], n: [0, 0, 255], m: [128, 0, 128], '.': [0, 0, 0] };
  const nameOf = (color: number[]) =>
    Object.entries(COLORS).find(([, known]) => worstDifference(color, known) < 24)?.[0];
  const points = [
    [28, 28],
    [62, 28],
    [28, 62],
    [62, 62],
  ];
  const cells = (frame: Picture) =>
    Array.from({ length: 10 }, (_, cell) => points.map(([x, y]) => nameOf(frame.at(cell * 80 + x, y)) ?? '?').join(''));
  expect(new Set(cells(frames[1]))).toEqual(new Set(['oooo']));
  expect(cells(frames[4])).toEqual(['mmmm', 'nono', 'oonn', 'nooo', 'nnnn', 'onon', 'nooo', 'onnn', 'oonn', 'nnnn']);
  expect(new Set(cells(frames[6]))).toEqual(new Set(['nnnn']));
});

test('colours, files, fonts and measured text are right on the first frame', async () => {
  const font = createRequire(import.meta.url).resolve(
    '@fontsource-variable/jetbrains-mono/files/jetbrains-mono-latin-wght-normal.woff2',
  );
  const root = folderWith({
    'my #1.woff2': readFileSync(font),
    'Scene.tsx': kitScene(
      'fitText, interpolateColors, loadFont, measureText, staticFile',
      `loadFont({ family: 'Own', url: staticFile('my #1.woff2') });
      const own = measureText({ text: 'iiiii', fontFamily: 'Own', fontSize: 50 }).width;
      const style = { fontFamily: 'var(--sw-font-heading)', fontWeight: 700, letterSpacing: 2, textTransform: 'uppercase' };
      export default () => {
        const [{ fontSize }] = useState(() => fitText({ text: 'A title', withinWidth: 300, ...style }));
        const half = interpolateColors(5, [0, 10], ['red', 'hsl(240 100% 50% / 0.5)']);
        if (half !== 'rgba(128, 0, 128, 0.75)') throw new Error(half);
        return <div style={{ background: '#000', height: '100%' }}>
          <div style={{ width: own, height: 20, background: '#fff' }} />
          <div style={{ height: 20, background: interpolateColors(30, [0, 10], ['red', 'var(--sw-primary)']) }} />
          <div style={{ height: 20, background: 'var(--sw-primary)' }} />
          <div style={{ ...style, fontSize, width: 'max-content', color: '#fff', background: '#fff' }}>A title</div>
        </div>;
      };`,
    ),
  });
  const run = listeningRun();
  const picture = await readPng(await session.still(loneScene(root, 'Scene.tsx', 100), 0, run));
  // Each letter of this font is 0.6 em wide.
  expect(picture.brightWidth(10)).toBeCloseTo(150, 0);
  expect(picture.at(5, 30)).toEqual(picture.at(5, 50));
  expect(picture.brightWidth(70)).toBeGreaterThan(293);
  expect(picture.brightWidth(70)).toBeLessThan(300.5);
  expect(run.notices).toEqual([]);
});

test('a scene takes its length and size from a clip', async () => {
  const root = folderWith({
    'sea.mp4': readFileSync(new URL('../examples/kit/media/sea.mp4', import.meta.url)),
    'Scene.tsx': kitScene(
      'getMediaMetadata',
      `export async function calculateMetadata({ fps }) {
        const { durationInSeconds, width, height } = await getMediaMetadata('sea.mp4');
        return { durationInFrames: durationInSeconds * fps, width, height };
      }
      export default () => null;`,
    ),
  });
  const metadata = await session.metadata(loneScene(root, 'Scene.tsx', 100));
  expect(metadata).toEqual({ durationInFrames: expect.closeTo(72), width: 960, height: 540 });
});

test('cues, inks, drifts and sounds follow what encloses them, and a slip in a prop is named', async () => {
  const dot = '<svg viewBox="0 0 2 2"><circle cx="1" cy="1" r="1"/></svg>';
  const root = folderWith({
    'Scene.tsx': readFileSync(new URL('fixtures/scenes/KitProps.tsx', import.meta.url)),
    'beep.mp3': readFileSync(new URL('../examples/kit/media/bells.mp3', import.meta.url)),
    'dot #1.svg': dot,
    'a dot.svg': dot,
  });
  const composition = loneScene(root, 'Scene.tsx', 1000);
  // Frame 3 exactly, which the scene sees from a sequence that starts on frame 1.
  composition.scenes[0].words = [{ text: 'tide', startMs: 125, endMs: 300 }];
  const { message } = await session.still(composition, 250).catch((error) => error);
  const seen = JSON.parse(atob(/<<(.*)>>/.exec(message)?.[1] ?? expect.fail(message)));
  expect(seen).toMatchObject({ cueFrame: 2, wasPaused: true, soundTime: 0.125, drift: '1.06', text: 'n = 5' });
  expect(seen).toMatchObject({ imported: true, outlineFills: ['none', 'none'], passedStroke: 0, readsForwards: true });
  const [onBlack, onWhite, outside] = seen.inks;
  const isLight = (ink: string) => Number(/\d+/.exec(ink)) > 128;
  expect([isLight(onBlack), isLight(onWhite), outside]).toEqual([true, false, seen.plainInk]);
  expect(seen.errors).toEqual(
    [
      'The height for the text "Hi" must be a number',
      'The role of a text is "h1". Use ',
      'The width of a figure or a picture must be a number',
      'needs a color',
      'A path is SVG path data',
      'The progress of getPathPoint must be a number, but is NaN',
      'A cue is a word of the narration',
    ].map((words) => expect.stringContaining(words)),
  );
});

describe('waiting', () => {
  const play = (source: string) => session.still(loneScene(folderWith({ 'Scene.tsx': source }), 'Scene.tsx', 100), 0);
  // The stage's window outlasts the scene's, so it can count the tries.
  const flaky = (retries: number) =>
    kitScene(
      'continueRender, delayRender',
      `const handle = delayRender('flaky', { timeoutInMilliseconds: 200, retries: ${retries} });
      if ((parent.tries = (parent.tries ?? 0) + 1) === 3) continueRender(handle);
      export default () => null;`,
    );

  test('a handle that times out is tried again as often as it asks', async () => {
    await expect(play(flaky(2))).resolves.toBeDefined();
    await expect(play(flaky(1))).rejects.toMatchObject({
      exitCode: 1,
      place: { line: 3 },
      message: expect.stringMatching(/delayRender\("flaky"\) was not released within 0.2 s, in any of 2 tries/),
    });
  });

  test.each([
    ['cancelRender', `try { cancelRender(new Error('no prices')); } catch {}`, /no prices/],
    ['loadFont, staticFile', `loadFont({ family: 'A', url: staticFile('gone.ttf') });`, /The font gone.ttf is missing/],
  ])('%s fails the run with its reason', async (names, line, message) => {
    await expect(play(kitScene(names, `${line}\nexport default () => null;`))).rejects.toThrow(message);
  });
});
