import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { CaptureSession } from '../../capture/capture-session.ts';
import { runFfmpeg } from '../../capture/tools/run-ffmpeg.ts';
import { compileDesign } from '../../design/compile/compile-design.ts';
import { AWKWARD_TEXTS, context, designOf, spoken } from '../../design/fixtures/designs.ts';
import { EVERY_BASIC, EVERY_FIGURE } from '../../design/fixtures/every-element.ts';
import type { DesignElement } from '../../formats/design/design.ts';
import { effectSchema } from '../../formats/effect.ts';
import type { Word } from '../../formats/narration.ts';

const size = { width: 640, height: 360 };
const [RED, GREEN, BLUE] = ['#ff0000', '#00ff00', '#0000ff'];
const root = await mkdtemp(join(tmpdir(), 'scenewright-kit-'));
const session = new CaptureSession({});
let sceneCount = 0;

afterAll(async () => {
  await session.close();
  await rm(root, { recursive: true });
});

const compile = (...elements: DesignElement[]) => compileDesign(designOf(...elements), { ...context, size });

/** The RGB pixels of a scene at each time, and what the user was told. */
async function play(source: string, timesMs: number[], words: Word[] = []) {
  const file = `Scene${sceneCount++}.tsx`;
  await writeFile(join(root, file), source);
  const scenes = [{ file, startMs: 0, durationMs: 6000, words }];
  const notices: string[] = [];
  const stills = await session.stills({ ...size, root, fps: 20, style: context.style, audio: [], scenes }, timesMs, {
    onProgress: (event) => void (event.type === 'notice' && notices.push(event.message)),
  });
  const input = (async function* () {
    yield* stills;
  })();
  const { stdout } = await runFfmpeg('-f image2pipe -i - -f rawvideo -pix_fmt rgb24 -'.split(' '), { input });
  const length = size.width * size.height * 3;
  return { frames: timesMs.map((_, index) => stdout.subarray(index * length, (index + 1) * length)), notices };
}

/** The box around the pixels that are close to a colour, or undefined if there are none. */
function find(frame: Buffer | undefined, color: string, leftOf = size.width) {
  const wanted = Buffer.from(color.slice(1), 'hex');
  let [left, right, top, bottom] = [size.width, -1, size.height, -1];
  for (let index = 0; frame && index < frame.length / 3; index++) {
    if (wanted.some((level, channel) => Math.abs((frame[index * 3 + channel] ?? 0) - level) > 50)) continue;
    const [x, y] = [index % size.width, Math.floor(index / size.width)];
    if (x >= leftOf) continue;
    [left, right, top, bottom] = [Math.min(left, x), Math.max(right, x + 1), Math.min(top, y), Math.max(bottom, y + 1)];
  }
  return right < 0 ? undefined : { left, right, top, bottom, x: (left + right) / 2, y: (top + bottom) / 2 };
}

const same = (first?: Buffer, second?: Buffer) => Boolean(first && second && first.equals(second));
const near = (value: number, slack = 2) =>
  expect.toSatisfy((seen: number) => Math.abs(seen - value) <= slack, `near ${value}`);
const square = (id: string, color: string, x: number, y: number) =>
  ({ type: 'shape', shape: 'rectangle', id, color, x, y, width: 40, height: 40 }) as const;

test('an entrance is under way on its word, and a new voice re-times the same source', async () => {
  const source = await compile({ ...square('a', RED, 100, 100), enter: { at: 'now' } });
  const quick = await play(source, [800, 1000], spoken('right now', 500));
  expect(quick.frames.map((frame) => Boolean(find(frame, RED)))).toEqual([false, true]);
  const slow = await play(source, [1000, 2000], spoken('right now', 1000));
  expect(slow.frames.map((frame) => Boolean(find(frame, RED)))).toEqual([false, true]);
});

test('every effect starts from nothing, ends at rest and leaves nothing behind', async () => {
  const squares = effectSchema.options.map((effect, index) => square(effect, RED, 30 + index * 48, 180));
  const moving = effectSchema.options.map((effect, index) => ({
    ...square(effect, RED, 30 + index * 48, 180),
    enter: { at: 500, effect },
    exit: { at: 2000, effect },
  }));
  const [before, during, resting, after] = (await play(await compile(...moving), [0, 600, 1500, 3000])).frames;
  expect(find(before, RED)).toBeUndefined();
  expect(same(resting, (await play(await compile(...squares), [0])).frames[0])).toBe(true);
  expect([same(before, during), same(during, resting), same(before, after)]).toEqual([false, false, true]);
});

test('overlapping actions are exact, and a group carries and recolours its child', async () => {
  const linear = { durationMs: 1000, ease: 'linear' } as const;
  const source = await compile(
    {
      ...square('a', RED, 100, 100),
      actions: [
        { do: 'move', at: 0, to: { x: 300, y: 100 }, ...linear },
        { do: 'scale', at: 0, to: 2, ...linear },
      ],
    },
    {
      type: 'group',
      id: 'g',
      children: ['a'],
      actions: [
        { do: 'move', at: 1000, to: { x: 100, y: 200 }, ...linear },
        { do: 'recolor', at: 1000, to: BLUE },
      ],
    },
  );
  const [end, half] = (await play(source, [2500, 500])).frames;
  expect(find(half, RED)).toMatchObject({ left: near(170), right: near(230), y: near(100) });
  expect(find(end, BLUE)).toMatchObject({ left: near(260), right: near(340), y: near(200) });
  expect(find(end, RED)).toBeUndefined();
});

test('two elements that move to each other swap places', async () => {
  const source = await compile(
    { ...square('a', RED, 100, 100), actions: [{ do: 'move', at: 100, to: 'b' }] },
    { ...square('b', BLUE, 500, 200), actions: [{ do: 'move', at: 100, to: 'a' }] },
  );
  const [frame] = (await play(source, [1500])).frames;
  expect([find(frame, RED), find(frame, BLUE)]).toMatchObject([
    { x: near(500), y: near(200) },
    { x: near(100), y: near(100) },
  ]);
});

test('a connector stays on the edges of things that move, and leaves with them', async () => {
  const source = await compile(
    { type: 'connector', id: 'link', from: 'a', to: 'b', color: GREEN, arrow: 'both' },
    square('a', RED, 100, 180),
    {
      ...square('b', BLUE, 300, 180),
      actions: [{ do: 'move', at: 0, to: { x: 500, y: 180 }, durationMs: 1000, ease: 'linear' }],
      exit: { at: 2000 },
    },
  );
  const { frames, notices } = await play(source, [0, 500, 1500, 3000]);
  expect(frames.map((frame) => find(frame, GREEN))).toMatchObject([
    ...[273, 373, 473].map((right) => ({ left: near(127), right: near(right), y: near(180) })),
    undefined,
  ]);
  expect(notices).toEqual([]);
});

test('a connector and a move find a part of a figure, and a missing part is reported', async () => {
  const data = [
    { x: 'low', y: 1 },
    { x: 'high', y: 3, color: BLUE },
  ];
  const chart: DesignElement = {
    type: 'chart',
    id: 'c',
    kind: 'bar',
    series: [{ data }],
    x: 200,
    y: 180,
    width: 360,
    height: 300,
    enter: { at: 200 },
  };
  const link = { type: 'connector', id: 'link', from: 'a', to: 'c.high', color: GREEN } as const;
  const mover: DesignElement = {
    ...square('a', RED, 600, 180),
    width: 16,
    height: 16,
    actions: [{ do: 'move', at: 3000, to: 'c.high' }],
  };
  const { frames, notices } = await play(await compile(chart, mover, link), [2500, 4500]);
  const bar = find(frames[0], BLUE) ?? expect.fail('no bar');
  expect(find(frames[0], GREEN)?.left).toEqual(near(bar.right + 7, 3));
  // The value above the bar has its colour, so the height is read near the bar's edge.
  const { y } = find(frames[0], BLUE, bar.left + 12) ?? bar;
  expect(find(frames[1], RED)).toMatchObject({ x: near(bar.x), y: near(y) });
  expect(notices).toEqual([]);
  // The compiler refuses such a design, so only edited code can name a missing part.
  const edited = (await compile(chart, mover, { ...link, to: 'c.low' })).replace('c.low', 'c.nope');
  const missing = await play(edited, [2500]);
  expect(missing.notices).toEqual([expect.stringContaining('"c.nope"')]);
});

test('text stays inside its box, however long', async () => {
  const box = { type: 'text', role: 'display', width: 180, height: 90, y: 180 } as const;
  const source = await compile(
    { ...box, id: 'a', x: 110, color: RED, text: 'Far more words than were ever meant to go in so small a box' },
    { ...box, id: 'b', x: 320, color: GREEN, text: 'W'.repeat(60) },
    { ...box, id: 'c', x: 530, color: BLUE, text: 'Электричество' },
  );
  const [frame] = (await play(source, [0])).frames;
  for (const [color, x] of [
    [RED, 110],
    [GREEN, 320],
    [BLUE, 530],
  ] as const) {
    const { left, right, top, bottom } = find(frame, color) ?? expect.fail(`no ${color} text`);
    expect(Math.max(x - left, right - x)).toEqual(near(75, 15));
    expect(Math.max(180 - top, bottom - 180)).toBeLessThanOrEqual(45);
  }
});

test('awkward text reaches the page as typed', async () => {
  const texts = AWKWARD_TEXTS.map((text, index) => ({ type: 'text' as const, id: `t${index}`, text, width: 600 }));
  await writeFile(join(root, 'Awkward.tsx'), await compile(...texts));
  const probe = `
    import { useLayoutEffect } from 'react';
    import Awkward from './Awkward.tsx';
    export default function Probe() {
      useLayoutEffect(() => {
        const shown = [...document.querySelectorAll('[data-id]')].map((element) => element.textContent);
        throw new Error(btoa(JSON.stringify(shown)));
      });
      return <Awkward />;
    }`;
  await expect(play(probe, [0])).rejects.toThrow(btoa(JSON.stringify(AWKWARD_TEXTS)));
});

test('every element plays with no warning, and then leaves the page untouched', async () => {
  await writeFile(join(root, 'Every.tsx'), await compile(...EVERY_BASIC.elements, ...EVERY_FIGURE.elements));
  const source = `
    import { useEffect } from 'react';
    import { useCue } from 'scenewright/runtime';
    import Every from './Every.tsx';
    export default function Probe() {
      const isSettled = useCue(5000);
      useEffect(() => {
        const observer = new MutationObserver(() => { throw new Error('The page changed at rest.'); });
        if (isSettled) observer.observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
      }, [isSettled]);
      return <Every />;
    }`;
  const { frames, notices } = await play(source, [1000, 5000, 5900], spoken('disk'));
  expect(notices).toEqual([]);
  expect([same(frames[0], frames[1]), same(frames[1], frames[2])]).toEqual([false, true]);
});

test('an unknown icon is reported', async () => {
  const { notices } = await play(await compile({ type: 'icon', id: 'a', icon: 'lucide:no-such-icon' }), [0]);
  expect(notices).toEqual([expect.stringContaining('lucide:no-such-icon')]);
});

test('a background changes under text that stays readable, bars hold their base, and a flow runs between its cues', async () => {
  const design = designOf(
    { type: 'text', id: 'word', text: 'HH', role: 'display', x: 520, y: 80 },
    {
      ...square('bar', RED, 60, 200),
      height: 200,
      enter: { at: 0, effect: 'grow-up', durationMs: 1000, ease: 'linear' },
      actions: [{ do: 'resize', at: 1200, height: 50, edge: 'bottom' }],
    },
    {
      type: 'path',
      id: 'pipe',
      opacity: 0,
      path: { kind: 'linear', from: { x: 200, y: 300 }, to: { x: 600, y: 300 } },
      actions: [{ do: 'flow', at: 0, until: 1500, color: GREEN, size: 20, spacing: 400, speed: 200 }],
    },
  );
  const background = { color: '#ffffff', steps: [{ at: 1200, color: '#000000' }] };
  const { frames } = await play(
    await compileDesign({ ...design, background }, { ...context, size }),
    [500, 1000, 2500],
  );
  expect(frames.map((frame) => find(frame, RED))).toMatchObject(
    [200, 100, 250].map((top) => ({ top: near(top), bottom: near(300, 5) })),
  );
  expect(frames.map((frame) => find(frame, GREEN)?.x)).toEqual([near(300), near(400), undefined]);
  expect(frames.map((frame) => frame[0])).toEqual([near(255), near(255), near(0)]);
  expect(find(frames[2], '#ffffff')).toMatchObject({ x: near(520, 6), y: near(80, 10) });
});
