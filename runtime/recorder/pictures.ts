import type { Size } from '../../formats/video.ts';

export async function loadPicture(url: string): Promise<HTMLImageElement> {
  const image = Object.assign(new Image(), { src: url });
  await image.decode();
  return image;
}

export function createContext({ width, height }: Size, alpha = false): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true, alpha });
  if (!context) throw new Error(`The browser can't make a canvas of ${width}×${height}.`);
  context.imageSmoothingQuality = 'high';
  return context;
}

/** The mean difference between two pictures over all channels, in levels. */
export async function comparePictures(firstUrl: string, secondUrl: string): Promise<number> {
  const [first, second] = await Promise.all([loadPicture(firstUrl), loadPicture(secondUrl)]);
  const context = createContext(first);
  const read = (image: HTMLImageElement): Uint8ClampedArray => {
    context.drawImage(image, 0, 0);
    return context.getImageData(0, 0, first.width, first.height).data;
  };
  const [a, b] = [read(first), read(second)];
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += Math.abs((a[i] ?? 0) - (b[i] ?? 0));
  return sum / (first.width * first.height * 3);
}
