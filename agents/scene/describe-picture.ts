import { VIDEO_ENDING } from '../../design/assets/find-asset.ts';
import type { Asset } from '../../formats/asset-manifest.ts';
import type { DrawingMeasures } from './measure-drawing.ts';

/** A drawing as the designer is shown it. */
export interface SeenDrawing extends DrawingMeasures {
  name: string;
  /** Its render under a grid. */
  png: Uint8Array;
  /** Changes when the render would. */
  id: string;
}

const MOST_PARTS = 40;

/** The fields of the element that shows a picture. */
export function pictureElement({ name, path, icon }: Asset) {
  if (VIDEO_ENDING.test(path)) return { type: 'video', name };
  return icon ? { type: 'icon', icon } : { type: path.endsWith('.svg') ? 'asset' : 'image', name };
}

/** Shares of the drawing from its centre, since an element is placed by its centre and size. */
function describeParts({ parts: listed = [] }: Asset, { viewBox, parts }: DrawingMeasures): string[] {
  const u = (x: number) => +((x - viewBox.x) / viewBox.width).toFixed(3);
  const v = (y: number) => +((y - viewBox.y) / viewBox.height).toFixed(3);
  return [...parts].slice(0, MOST_PARTS).map(([name, { x, y, width, height }]) => {
    const pivot = listed.find((part) => part.name === name)?.pivot;
    const box = `u ${u(x - width / 2)} to ${u(x + width / 2)}, v ${v(y - height / 2)} to ${v(y + height / 2)}`;
    return `  - part "${name}": centre (${u(x)}, ${v(y)}); ${box}${pivot ? `; pivot (${u(pivot.x)}, ${v(pivot.y)})` : ''}`;
  });
}

/** An entry of the designer's list of pictures. `drawings` are in the order of the request's images. */
export function describePicture(asset: Asset, drawings: SeenDrawing[]): string {
  const { description, orientation, parts } = asset;
  const drawing = drawings.find(({ name }) => name === asset.name);
  const facts = [
    JSON.stringify(pictureElement(asset)),
    description,
    orientation !== undefined && `It points ${orientation}° clockwise from up.`,
    parts?.length && `Parts: ${parts.map((part) => part.name).join(', ')}.`,
    drawing &&
      `Image ${drawings.indexOf(drawing) + 1} shows it. Its viewBox is ${drawing.viewBox.width} × ${drawing.viewBox.height}.`,
  ];
  return [`- ${facts.filter(Boolean).join(' ')}`, ...(drawing ? describeParts(asset, drawing) : [])].join('\n');
}
