import { expect, test } from 'vitest';
import { readPng } from './support/media.ts';
import { folderWith, loneScene, openSession } from './support/scenes.ts';

const STYLES = [
  {},
  { width: 60, height: 40 },
  { width: 15, height: 10 },
  { width: 60, height: 20 },
  { width: 60, height: 20, objectFit: 'contain' },
  { width: 20, height: 40, objectFit: 'cover' },
  { padding: 8, boxSizing: 'content-box' },
  { width: 60, height: 40, borderRadius: 12, transform: 'rotate(90deg)' },
];

test("a scene's own canvases are placed and scaled as in a screenshot", async () => {
  const root = folderWith({
    'Scene.tsx': `const draw = (canvas) => {
      const pen = canvas?.getContext('2d');
      if (!pen) return;
      Object.assign(pen, { fillStyle: '#fff' }).fillRect(0, 0, 30, 20);
      Object.assign(pen, { fillStyle: '#888' }).fillRect(16, 10, 10, 6);
    };
    export default () => <div className="grid h-full grid-cols-4 grid-rows-2 place-items-center bg-black">
      {${JSON.stringify(STYLES)}.map((style) => <canvas ref={draw} width={30} height={20} style={style} />)}</div>;`,
  });
  const [fast, shot] = await Promise.all(
    (['auto', 'screenshot'] as const).map(async (capture) => {
      // The second still shows that the first left nothing behind.
      const stills = await openSession({ capture }).stills(loneScene(root, 'Scene.tsx', 200), [0, 100]);
      return readPng(stills[1]);
    }),
  );
  const wrong = STYLES.map(() => 0);
  for (let y = 0; y < 180; y++) {
    for (let x = 0; x < 320; x++) {
      if (Math.abs(fast.at(x, y)[1] - shot.at(x, y)[1]) > 80) wrong[Math.floor(y / 90) * 4 + Math.floor(x / 80)]++;
    }
  }
  expect(shot.brightWidth(30)).toBeGreaterThan(55);
  expect(wrong).toEqual(STYLES.map(() => expect.toSatisfy((pixels: number) => pixels < 20)));
});
