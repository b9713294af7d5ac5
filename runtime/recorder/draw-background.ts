import type { StagePlan } from '../../formats/stage-protocol.ts';
import type { Size } from '../../formats/video.ts';
import { Painter } from './painter.ts';

/** The start of a BMP file whose pixels are RGBA, top row first. It is the one format that costs nothing to write. */
function bmpHeader({ width, height }: Size): BlobPart[] {
  const [fileHeader, infoHeader, masks] = [14, 40, 12];
  const start = fileHeader + infoHeader + masks;
  const [onePlaneOf32Bits, withMasks] = [(32 << 16) | 1, 3];
  return [
    'BM',
    Int32Array.of(start + width * height * 4, 0, start),
    Int32Array.of(infoHeader, width, -height, onePlaneOf32Bits, withMasks, 0, 0, 0, 0, 0),
    Int32Array.of(0xff, 0xff00, 0xff0000),
  ];
}

function isOpaque(pixels: Uint8ClampedArray): boolean {
  for (let alpha = 3; alpha < pixels.length; alpha += 4) if (pixels[alpha] !== 255) return false;
  return true;
}

/** An image of a frame-filling box with this CSS, pixel for pixel as it is recorded. Undefined if it is not opaque. */
export async function drawBackground(css: string, { width, height, outputSize }: StagePlan): Promise<Blob | undefined> {
  const box = document.createElement('div');
  const scale = `scale(${outputSize.width / width}, ${outputSize.height / height})`;
  box.style.cssText = `${css};position:absolute;width:${width}px;height:${height}px;transform-origin:0 0;transform:${scale}`;
  const frame = document.createElement('div');
  frame.style.cssText = `position:relative;overflow:clip;width:${outputSize.width}px;height:${outputSize.height}px`;
  frame.append(box);
  const painter = new Painter(frame, outputSize, true);
  painter.canvas.style.cssText += ';position:fixed;left:0;top:0';
  document.body.append(painter.canvas);
  const strips: Uint8ClampedArray<ArrayBuffer>[] = [];
  await painter.paintStrips([], ([top, bottom]) => void strips.push(painter.pixels(bottom - top)));
  painter.canvas.remove();
  return strips.every(isOpaque) ? new Blob([...bmpHeader(outputSize), ...strips], { type: 'image/bmp' }) : undefined;
}
