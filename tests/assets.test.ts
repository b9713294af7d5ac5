import { expect, test } from 'vitest';
import { runFfmpeg } from '../capture/tools/run-ffmpeg.ts';
import { readPng, worstDifference } from './support/media.ts';
import { folderWith, listeningRun, loneScene, openSession } from './support/scenes.ts';

const session = openSession();
const [RED, GREEN, BLUE, WHITE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
];

/** Plays tags side by side on white, 100 px each, and gives the colour at a place in the nth. */
async function play(tags: string[], files: Record<string, string | Uint8Array>, timesMs = [0]) {
  const root = folderWith({
    ...files,
    'Scene.tsx': `import { Asset, Cells, Chart, Code, Counter, Diagram, Formula, Pattern, Picture, Plot, Table, useSceneTime } from 'scenewright/runtime';
      const box = { width: 100, height: 100 };
      function Sizes() {
        useSceneTime();
        const bad = /(width|height|\\br)="-[^"]*|NaN|Infinity/.exec(document.body.innerHTML);
        if (bad) throw new Error(bad[0]);
        return null;
      }
      export default function Scene() {
        return <div className="flex h-full w-full bg-white">${tags.map((tag) => `<div className="relative size-[100px] flex-none">${tag}</div>`).join('')}<Sizes /></div>;
      }`,
  });
  const run = listeningRun();
  const stills = await session.stills(
    loneScene(root, 'Scene.tsx', 4000, { width: 100 * tags.length, height: 360 }),
    timesMs,
    run,
  );
  const pictures = await Promise.all(stills.map(readPng));
  const expectColor = (still: number, tag: number, x: number, y: number, color: number[]) =>
    expect(worstDifference(pictures[still].at(100 * tag + x, y), color), `tag ${tag} at ${x}, ${y}`).toBeLessThan(12);
  return { expectColor, pictures, notices: run.notices.join('\n') };
}

const asset = (name: string, more = '') => `<Asset {...box} src="assets/${name}.svg" ${more} />`;
const painted = (color: string) =>
  `<svg viewBox="0 0 1 1"><style>.a{fill:url(#g)}</style><linearGradient id="g"><stop stop-color="${color}"/></linearGradient><rect class="a" width="1" height="1"/></svg>`;

test('drawings as editors save them fill their boxes, and keep their ids and styles to themselves', async () => {
  const files = {
    'assets/red.svg': painted('red'),
    'assets/copy.svg': painted('currentColor'),
    'assets/inkscape.svg': `\ufeff<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg" xmlns:sodipodi="urn:s" width="25.4mm" height="25.4mm"><sodipodi:namedview/><rect x="48" width="48" height="96" style="fill:#00f"/></svg>`,
    'assets/illustrator.svg': `<?xml version="1.0"?><!DOCTYPE svg [<!ENTITY ns "urn:a">]><svg xmlns="http://www.w3.org/2000/svg" xmlns:i="&ns;" viewBox="5 5 9 9"><style><![CDATA[ g > .hidden{fill:lime} ]]></style><switch><foreignObject requiredExtensions="&ns;"/><g i:extraneous="self"><path class="hidden" d="M5 5h9v9H5z"/></g></switch></svg>`,
    'assets/no size #1.svg':
      '<svg><defs><rect id="r" x="900" width="500" height="500"/></defs><use xlink:href="#r" fill="red"/></svg>',
  };
  const tags = [
    asset('red'),
    asset('copy', 'color="#00ff00"'),
    asset('copy', 'color="#0000ff"'),
    ...['inkscape', 'illustrator', 'no size #1'].map((name) => asset(name)),
  ];
  const { expectColor, notices } = await play(tags, files);
  for (const [tag, color] of [RED, GREEN, BLUE, BLUE, GREEN, RED].entries()) expectColor(0, tag, 90, 90, color);
  expectColor(0, 3, 45, 50, WHITE);
  expect(notices).not.toContain('.svg');
});

test('a drawing runs nothing, loads nothing and styles nothing outside itself, and what it loses is named', async () => {
  const blacken = "document.body.style.filter='brightness(0)'";
  const { expectColor, notices } = await play(
    [
      asset('busy'),
      '<svg width="100" height="100"><rect width="100" height="100" fill="blue" /></svg>',
      asset('torn'),
      asset('gone'),
    ],
    {
      'assets/busy.svg': `<svg viewBox="0 0 100 100" onload="${blacken}"><style>@import url(assets/more.css); div, body{background:red!important} rect{fill:lime} svg{background:url(assets/red.svg)}</style>
        <script>${blacken}</script><rect width="50" height="50"/><image href="assets/red.svg" width="100" height="100" onerror="${blacken}" onload="${blacken}"/>
        <foreignObject width="100" height="100"><div xmlns="http://www.w3.org/1999/xhtml" style="height:99px;background:red">Hi</div></foreignObject></svg>`,
      'assets/red.svg': painted('red').replace('<svg', '<svg xmlns="http://www.w3.org/2000/svg"'),
      'assets/more.css': 'div{background:red!important}',
      'assets/torn.svg': '<svg><g></svg>',
    },
    [500],
  );
  expectColor(0, 0, 25, 25, GREEN);
  expectColor(0, 0, 75, 75, WHITE);
  expectColor(0, 1, 50, 50, BLUE);
  expect(notices).toMatch(/busy.svg is shown without scripts and links to other files and embedded HTML/);
  expect(notices).toMatch(/torn.svg can't be shown.*not well-formed/);
  expect(notices).toMatch(/gone.svg can't be shown.*no such file/);
});

test('a part moves about its pivot in the drawing’s own units, through its parents’ transforms', async () => {
  const hand = (action: object) =>
    asset(
      'clock',
      `parts={${JSON.stringify([{ name: 'hand', pivot: { x: 100, y: 100 }, actions: [{ at: 0, ...action }] }])}}`,
    );
  const { expectColor } = await play(
    [
      hand({ do: 'rotate', to: 90 }),
      hand({ do: 'spin', until: 1000, periodMs: 2000 }),
      hand({ do: 'swing', degrees: 90, periodMs: 8000 }),
      hand({ do: 'move', to: { x: -80, y: 0 } }),
      hand({ do: 'scale', to: 0.3 }),
      hand({ do: 'fade', to: 0 }),
      hand({ do: 'recolor', to: '#0000ff' }),
    ],
    {
      'assets/clock.svg':
        '<svg viewBox="0 0 200 200"><g transform="translate(100 100) scale(10)"><rect id="hand" transform="translate(-1 -9)" width="2" height="9" fill="red"/></g></svg>',
    },
    [0, 2000],
  );
  for (let tag = 0; tag < 7; tag++) {
    expectColor(0, tag, 50, 15, RED);
    expectColor(1, tag, 50, 15, tag === 6 ? BLUE : WHITE);
  }
  for (const [tag, [x, y]] of [
    [85, 50],
    [50, 85],
    [85, 50],
    [10, 15],
    [50, 42],
  ].entries())
    expectColor(1, tag, x, y, RED);
});

test('an image is contained or covers, a pattern repeats, and swapped cells take their looks along', async () => {
  const { stdout: png } = await runFfmpeg([
    '-f',
    'lavfi',
    '-i',
    'color=red:s=40x20',
    '-frames:v',
    '1',
    '-c:v',
    'png',
    '-f',
    'image2pipe',
    '-',
  ]);
  const { expectColor, pictures, notices } = await play(
    [
      '<Picture {...box} src="assets/a.png" />',
      '<Picture {...box} src="assets/a.png" fit="cover" drift="pan-left" />',
      '<Pattern pattern="checks" color="#0000ff" opacity={1} spacing={25} />',
      `<Cells {...box} height={50} indices={false} values={['', '']} steps={[{ at: 0, mark: [0], color: '#ff0000' }, { at: 2000, swap: [0, 1] }]} />`,
      '<Picture {...box} src="assets/gone.png" />',
    ],
    { 'assets/a.png': png },
    [1500, 3900],
  );
  expectColor(0, 0, 50, 10, WHITE);
  expectColor(0, 0, 50, 50, RED);
  for (const still of [0, 1]) for (const x of [2, 97]) expectColor(still, 1, x, 3, RED);
  expectColor(0, 2, 60, 60, BLUE);
  expectColor(0, 2, 85, 60, WHITE);
  expectColor(0, 3, 25, 25, RED);
  expectColor(1, 3, 75, 25, RED);
  expect(worstDifference(pictures[1].at(325, 25), RED)).toBeGreaterThan(100);
  expect(notices).toContain('gone.png');
});

test('no figure gives the page a negative size, however small its box', async () => {
  const series = "series={['A', 'B'].map((name) => ({ name, data: [{ x: 'a', y: 1 }, { x: 'b', y: 2 }] }))}";
  const figures = [
    ...['bar', 'area', 'scatter'].map((kind) => `Chart kind="${kind}" ${series}`),
    `Chart kind="pie" series={[{ data: [{ x: 'a', y: 1 }] }]}`,
    'Counter value={5} ring={9} label="Five"',
    "Table header={['A']} rows={[{ cells: ['b'], at: 0 }]}",
    ...['flow', 'cycle', 'timeline'].map(
      (layout) =>
        `Diagram layout="${layout}" nodes={['a', 'b', 'c'].map((id) => ({ id, label: id, icon: 'lucide:map' }))}`,
    ),
    'Code code="a" title="b" steps={[{ at: 0, focus: [1] }]}',
    `Formula tex="{{a}}" marks={[{ part: 'a', at: 0, label: 'b' }]}`,
    "Cells values={[1, 2]} bars steps={[{ at: 0, note: 'a', pointers: [{ name: 'i', cell: 0 }] }]}",
    "Plot curves={[{ y: '1/x', label: 'a' }]}",
  ];
  const tags = figures.map(
    (figure) =>
      `{[[1, 1], [90, 6], [6, 90]].map(([width, height]) => <${figure} key={width} width={width} height={height} />)}`,
  );
  const { notices } = await play(tags, {}, [3000]);
  expect(notices).toContain('Enlarge the box');
});
