import { PNG } from 'pngjs';

const still = (k: unknown) => ({ a: 0, k });
const placed = { p: still([0, 0, 0]), a: still([0, 0, 0]), s: still([100, 100, 100]), r: still(0), o: still(100) };
const linear = { o: { x: 0, y: 0 }, i: { x: 1, y: 1 } };

/** 40 px square, and 0.8 s long at 25 fps from frame 5 on. */
export const lottie = (layer: object, more: object = {}): string =>
  JSON.stringify({
    ...{ v: '5.7.0', fr: 25, ip: 5, op: 25, w: 40, h: 40 },
    layers: [{ ip: 0, op: 25, st: 0, ks: placed, ...layer }],
    ...more,
  });

export const imageLottie = (p: string): string =>
  lottie({ ty: 2, refId: 'picture' }, { assets: [{ id: 'picture', w: 40, h: 40, u: 'images/', p }] });

/** Red above and blue below. */
function halves(): Uint8Array {
  const png = new PNG({ width: 40, height: 40 });
  for (let pixel = 0; pixel < 1600; pixel++) png.data.set(pixel < 800 ? [255, 0, 0, 255] : [0, 0, 255, 255], pixel * 4);
  return PNG.sync.write(png);
}

/** One green triangle over the whole canvas. */
function triangle(): string {
  const corners = Buffer.from(new Float32Array([-99, -50, 0, 99, -50, 0, 0, 99, 0]).buffer);
  return JSON.stringify({
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
    materials: [{ emissiveFactor: [0, 1, 0] }],
    accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: 'VEC3', min: [-99, -50, 0], max: [99, 99, 0] }],
    bufferViews: [{ buffer: 0, byteLength: 36 }],
    buffers: [{ byteLength: 36, uri: `data:application/octet-stream;base64,${corners.toString('base64')}` }],
  });
}

const slide = [
  { t: 5, s: [-40, 0, 0], ...linear },
  { t: 25, s: [0, 0, 0] },
];
const letter = { t: 'H', f: 'Face', s: 50, fc: [1, 1, 1], j: 0, tr: 0, lh: 50 };

/** The files of the scene `Canvases`, but for its video. */
export const canvasFiles = {
  'halves.png': halves(),
  'triangle.gltf': triangle(),
  'art/bar.json': lottie({ ty: 1, sw: 40, sh: 40, sc: '#ffffff', ks: { ...placed, p: { a: 1, k: slide } } }),
  'art/expression.json': lottie({
    ...{ ty: 1, sw: 40, sh: 40, sc: '#ffffff' },
    ks: { ...placed, o: { ...still(0), x: 'var $bm_rt = $bm_mul(linear(time, 0, 1, 0, 1), 100);' } },
  }),
  'art/images/halves.png': halves(),
  'art/image.json': imageLottie('halves.png'),
  'art/text.json': lottie(
    {
      ty: 5,
      ks: { ...placed, p: still([2, 38, 0]) },
      t: { d: { k: [{ t: 0, s: letter }] }, p: {}, m: { g: 1, a: still([0, 0]) }, a: [] },
    },
    { fonts: { list: [{ fName: 'Face', fFamily: 'Absent Face', fStyle: 'Bold', ascent: 70 }] } },
  ),
};
