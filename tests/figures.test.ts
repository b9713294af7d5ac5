import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { CaptureSession } from '../capture/capture-session.ts';
import { runFfmpeg } from '../capture/tools/run-ffmpeg.ts';
import { builtInStyles, DEFAULT_STYLE } from '../design/styles/built-in-styles.ts';
import type { Style } from '../formats/style.ts';

const [WIDTH, HEIGHT] = [640, 360];
const BOX = { left: 40, top: 40, width: 560, height: 280 };
const SCENE_MS = 6000;
const [RED, BLUE] = ['#c00000', '#0000c0'];
const [EARLY, MOVING, LATE] = [1900, 2500, 4000];

/** Each does something at 2 s, and is at rest before and after. */
const FIGURES = {
  Chart: {
    kind: 'bar',
    horizontal: true,
    series: [
      {
        data: [
          { x: 'All', y: 80, label: ' ', color: RED },
          { x: 'Half', y: 40, label: ' ', color: BLUE, at: 2000 },
        ],
      },
    ],
  },
  Counter: { value: 25, ring: 100, color: RED, steps: [{ at: 2000, value: 100 }] },
  Table: { header: ['Name'], rows: [{ cells: ['</div>{x}'] }, { cells: ['Late'], at: 2000 }] },
  Diagram: {
    nodes: ['a', 'b', 'c', 'd'].map((id) => ({ id, label: id, color: BLUE })),
    edges: ['ab', 'ac', 'bd', 'cd'].map(([from, to]) => ({ from, to })),
    tokens: [{ route: ['d', 'b'], at: 2000, durationMs: 1000, color: RED }],
  },
  Code: { language: 'klingon', code: 'one\ntwo', steps: [{ at: 2000, code: 'two\nthree\none' }] },
  Formula: {
    tex: '{{x}} = 1 + 2',
    marks: [{ part: 'x', at: 0, color: RED }],
    steps: [{ at: 2000, tex: '1 + 2 = {{x}}' }],
  },
};
type Name = keyof typeof FIGURES;
const NAMES = Object.keys(FIGURES) as Name[];
const TIMES = [EARLY, MOVING, LATE];

const session = new CaptureSession({});
const notices: string[] = [];
let root: string;
let pixels: Buffer;

beforeAll(async () => {
  root = await mkdtemp(join(tmpdir(), 'figures-'));
  const scenes = NAMES.map((name, index) => ({
    file: `${name}Scene.tsx`,
    startMs: index * SCENE_MS,
    durationMs: SCENE_MS,
    words: [],
  }));
  for (const name of NAMES) {
    await writeFile(
      join(root, `${name}Scene.tsx`),
      `import { ${name} } from 'scenewright/runtime';
      export default function Scene() {
        return <div className="h-full w-full bg-white p-[${BOX.left}px]">
          <${name} width={${BOX.width}} height={${BOX.height}} {...${JSON.stringify(FIGURES[name])}} />
        </div>;
      }`,
    );
  }
  const stills = await session.stills(
    {
      root,
      width: WIDTH,
      height: HEIGHT,
      fps: 24,
      style: builtInStyles.get(DEFAULT_STYLE) as Style,
      audio: [],
      scenes,
    },
    scenes.flatMap(({ startMs }) => TIMES.map((timeMs) => startMs + timeMs)),
    { onProgress: (event) => event.type === 'notice' && notices.push(event.message) },
  );
  await Promise.all(stills.map((png, index) => writeFile(join(root, `${index}.png`), png)));
  ({ stdout: pixels } = await runFfmpeg(['-i', join(root, '%d.png'), '-f', 'rawvideo', '-pix_fmt', 'rgb24', '-']));
});

afterAll(async () => {
  await session.close();
  await rm(root, { recursive: true, force: true });
});

function frameOf(name: Name, timeMs: number): Buffer {
  const start = (NAMES.indexOf(name) * TIMES.length + TIMES.indexOf(timeMs)) * WIDTH * HEIGHT * 3;
  return pixels.subarray(start, start + WIDTH * HEIGHT * 3);
}

/** The pixels of one colour, or without a colour all that are not white. */
function find(name: Name, timeMs: number, color?: string) {
  const frame = frameOf(name, timeMs);
  const wanted = Buffer.from((color ?? '#ffffff').slice(1), 'hex');
  const found = { count: 0, left: WIDTH, right: 0, top: HEIGHT, bottom: 0 };
  for (let pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
    const matches = wanted.every((level, channel) => Math.abs(level - (frame[pixel * 3 + channel] ?? 0)) < 12);
    if (matches !== (color !== undefined)) continue;
    const [x, y] = [pixel % WIDTH, Math.floor(pixel / WIDTH)];
    found.count++;
    [found.left, found.right] = [Math.min(found.left, x), Math.max(found.right, x + 1)];
    [found.top, found.bottom] = [Math.min(found.top, y), Math.max(found.bottom, y + 1)];
  }
  return { ...found, width: found.right - found.left };
}

test.each(NAMES)('%s draws inside its box, and moves on its cue', (name) => {
  for (const timeMs of TIMES) {
    const { count, left, right, top, bottom } = find(name, timeMs);
    expect(count).toBeGreaterThan(500);
    expect(
      Math.min(left - BOX.left, top - BOX.top, BOX.left + BOX.width - right, BOX.top + BOX.height - bottom),
    ).toBeGreaterThanOrEqual(-1);
  }
  expect(frameOf(name, MOVING).equals(frameOf(name, EARLY))).toBe(false);
});

test('a bar waits for its cue, and half the value is half the length', () => {
  expect(find('Chart', EARLY, BLUE).count).toBe(0);
  expect(find('Chart', LATE, BLUE).width / find('Chart', LATE, RED).width).toBeCloseTo(0.5, 1);
});

test('a ring is a quarter full at 25 and closed at 100', () => {
  const [quarter, full] = [find('Counter', EARLY, RED), find('Counter', LATE, RED)];
  expect(full.width).toBeCloseTo(BOX.height, -1);
  expect([quarter.top, quarter.right]).toEqual([full.top, full.right]);
  expect(quarter.bottom).toBeLessThan(full.bottom - 60);
});

test('a token runs against an edge, and is there only while it travels', () => {
  expect(TIMES.map((timeMs) => find('Diagram', timeMs, RED).count > 50)).toEqual([false, true, false]);
});

test('a marked part keeps its colour as it glides across', () => {
  const [start = 0, middle = 0, end = 0] = TIMES.map((timeMs) => find('Formula', timeMs, RED).left);
  expect(middle).toBeGreaterThan(start + 50);
  expect(end).toBeGreaterThan(middle + 50);
  expect(end).toBeLessThan(WIDTH);
});

test('an unknown language is the only thing reported', () => {
  expect(notices.filter((notice) => notice.startsWith('Scene'))).toEqual([
    expect.stringContaining('"klingon" is unknown'),
  ]);
});
