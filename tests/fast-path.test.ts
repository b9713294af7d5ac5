import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readFrames, readPng, worstDifference } from './support/media.ts';
import { folderWith, loneScene, openSession } from './support/scenes.ts';

const session = openSession();
const FRAME_MS = 1000 / 24;

async function record(Scene: string, frames: number, more = {}) {
  const root = folderWith({ 'Scene.tsx': Scene });
  const composition = loneScene(root, 'Scene.tsx', frames * FRAME_MS, more);
  await session.record(composition, { output: join(root, 'out.mp4') });
  return { composition, frames: await readFrames(join(root, 'out.mp4')) };
}

test('a still gradient is drawn from an image, unseen by the scene, until it changes or moves', async () => {
  // The lamp is green if the image stood in on the frame before, and red if the scene could see that it had.
  const Scene = `let wasKept = false;
    const isSwapped = () => getComputedStyle(document.getElementById('ground')).backgroundImage.includes('blob:');
    parent.document.querySelector('canvas').addEventListener('paint', () => { wasKept = isSwapped(); });
    export default ({ currentTime }) => {
      const frame = Math.round(currentTime * 0.024);
      const isSeen = frame > 0 && (isSwapped() || document.getAnimations().length > 0);
      const background = 'repeating-linear-gradient(' + (frame < 10 ? 90 : 0) + 'deg, #222 0 20px, #ddd 20px 40px)';
      return <div id="ground" data-frame={frame} className="h-full" style={{ background, scale: frame < 37 ? 1 : 2 }}>
        <div className="size-[16px]" style={{ background: isSeen ? '#f00' : wasKept ? '#0f0' : '#000' }} />
      </div>;
    };`;
  const { frames } = await record(Scene, 38);
  const lamp = (frame) => frame.at(8, 8).map((level) => Math.round(level / 255));
  // The second image is waited for longer than the first.
  expect([3, 9, 19, 36].map((index) => lamp(frames[index]).join(''))).toEqual(['000', '010', '000', '010']);
  const isLight = (index, x, y) => frames[index].at(x, y)[1] > 128;
  expect([isLight(9, 110, 90), isLight(9, 130, 90), isLight(9, 110, 110)]).toEqual([true, false, true]);
  expect([isLight(10, 110, 90), isLight(10, 130, 90), isLight(10, 110, 110)]).toEqual([false, false, true]);
  // Enlarged, the image would have soft edges where the gradient has hard ones.
  expect(worstDifference([frames[37].at(160, 109)[1], frames[37].at(160, 110)[1]], [0x22, 0xdd])).toBeLessThan(12);
});

test('a gradient that is see-through, or handed down, is recorded as a still shows it', async () => {
  const Scene = `export default ({ currentTime }) => <div className="h-full" style={{ background: currentTime < 350 ? '#000' : '#00f' }}>
      <div className="h-full" style={{ background: 'linear-gradient(#fff, transparent)' }}>
        <div className="h-full opacity-50" style={{ background: 'linear-gradient(90deg, #f00 40px, #0f0 41px)' }}>
          <p className="h-[90px]" style={{ width: 100 + currentTime / 10, background: currentTime < 350 ? 'none' : 'inherit' }} />
        </div>
      </div>
    </div>;`;
  const { composition, frames } = await record(Scene, 10);
  const still = await readPng(await session.still(composition, 9 * FRAME_MS));
  for (const [x, y] of [
    [30, 40],
    [200, 170],
  ]) {
    expect(worstDifference(frames[9].at(x, y), still.at(x, y))).toBeLessThanOrEqual(5);
  }
});

test('a change in the last columns of a width that is no multiple of 8 is recorded in its place', async () => {
  const Scene = `export default ({ currentTime }) => <div className="h-full bg-black">
    {currentTime > 20 && <div className="absolute right-0 top-[10px] w-[6px] h-[20px] bg-[#4acbdd]" />}</div>;`;
  const { frames } = await record(Scene, 2, { width: 46, height: 130 });
  expect(worstDifference(frames[1].at(44, 20), [0x4a, 0xcb, 0xdd])).toBeLessThanOrEqual(6);
  for (const place of [frames[0].at(44, 20), frames[1].at(36, 20), frames[1].at(0, 21), frames[1].at(44, 124)]) {
    expect(worstDifference(place, [0, 0, 0])).toBeLessThanOrEqual(6);
  }
});

test('a message that a scene posts to itself arrives on the same frame', async () => {
  const Scene = `import { useEffect, useState } from 'react';
    const { port1, port2 } = new MessageChannel();
    export default ({ currentTime }) => {
      const [width, setWidth] = useState(0);
      port1.onmessage = ({ data }) => setWidth(data);
      useEffect(() => port2.postMessage(Math.round(currentTime * 0.24)), [currentTime]);
      return <div className="h-full bg-black"><div className="h-full bg-white" style={{ width }} /></div>;
    };`;
  const { frames } = await record(Scene, 5);
  expect(frames.map((frame) => Math.round(frame.brightWidth(90) / 10))).toEqual([0, 1, 2, 3, 4]);
});
