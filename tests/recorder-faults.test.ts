import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { type Picture, readFrames, worstDifference } from './support/media.ts';
import { folderWith, listeningRun, loneScene, openSession } from './support/scenes.ts';

/** Bands of a portrait frame. U+0378 is unassigned, so every font draws its box. */
const SCENE = `import { useEffect, useRef } from 'react';
  const LETTERS = ['\\u0378', '語', '誰', 'あ', 'ع', 'ش', '😀', '🌍'];
  export default function Scene({ currentTime }) {
    const canvas = useRef(null);
    useEffect(() => {
      const gl = canvas.current.getContext('webgl');
      gl.clearColor(0, 1, 0, 1);
      gl.clear(gl.COLOR_BUFFER_BIT);
    });
    return <div className="h-full bg-black text-white text-[30px] leading-[40px] *:absolute">
      <p style={{ top: 0, left: 20, transform: 'translateX(' + currentTime / 500 + 'px)' }}>Slow</p>
      <div className="top-[50px] h-[40px] w-px bg-white" style={{ left: 10 + Math.round(currentTime * 0.024) * 2 }} />
      <div className="top-[100px] flex flex-wrap">{LETTERS.map((letter) => <p className="size-[40px] overflow-hidden">{letter}</p>)}</div>
      <canvas ref={canvas} width={40} height={40} className="top-[200px]" />
      <div className="top-[260px] inset-x-0 bottom-0 bg-[#faf9f7]"><div className="m-[20px] h-[20px] w-[40px] bg-white" /></div>
    </div>;
  }`;

const run = listeningRun();
let frames: Picture[];

beforeAll(async () => {
  const root = folderWith({ 'Scene.tsx': SCENE });
  const output = join(root, 'out.mp4');
  await openSession().record(loneScene(root, 'Scene.tsx', 2000, { width: 180, height: 320 }), { output }, run);
  frames = await readFrames(output);
});

function levels(frame: Picture, left: number, top: number, width: number, height: number): number[] {
  return Array.from({ length: width * height }, (_, n) => frame.at(left + (n % width), top + n / width)[1]);
}

test('text that moves 2 px a second glides, and does not jump a pixel at a time', () => {
  const centres = frames.map((frame) => {
    const band = levels(frame, 0, 0, 180, 40).map((level) => (level > 8 ? level : 0));
    return band.reduce((sum, level, n) => sum + level * (n % 180), 0) / band.reduce((sum, level) => sum + level);
  });
  expect(centres.at(-1) - centres[0]).toBeCloseTo(47 / 12, 0);
  expect(Math.max(...centres.slice(1).map((centre, n) => Math.abs(centre - centres[n])))).toBeLessThan(0.45);
});

test('a thin line is in its place on every frame, and leaves no trail', () => {
  frames.forEach((frame, n) => {
    const [row, x] = [levels(frame, 0, 70, 180, 1), 10 + n * 2];
    expect(row[x]).toBeGreaterThan(200);
    // The encoder rings a little right beside the line. Where it was a frame ago is two pixels back.
    expect(Math.max(...row.toSpliced(x - 1, 3))).toBeLessThanOrEqual(24);
  });
});

test('CJK, Arabic and emoji are drawn as themselves, and not as boxes', () => {
  const cells = Array.from({ length: 8 }, (_, n) => levels(frames[0], (n % 4) * 40, 100 + (n >> 2) * 40, 40, 40));
  const unlike = (a: number[], b: number[]) => a.filter((level, n) => Math.abs(level - b[n]) > 64).length;
  const alike = cells.flatMap((cell, n) =>
    cells.slice(0, n).flatMap((other, m) => (unlike(cell, other) < 20 ? [[m, n]] : [])),
  );
  // Only the emoji come from the machine's own fonts, and the run must say so if it has none.
  const lacksEmoji = run.notices.some((notice) => notice.includes('No font has 😀 🌍,'));
  expect(alike.join(' ')).toBe(lacksEmoji ? '0,6 0,7 6,7' : '');
  expect(run.notices).toHaveLength(lacksEmoji ? 1 : 0);
});

test('WebGL draws without a GPU, from the first frame', () => {
  for (const frame of frames) expect(worstDifference(frame.at(20, 220), [0, 255, 0])).toBeLessThanOrEqual(3);
});

test('white stays apart from off-white, at the very bottom of a portrait frame', () => {
  for (const frame of frames) expect(frame.at(40, 290)[1] - frame.at(140, 316)[1]).toBeGreaterThanOrEqual(4);
});
