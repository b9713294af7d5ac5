import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { beforeAll, expect, test } from 'vitest';
import { spoken } from '../design/fixtures/designs.ts';
import type { Page } from './fixtures/scenes/Scripted.tsx';
import { folderWith, loneScene, openSession } from './support/scenes.ts';

const root = folderWith({
  'Scripted.tsx': readFileSync(new URL('fixtures/scenes/Scripted.tsx', import.meta.url)),
  'Faulty.tsx': `import { makeScene2D, Rect, Txt, waitFor } from 'scenewright/runtime';
    export default makeScene2D(function* (view) {
      view.add(<><Rect size={100} /><Txt id="stray" x={320} fontSize={40} text="Over the edge" /></>);
      yield* waitFor(9);
    });`,
});
const session = openSession();
const size = { width: 640, height: 360, fps: 20 };
const scenes = [{ file: 'Scripted.tsx', startMs: 0, durationMs: 3000, words: spoken('now go', 500) }];
const scripted = loneScene(root, 'Scripted.tsx', 3000, { ...size, scenes });
const near = (value = Number.NaN, slack = 1) =>
  expect.toSatisfy((seen: number) => Math.abs(seen - value) <= slack, `near ${value}`);
let pages: Record<500 | 1500 | 2500, Page>;

beforeAll(async () => {
  const report = await session.still({ ...scripted, props: { reportAtMs: 2600 } }, 2600).catch(String);
  const [, json] = /<<(.*)>>/.exec(String(report)) ?? [];
  if (!json) throw new Error(String(report).slice(0, 2000));
  pages = JSON.parse(json);
});

test('nodes move on their word inside their groups, and an arrow keeps to their edges', () => {
  const [before, after] = [pages[500], pages[1500]];
  expect([before.boxes.red, after.boxes.red]).toMatchObject([{ left: 100, right: 140, y: 40 }, { x: 220 }]);
  expect([before.arrow?.left, after.arrow?.left, after.arrow?.right]).toEqual([near(146.7), near(246.7), near(493.3)]);
  expect([before.label, after.label]).toEqual(['Hi', 'Hi there']);
});

test('a script follows the time of its Sequence or Freeze', () => {
  expect([pages[500].sliders, pages[1500].sliders]).toEqual([[25], [50, 25]]);
});

test('code is edited and selected, and its tokens and boxes are right for CJK, emoji and ligatures', () => {
  const { tokens, greeting, greetingInk, boxes, code } = pages[2500];
  const token = (text: string, page = pages[2500]) => page.tokens.find((each) => each.text?.trim() === text);
  expect([pages[500].code?.includes('gone'), code?.replaceAll(' ', '')]).toEqual([true, "constf=()=>'你好👋'+tail;"]);
  expect(token('=>')).toBeDefined();
  const literal = tokens.slice(
    tokens.findIndex(({ text }) => text === "'"),
    tokens.findLastIndex(({ text }) => text?.startsWith("'")) + 1,
  );
  expect(literal.slice(1).map(({ left }) => left)).toEqual([0, 1, 2].map((index) => near(literal[index]?.right)));
  expect(greeting).toMatchObject({ left: near(greetingInk[0]?.left), right: near(greetingInk.at(-1)?.right) });
  expect(boxes.follower).toMatchObject({ x: near(token('tail')?.x), y: near(token('tail')?.y) });
  expect(pages[1500].boxes.follower?.x).toEqual(near(token('tail', pages[1500])?.x));
  expect(new Set(pages[500].tokens.map(({ color }) => color)).size).toBeGreaterThan(2);
  expect(tokens.filter(({ color }) => color !== token('const')?.color).map(({ text }) => text)).toEqual(['tail']);
});

test('mapped parts of a formula travel together as one turns into the other', () => {
  const glyph = (timeMs: keyof typeof pages, text: string) => pages[timeMs].glyphs.find((each) => each.text === text);
  expect(pages[2500].glyphs.map(({ text }) => text)).toEqual(['a', '+', 'b']);
  expect(glyph(1500, 'x')).toMatchObject({ x: near(glyph(1500, 'b')?.x), y: near(glyph(1500, 'b')?.y, 2) });
  expect(glyph(1500, 'x')?.x).toBeGreaterThan((glyph(500, 'x')?.x ?? 0) + 20);
  expect(Number(glyph(1500, 'x')?.opacity) + Number(glyph(1500, 'b')?.opacity)).toBeCloseTo(1);
});

test('frames show partial lines, colours, z-order and blur, and are the same however they are reached', async () => {
  const [, played] = await session.stills(scripted, [500, 1750]);
  const frame = PNG.sync.read(Buffer.from(played ?? []));
  expect(PNG.sync.read(Buffer.from(await session.still(scripted, 1750))).data.equals(frame.data)).toBe(true);
  const row = (y: number) =>
    Array.from({ length: 640 }, (_, x) => frame.data.toString('hex', (y * 640 + x) * 4, (y * 640 + x) * 4 + 3));
  expect([row(80).indexOf('00ff00'), row(80).lastIndexOf('00ff00')]).toEqual([near(280, 4), near(440, 4)]);
  expect([row(80)[600], row(40)[520]]).toEqual(['00ffff', 'ffff00']);
  // 20 px of black moves 30 px while the shutter is open: the same ink, spread over 50 px.
  const ink = row(110).map((color) => 1 - Number.parseInt(color.slice(0, 2), 16) / 255);
  expect([ink.filter((level) => level > 0.01).length, ink.reduce((sum, level) => sum + level)]).toEqual([
    near(50, 3),
    near(20),
  ]);
});

test('check measures what a script draws, and tells of a script that outlasts its scene', async () => {
  expect(await session.check(loneScene(root, 'Faulty.tsx', 1500, size))).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ rule: 'off-screen', element: 'stray' }),
      expect.objectContaining({ rule: 'timeline', message: expect.stringContaining('ends at 9.0 s') }),
    ]),
  );
});
