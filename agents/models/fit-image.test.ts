import { createCipheriv } from 'node:crypto';
import { PNG } from 'pngjs';
import { expect, it } from 'vitest';
import { fitImage } from './fit-image.ts';

it('scales a wide image to 2000 px, and keeps what is where', async () => {
  const png = new PNG({ width: 9000, height: 90 });
  png.data.forEach((_, index) => {
    png.data[index] = index % 4 === 3 || index % 4 === (index % 36_000 < 18_000 ? 0 : 2) ? 255 : 0;
  });
  const { width, height, data } = PNG.sync.read(Buffer.from(await fitImage(PNG.sync.write(png))));
  expect([width, height, [...data.subarray(0, 4)], [...data.subarray(-4)]]).toEqual([
    2000,
    20,
    [255, 0, 0, 255],
    [0, 0, 255, 255],
  ]);
});

it('brings noise under 5 MB of base64', async () => {
  const png = new PNG({ width: 1000, height: 1000 });
  png.data = createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16)).update(png.data);
  const heavy = PNG.sync.write(png);
  expect(heavy.toString('base64').length).toBeGreaterThan(5e6);
  expect(Buffer.from(await fitImage(heavy)).toString('base64').length).toBeLessThanOrEqual(5e6);
});
