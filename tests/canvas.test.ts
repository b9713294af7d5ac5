import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { runFfmpeg } from '../capture/tools/run-ffmpeg.ts';
import { canvasFiles, imageLottie, lottie } from './support/canvas-files.ts';
import { type Picture, readFrames, readPng, worstDifference } from './support/media.ts';
import { folderWith, listeningRun, loneScene, openSession } from './support/scenes.ts';

const session = openSession();
const inRange = (n: number) => (n >= 3 && n < 7 ? (n - 3) / 10 : 0);
const ramp = (n: number) => (Math.min(n, 9) * 20) / 219;
/** The share of the Lottie's 20 frames that frame n of the video shows. */
const played = (n: number) => Math.min(n * 2.5, 19) / 20;

/** How bright the middle row of each cell is on frame n, at 10 fps. */
const levels: Record<string, (n: number) => number> = {
  time: (n) => n / 10,
  keyframes: (n) => Math.min(1, Math.max(0, n - 2) / 4) ** 2,
  word: (n) => Math.min(1, n / 5),
  range: inRange,
  shadertoy: (n) => n / 10,
  declared: (n) => n / 10,
  video: ramp,
  nested: (n) => 1 - ramp(n + 2),
  rangedTexture: inRange,
  three: (n) => Math.max(0, n - 2) / 10,
  useFrame: (n) => n / 10,
  camera: (n) => 1 - n / 10,
  threeTexture: (n) => n / 10,
  lottie: played,
  lottieLoop: (n) => ((n * 5) % 20) / 20,
  lottieBack: (n) => 0.95 - played(n),
  lottieExpression: (n) => Math.min(1, (n * 2.5 + 5) / 25, 24 / 25),
  lottieFrozen: () => played(2),
  lottieRounds: (n) => played(n % 3),
};
const others = ['image', 'color', 'context', 'loaders', 'model', 'random', 'lottieImage', 'lottieText', 'leak'];
const order = [...Object.keys(levels), ...others];

function colorIn(picture: Picture, cell: string, x = 20, y = 20): number[] {
  const index = order.indexOf(cell);
  return picture.at((index % 8) * 40 + x, Math.floor(index / 8) * 40 + y);
}
const levelIn = (picture: Picture, cell: string): number =>
  Array.from({ length: 40 }, (_, x) => colorIn(picture, cell, x)[1]).reduce((sum, level) => sum + level) / 40 / 255;

describe('shaders, three.js, Lottie and light leaks', () => {
  const source = readFileSync(join(import.meta.dirname, 'fixtures/scenes/Canvases.tsx'));
  const root = folderWith({ ...canvasFiles, 'Canvases.tsx': source });
  const composition = loneScene(root, 'Canvases.tsx', 1000, { fps: 10, props: { order } });
  composition.scenes[0].words = [{ text: 'now', startMs: 500, endMs: 700 }];
  const run = listeningRun();
  let frames: Picture[];

  beforeAll(async () => {
    const greys = 'color=s=64x64:r=10:d=1,format=yuv420p,geq=lum=16+20*N:cb=128:cr=128';
    await runFfmpeg(['-f', 'lavfi', '-i', greys, '-c:v', 'libx264', '-crf', '1', join(root, 'ramp.mp4')]);
    const output = join(folderWith({}), 'canvases.mp4');
    expect((await session.record(composition, { output }, run)).capture).toBe('fast');
    frames = await readFrames(output);
    expect(frames).toHaveLength(10);
  });

  test.each(Object.keys(levels))('%s is right on every frame', (cell) => {
    const seen = frames.map((frame, n) => ({ n, seen: levelIn(frame, cell), due: levels[cell](n) }));
    expect(seen.filter(({ seen, due }) => Math.abs(seen - due) > 0.02)).toEqual([]);
  });

  test.each([
    ['image', 0],
    ['lottieImage', 0],
    ['loaders', 4],
  ])('%s is upright from its first frame', (cell, n) => {
    expect(worstDifference(colorIn(frames[n], cell, 20, 10), [255, 0, 0])).toBeLessThan(8);
    expect(worstDifference(colorIn(frames[n], cell, 20, 30), [0, 0, 255])).toBeLessThan(8);
  });

  test("the style's colours, a context and a model are there on the first frame", () => {
    const primary = [...Buffer.from(composition.style.palette.primary.slice(1), 'hex')];
    expect(worstDifference(colorIn(frames[0], 'color'), primary)).toBeLessThan(6);
    expect(worstDifference(colorIn(frames[0], 'context'), [74, 203, 221])).toBeLessThan(6);
    expect(worstDifference(colorIn(frames[0], 'model'), [0, 255, 0])).toBeLessThan(6);
  });

  test("a Lottie's text is there on the first frame, and its absent font is reported", () => {
    expect(levelIn(frames[0], 'lottieText')).toBeGreaterThan(0.2);
    expect(run.notices.join()).toContain('"art/text.json" asks for the font "Absent Face"');
  });

  test('a light leak is warm, and starts and ends clear', () => {
    for (const n of [0, 1, 7, 8]) expect(levelIn(frames[n], 'leak')).toBeLessThan(0.02);
    const [red, , blue] = colorIn(frames[4], 'leak');
    expect(red).toBeGreaterThan(150);
    expect(red).toBeGreaterThan(blue + 20);
  });

  test.each(['auto', 'screenshot'] as const)('a seek gives the frame that playing does, with %s', async (capture) => {
    const png = await (capture === 'auto' ? session : openSession({ capture })).still(composition, 600);
    const still = await readPng(png);
    expect(order.filter((cell) => Math.abs(levelIn(still, cell) - levelIn(frames[6], cell)) > 0.02)).toEqual([]);
  });
});

const sceneOf = (jsx: string, top = ''): string =>
  `import { Lottie, MapCountry, MapMarker, MapRoute, Shader, ThreeCanvas, WorldMap } from 'scenewright/runtime';
  ${top}
  export default function Scene() { return <div className="flex flex-wrap size-full bg-black">${jsx}</div>; }`;

test('a map shows land, countries, routes and markers where they are, as its camera moves', async () => {
  const map = `<WorldMap projection="mercator" graticule={false} colors={{ sea: '#0000ff', land: '#00ff00', border: '#00ff00' }}
    camera={[{ at: 0, value: { center: [0, 0] } }, { at: 400, value: { center: [0, 0] } }, { at: 800, value: { fit: ['Madagascar'] } }]} height={240}>
    <MapCountry name="BR" color="#ff0000" opacity={1} />
    <MapCountry name="Madagascar" color="#ffff00" opacity={1} />
    <MapRoute through={[[-160, -20], [-100, -20]]} curve="straight" width={4} color="#ffffff" progress={[{ at: 0, value: 0 }, { at: 400, value: 1 }]}>
      <div className="h-[30px] w-[4px] border-t-[6px] border-[#ff00ff]" />
    </MapRoute>
    <MapRoute through={[[-60, 45], [120, 45]]} width={6} color="#00ffff" progress={0.2} />
    <MapMarker place={[80, -30]}><div className="size-[8px] bg-white" /></MapMarker>
    <MapMarker place={[80, -50]} at={5000}><div className="size-[8px] bg-white" /></MapMarker>
  </WorldMap>
  <WorldMap projection="globe" width={110} height={110} camera={{ center: 'Australia' }} colors={{ land: '#00ff00' }} graticule={false}>
    <MapMarker place={[-46, 25]}><div className="size-[20px] bg-white" /></MapMarker>
  </WorldMap>`;
  const root = folderWith({ 'Map.tsx': sceneOf(map) });
  const composition = loneScene(root, 'Map.tsx', 1000, { width: 360, height: 360, fps: 10 });
  const [world, close] = await Promise.all((await session.stills(composition, [200, 800])).map(readPng));
  const mercator = (east: number, north: number) =>
    world.at(180 + east, 120 - (Math.asinh(Math.tan((north * Math.PI) / 180)) * 180) / Math.PI);
  const [sea, land, white] = [
    [0, 0, 255],
    [0, 255, 0],
    [255, 255, 255],
  ];
  expect({
    sahara: mercator(2, 28),
    atlantic: mercator(-35, 25),
    brazil: mercator(-50, -10),
    travelled: mercator(-135, -20),
    ahead: mercator(-125, -20),
    tip: mercator(-118, -20),
    overThePole: mercator(-60, 58),
    marker: mercator(80, -30),
    laterMarker: mercator(80, -50),
    australia: world.at(55, 295),
    space: world.at(3, 243),
    madagascar: close.at(180, 120),
    ocean: close.at(280, 120),
  }).toEqual({
    sahara: land,
    atlantic: sea,
    brazil: [255, 0, 0],
    travelled: white,
    ahead: sea,
    tip: [255, 0, 255],
    overThePole: [0, 255, 255],
    marker: white,
    laterMarker: sea,
    australia: land,
    space: [0, 0, 0],
    madagascar: [255, 255, 0],
    ocean: sea,
  });
});

const loading = `import { useLoader } from '@react-three/fiber';
  import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
  const Model = ({ src }) => <primitive object={useLoader(GLTFLoader, src).scene} />;`;
const dim = 'fragment="uniform vec2 dim; void main() { fragColor = dim.xyxy; }"';
const photo = 'fragment="uniform sampler2D photo; void main() { fragColor = texture(photo, uv); }"';
const faultyFiles = {
  'bad.glb': 'not a model',
  'cut.json': '{"fr": 2',
  'other.json': '{"name": "something else"}',
  'layer.json': lottie({ ty: 4, shapes: [{ ty: 'rc' }] }),
  'image.json': imageLottie('gone.png'),
};

test.each([
  [
    String.raw`<Shader name="glow" fragment={'// one\nvoid main() {\n  fragColor = tint;\n}'} />`,
    /"glow" does not compile. Line 3: 'tint' : undeclared identifier, in `fragColor = tint;`/,
  ],
  [`<Shader ${dim} uniforms={{ dimm: 1 }} />`, /given "dimm", but declares no such uniform. Did you mean "dim"/],
  [`<Shader ${dim} uniforms={{ dim: 1 }} />`, /needs 2 numbers for its vec2 "dim", but has 1/],
  [`<Shader ${photo} />`, /uses "photo", which has no value. Add it to textures/],
  [`<Shader ${photo} textures={{ photo: 'gone.png' }} />`, /"gone.png" is missing/],
  ['<Lottie src="cut.json" />', /"cut.json" can't be decoded/],
  ['<Lottie src="other.json" />', /"other.json" is not a Lottie animation/],
  ['<Lottie src="layer.json" />', /"layer.json" can't be played/],
  ['<Lottie src="image.json" />', /"images\/gone.png" is missing/],
  ['<ThreeCanvas><Model src="bad.glb" /></ThreeCanvas>', /"bad.glb" can't be loaded by three.js/],
  ['<WorldMap><MapCountry name="Brasil" /></WorldMap>', /no country "Brasil". Did you mean "Brazil"/],
])('%s fails with its cause', async (jsx, message) => {
  const root = folderWith({ ...faultyFiles, 'Fault.tsx': sceneOf(jsx, jsx.includes('Model') ? loading : '') });
  await expect(session.still(loneScene(root, 'Fault.tsx', 1000), 0)).rejects.toThrow(message);
});
