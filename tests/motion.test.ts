import { expect, test } from 'vitest';
import { compileDesign } from '../design/compile/compile-design.ts';
import { endState } from '../design/compile/end-state.ts';
import { context } from '../design/fixtures/designs.ts';
import { safeArea } from '../design/frame-areas.ts';
import { designSchema } from '../formats/design/design.ts';
import { type Picture, readPng } from './support/media.ts';
import { folderWith, listeningRun, loneScene, openSession } from './support/scenes.ts';

const size = { width: 640, height: 360 };
const setting = { ...context, size };
const [RED, GREEN, BLUE] = ['#ff0000', '#00ff00', '#0000ff'];
const SCENE_MS = 4000;
const session = openSession();

const at = (x: number, y: number) => ({ x, y });
const near = (value: number, slack = 2) =>
  expect.toSatisfy((seen: number) => Math.abs(seen - value) <= slack, `near ${value}`);
const nearTo = (x: number, y: number) => ({ x: near(x), y: near(y) });
const block = (id: string, color: string, more = {}) => ({
  type: 'shape',
  shape: 'rectangle',
  id,
  color,
  width: 30,
  height: 30,
  ...more,
});
const steady = (atMs: number, durationMs = 1000) => ({ at: atMs, durationMs, ease: 'linear' });

/** Plays designs one after another. `around` wraps each scene in a component of the test's own. */
async function play(written: object[], timesMs: number[], around = 'export default Scene;'): Promise<Picture[]> {
  const designs = written.map((design) => designSchema.parse(design));
  const files: Record<string, string> = {};
  for (const [index, design] of designs.entries()) {
    const previous = index > 0 ? endState(designs[index - 1], { ...setting, words: [] }) : undefined;
    files[`Scene${index}.tsx`] = await compileDesign(design, { ...setting, index, previous });
    files[`Around${index}.tsx`] = `import Scene from './Scene${index}.tsx';\n${around}`;
  }
  const scenes = designs.map((_, index) => ({
    file: `Around${index}.tsx`,
    startMs: index * SCENE_MS,
    durationMs: SCENE_MS,
    words: [],
  }));
  const run = listeningRun();
  const stills = await session.stills(loneScene(folderWith(files), '', 0, { ...size, fps: 10, scenes }), timesMs, run);
  expect(run.notices).toEqual([]);
  return Promise.all(stills.map(readPng));
}

/** The box around the pixels that are close to a colour, or undefined if there are none. */
function find({ data, width }: Picture, color: string, top = 0, bottom = size.height) {
  const wanted = Buffer.from(color.slice(1), 'hex');
  const [xs, ys]: number[][] = [[], []];
  for (let index = top * width; index < bottom * width; index++) {
    if (wanted.some((level, channel) => Math.abs(data[index * 3 + channel] - level) > 50)) continue;
    xs.push(index % width);
    ys.push(Math.floor(index / width));
  }
  if (xs.length === 0) return undefined;
  const [left, right, high, low] = [Math.min(...xs), Math.max(...xs) + 1, Math.min(...ys), Math.max(...ys) + 1];
  return {
    left,
    right,
    top: high,
    x: (left + right) / 2,
    y: (high + low) / 2,
    width: right - left,
    height: low - high,
  };
}

test('a follower stays on the drawn tip, under easing and across partial follows', async () => {
  const path = { kind: 'sine-wave', from: at(60, 180), to: at(560, 180), amplitude: 50, cycles: 1 };
  const actions = [
    { do: 'follow', at: 0, path: 'way', to: 0.5, durationMs: 1000, ease: 'ease-in' },
    { do: 'follow', at: 1500, path: 'way', durationMs: 1000 },
  ];
  const elements = [
    block('dot', RED, { shape: 'circle', width: 24, height: 24, actions }),
    { type: 'path', id: 'way', path, color: GREEN, thickness: 4 },
  ];
  const frames = await play([{ elements }], [0, 700, 900, 1200, 1900, 2100, 3000]);
  const dots = frames.map((frame) => find(frame, RED));
  expect(find(frames[0], GREEN)).toBeUndefined();
  expect(frames.slice(1).map((frame) => find(frame, GREEN)?.right)).toEqual(dots.slice(1).map(({ x }) => near(x + 2)));
  expect([dots[0], dots[3], dots[6]]).toMatchObject([nearTo(60, 180), nearTo(310, 180), nearTo(560, 180)]);
  expect(new Set(dots.map(({ x }) => x)).size).toBe(7);
});

test('a follower faces along its path by its orientation, which is never a rotation by itself', async () => {
  const follow = { do: 'follow', path: 'ring', to: 2, ...steady(0, 1600) };
  const bar = (id: string, color: string, more: object) => block(id, color, { width: 60, height: 10, ...more });
  const elements = [
    { type: 'path', id: 'ring', path: { kind: 'circular', center: at(320, 180), radius: 120 }, opacity: 0 },
    { type: 'group', id: 'dart', children: ['tail', 'nose'], orientation: 90, actions: [follow] },
    block('tail', RED, { ...at(305, 60), height: 10 }),
    block('nose', GREEN, { ...at(335, 60), height: 10 }),
    bar('still', BLUE, { ...at(60, 60), orientation: 90 }),
    bar('level', '#ff00ff', { orientation: 90, actions: [{ ...follow, from: 0.5, to: 2.5, upright: true }] }),
  ];
  const [down, back] = await play([{ elements }], [1000, 1200]);
  expect([find(down, RED), find(down, GREEN)]).toMatchObject([nearTo(440, 165), nearTo(440, 195)]);
  expect([find(back, RED), find(back, GREEN)]).toMatchObject([nearTo(335, 300), nearTo(305, 300)]);
  expect(find(down, BLUE)).toMatchObject({ width: near(60), height: near(10) });
  expect(find(down, '#ff00ff')).toMatchObject({ ...nearTo(200, 180), width: near(60) });
});

test('the camera goes to an element and back, leaves what is pinned, and keeps a connector on both', async () => {
  const { x, y } = safeArea(size);
  const elements = [
    block('far', RED, at(500, 260)),
    block('badge', BLUE, { ...at(60, y), pinned: true }),
    { type: 'connector', id: 'link', from: 'badge', to: 'far', color: GREEN, arrow: 'both' },
  ];
  const camera = [{ at: 100, to: 'far', zoom: 2 }, { at: 2000 }];
  const [before, close, after] = await play([{ elements, camera }], [0, 1800, 3500]);
  expect(find(close, RED)).toMatchObject({ ...nearTo(x, y), width: near(60) });
  expect(find(close, BLUE)).toEqual(find(before, BLUE));
  expect(find(close, GREEN)).toMatchObject({ left: near(75 + 13, 3), right: near(x - 30 - 13, 3), y: near(y) });
  expect(after.psnr(before)).toBe(Number.POSITIVE_INFINITY);
});

test('carried elements start as they ended, hold through the transition, then take their new places', async () => {
  const icon = { type: 'icon', id: 'pic', icon: 'lucide:server', color: GREEN, label: 'Up', width: 80, height: 110 };
  const first = {
    camera: [{ at: 0, to: at(300, 170), zoom: 1.2 }],
    elements: [
      block('box', RED, {
        ...at(100, 100),
        actions: [
          { do: 'move', at: 0, to: 'pic', side: 'left' },
          { do: 'scale', at: 1000, to: 1.5 },
          { do: 'rotate', at: 0, to: 30 },
          { do: 'recolor', at: 0, to: BLUE },
        ],
      }),
      block('ball', '#ff00ff', { shape: 'circle', ...at(150, 260), width: 50, height: 50 }),
      { ...icon, ...at(400, 200), actions: [{ do: 'change', at: 0, icon: 'lucide:bolt', label: 'Down' }] },
    ],
  };
  const second = {
    elements: [
      block('box', RED, { carry: true, enter: { at: 3000 } }),
      { ...icon, carry: true },
      block('ball', '#ff00ff', { shape: 'circle', ...at(540, 80), width: 70, height: 70, carry: true }),
      { type: 'group', id: 'row', children: ['box', 'pic'], ...at(200, 100), width: 300, enter: { at: 2000 } },
    ],
  };
  const [last, opening, held, end] = await play([first, second], [3900, 4000, 4300, 5500]);
  const { x, y, width } = find(last, BLUE);
  expect(find(opening, BLUE)).toMatchObject({ ...nearTo(x, y), width: near(width) });
  expect(opening.psnr(last)).toBeGreaterThan(35);
  expect(held.psnr(opening)).toBe(Number.POSITIVE_INFINITY);
  expect(find(end, RED)).toMatchObject({ y: near(100), width: near(30) });
  expect([last, opening, end].map((frame) => find(frame, '#ff00ff')?.width)).toEqual([near(60), near(60), near(70)]);
  expect(find(end, BLUE)).toBeUndefined();
});

test('pieces come out of what splits, swap, are pointed at, and merge', async () => {
  const elements = [
    block('whole', RED, { ...at(100, 180), actions: [{ do: 'split', into: ['one', 'two'], ...steady(500) }] }),
    block('one', GREEN, { ...at(300, 100), actions: [{ do: 'swap', with: 'two', ...steady(1600, 400) }] }),
    block('two', BLUE, at(300, 260)),
    block('sum', RED, { ...at(500, 180), actions: [{ do: 'merge', from: ['one', 'two'], ...steady(2500, 600) }] }),
    {
      type: 'pointer',
      id: 'this',
      color: '#ff00ff',
      stops: [
        { at: 0, to: 'whole' },
        { to: 'two', ...steady(500) },
      ],
    },
  ];
  const [before, half, swapped, merged] = await play([{ elements }], [400, 1000, 2200, 3900]);
  const places = (frame: Picture) => [RED, GREEN, BLUE].map((color) => find(frame, color));
  expect(places(before)).toMatchObject([nearTo(100, 180), undefined, undefined]);
  expect(places(half).slice(1)).toMatchObject([nearTo(200, 140), nearTo(200, 220)]);
  expect(places(swapped)).toMatchObject([undefined, nearTo(300, 260), nearTo(300, 100)]);
  expect(places(merged)).toMatchObject([nearTo(500, 180), undefined, undefined]);
  expect([before, swapped].map((frame) => find(frame, '#ff00ff')?.x)).toEqual([near(100), near(300)]);
});

test('a reveal starts where reading starts, splits no grapheme, moves no line, and ends as the plain text', async () => {
  const texts = [
    ['typewriter', 'Cafe\u0301 ne\u0301e, one key at a time'],
    ['typewriter', 'مرحبا بالعالم الجميل'],
    ['letters', 'Letter after letter'],
    ['words', '光合作用把阳光变成糖'],
  ];
  const plain = texts.map(([, text], index) => ({
    type: 'text',
    id: `t${index}`,
    text,
    role: 'title',
    color: BLUE,
    y: 45 + 90 * index,
    height: 60,
  }));
  const revealing = plain.map((text, index) => ({
    ...text,
    reveal: texts[index][0],
    enter: { at: 100, durationMs: 2000 },
  }));
  const around = `
    import { useLayoutEffect } from 'react';
    import { useSceneTime } from 'scenewright/runtime';
    export default function Watched() {
      const timeMs = useSceneTime();
      useLayoutEffect(() => {
        for (const span of document.querySelectorAll('span')) {
          if (/^\\p{M}/u.test(span.textContent)) throw new Error('An accent is parted from its letter.');
        }
        const observer = new MutationObserver(() => { throw new Error('The page changed at rest.'); });
        if (timeMs === 2500) observer.observe(document.body, { subtree: true, childList: true, attributes: true });
      });
      return <Scene currentTime={0} />;
    }`;
  const [before, half, end, still] = await play(
    [{ elements: revealing }, { elements: plain }],
    [0, 1000, 3500, 4100],
    around,
  );
  expect(find(before, BLUE)).toBeUndefined();
  expect(end.psnr(still)).toBe(Number.POSITIVE_INFINITY);
  for (const index of texts.keys()) {
    const [part, whole] = [half, end].map((frame) => find(frame, BLUE, 90 * index, 90 * index + 90));
    const start = index === 1 ? 'right' : 'left';
    expect(part[start]).toEqual(near(whole[start], 1));
    expect(part.width).toBeLessThan(whole.width * 0.85);
  }
});
