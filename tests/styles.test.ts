import { readFileSync, renameSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { builtInStyles } from '../design/styles/built-in-styles.ts';
import type { Style } from '../formats/style.ts';
import { make } from '../index.ts';
import { importStyle, loadStyle } from '../pipeline/project/load-style.ts';
import { type Picture, readPng, worstDifference } from './support/media.ts';
import { folderWith, listeningRun, loneScene, openSession } from './support/scenes.ts';

const session = openSession();
const size = { width: 960, height: 540, fps: 2 };
const styleOf = (name: string) => builtInStyles.get(name) as Style;

/** Everything is half drawn at 1 s and whole from 2 s, when the line still renders again on every frame. */
const SPECIMEN = `
import { Backdrop, Icon, Stroke, Surface } from 'scenewright/runtime';
const at = (left, top) => ({ position: 'absolute', left, top });
export default function Scene({ currentTime }) {
  const progress = Math.min(1, currentTime / 2000);
  return (
    <Backdrop>
      <svg width={960} height={540} style={at(0, 0)}>
        <Stroke d="M100 120H860" color="#ff0000" arrow="end" progress={progress} />
      </svg>
      <Surface width={200} height={140} look="bold" style={at(100, 200)} />
      <Icon icon="lucide:equal" size={160} color="#00c000" progress={progress} style={at(380, 200)} />
      <Icon icon="fluent-emoji-flat:black-large-square" size={160} style={at(640, 200)} />
    </Backdrop>
  );
}`;
const WAVE = `
import { Icon } from 'scenewright/runtime';
export default () => <Icon icon="fluent-emoji-flat:water-wave" size={512} />;`;
const root = folderWith({ 'Specimen.tsx': SPECIMEN, 'Wave.tsx': WAVE });

async function shoot(style: Style, timesMs: number[], folder = root, file = 'Specimen.tsx') {
  const run = listeningRun();
  const stills = await session.stills(loneScene(folder, file, 4000, { ...size, style }), timesMs, run);
  return { pictures: await Promise.all(stills.map(readPng)), notices: run.notices };
}

type Area = [left: number, top: number, right: number, bottom: number];

function pixels(picture: Picture, [left, top, right, bottom]: Area) {
  const across = right - left;
  return Array.from({ length: across * (bottom - top) }, (_, index) => {
    const [x, y] = [left + (index % across), top + Math.floor(index / across)];
    return { x, y, color: picture.at(x, y) };
  });
}

/** The pixels in which one channel leads the other two. */
function inked(picture: Picture, area: Area, channel: number, lead = 100) {
  return pixels(picture, area).filter(
    ({ color }) => color[channel] - Math.max(...color.filter((_, other) => other !== channel)) > lead,
  );
}

const shades = (picture: Picture, area: Area) => new Set(pixels(picture, area).map(({ color }) => `${color}`)).size;
const span = (values: number[]) => Math.max(...values) - Math.min(...values) + 1;
const LINE: Area = [150, 100, 800, 140];

describe('the five styles', () => {
  it('differ in stroke, fill and texture', async () => {
    const seen: Record<string, Picture> = {};
    for (const [name, style] of builtInStyles) [seen[name]] = (await shoot(style, [2000])).pictures;
    const { infographic, pencil, neon, minimal, editorial } = seen;
    const thickness = (picture: Picture) => inked(picture, LINE, 0).length / 650;
    const wander = (picture: Picture) => span(inked(picture, LINE, 0).map(({ y }) => y)) - thickness(picture);
    expect(thickness(infographic)).toBeGreaterThan(1.5 * thickness(minimal));
    expect(wander(pencil)).toBeGreaterThan(1.5);
    expect(wander(editorial)).toBeLessThan(0.5);
    expect(inked(neon, [400, 123, 500, 125], 0, 5).length).toBeGreaterThan(90);
    expect(inked(minimal, [400, 123, 500, 125], 0, 5)).toEqual([]);

    const bar: Area = [140, 240, 260, 300];
    expect(shades(pencil, bar)).toBeGreaterThan(20);
    expect(shades(infographic, bar)).toBe(1);
    expect(worstDifference(editorial.at(101, 201), editorial.at(200, 270))).toBeLessThan(10);
    expect(worstDifference(infographic.at(101, 201), infographic.at(200, 270))).toBeGreaterThan(100);

    const floor: Area = [60, 440, 900, 520];
    expect(shades(minimal, floor)).toBe(1);
    for (const textured of [infographic, pencil, neon, editorial]) expect(shades(textured, floor)).toBeGreaterThan(1);
    const black = pixels(neon, [640, 200, 800, 360]);
    expect(black.filter(({ color }) => Math.max(...color) > 150).length).toBeGreaterThan(400);
  });

  it('draw a pencil line on with its head at the tip, and the same in every frame and run', async () => {
    const [half, whole, later] = (await shoot(styleOf('pencil'), [1000, 2000, 3000])).pictures;
    const line = inked(half, [60, 100, 900, 140], 0);
    const tip = Math.max(...line.map(({ x }) => x));
    expect(Math.abs(tip - 480)).toBeLessThan(5);
    expect(span(line.filter(({ x }) => x > tip - 14).map(({ y }) => y))).toBeGreaterThan(10);
    expect(later.psnr(whole)).toBe(Number.POSITIVE_INFINITY);
    const again = await openSession().still(
      loneScene(root, 'Specimen.tsx', 4000, { ...size, style: styleOf('pencil') }),
      2000,
    );
    expect((await readPng(again)).psnr(whole)).toBe(Number.POSITIVE_INFINITY);
  });

  it('hatch a picture evenly, so that a shape hidden under another does not show', async () => {
    const [wave] = (await shoot(styleOf('pencil'), [0], root, 'Wave.tsx')).pictures;
    const red = (top: number) => pixels(wave, [120, top, 410, top + 24]).map(({ color }) => color[0]);
    const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
    // The water is one colour, and a rectangle lies under it down to y = 431.
    expect(Math.abs(mean(red(404)) - mean(red(440)))).toBeLessThan(8);
    expect(span(red(440))).toBeGreaterThan(40);
  });

  it('draw a pencil icon stroke by stroke', async () => {
    const [early, whole] = (await shoot(styleOf('pencil'), [500, 2000])).pictures;
    const bars = (picture: Picture) =>
      [200, 280].map((top) => inked(picture, [380, top, 540, top + 80], 1, 60).length > 100);
    expect([bars(early), bars(whole)]).toEqual([
      [true, false],
      [true, true],
    ]);
  });
});

describe("a user's style", () => {
  const font = readFileSync(
    createRequire(import.meta.url).resolve(
      '@fontsource-variable/jetbrains-mono/files/jetbrains-mono-latin-wght-normal.woff2',
    ),
  );
  const logo = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path d="M0 0h1v1H0" fill="#f00"/></svg>';
  const brand = {
    extends: 'minimal',
    fonts: { body: 'Acme' },
    fontFiles: [{ family: 'Acme', file: 'Acme #1.woff2' }],
    logo: 'logo.svg',
  };
  const NARROW = `export default () => (
    <p style={{ margin: 0, font: '60px var(--sw-font-body)', color: '#0f0' }}>iiiiiiiiii</p>
  );`;

  it('brings its font and logo into a project that then moves, and onto a scene that uses no kit', async () => {
    const folder = folderWith({
      'brand/style.json': JSON.stringify(brand),
      'brand/Acme #1.woff2': font,
      'brand/logo.svg': logo,
      'lesson.txt': 'Bees dance to share where the flowers are.',
      'Narrow.tsx': NARROW,
    });
    const inside = (name: string) => join(folder, name);
    const style = inside('brand/style.json');
    await make({ input: inside('lesson.txt'), project: inside('first'), style, voice: 'none', until: 'scenes' });
    rmSync(inside('brand'), { recursive: true });
    renameSync(inside('first'), inside('moved'));
    renameSync(inside('Narrow.tsx'), inside('moved/Narrow.tsx'));

    const { pictures, notices } = await shoot(
      loadStyle('style.json', inside('moved')).style,
      [0],
      inside('moved'),
      'Narrow.tsx',
    );
    expect(notices).toEqual([]);
    // Only in a monospaced font is an i 0.6 em wide.
    expect(span(inked(pictures[0], [0, 0, 960, 90], 1).map(({ x }) => x))).toBeGreaterThan(340);
    const mark = inked(pictures[0], [700, 400, 960, 540], 0);
    expect(mark.length).toBeGreaterThan(800);
    expect(Math.min(...mark.map(({ y }) => y))).toBeGreaterThan(540 * 0.86);
  });

  it('names a font that the browser cannot read', async () => {
    const files = { 'style.json': JSON.stringify(brand), 'logo.svg': logo, 'Narrow.tsx': NARROW };
    const folder = folderWith({ ...files, 'Acme #1.woff2': font.subarray(0, 500) });
    const { notices } = await shoot(loadStyle('style.json', folder).style, [0], folder, 'Narrow.tsx');
    expect(notices).toEqual([expect.stringContaining('Acme #1.woff2 is damaged')]);
  });

  it('has all its problems named at once', () => {
    const style = { ...brand, fonts: { body: 'Acme', heading: 'Inter' }, palette: { text: '#eeeeee' } };
    const folder = folderWith({ 'a.json': JSON.stringify(style), 'Acme #1.woff2': 'not a font', 'logo.png': '' });
    expect(() => importStyle('a.json', folder)).toThrow(
      /4 problems.*is not a WOFF2.*logo\.svg does not exist. Did you mean .*logo\.png.*palette\.text.*"Inter" is neither.*"Inter Variable"/s,
    );
  });

  it.each([
    ['{"extends": "noen"}', /"noen".*Did you mean "neon"/],
    ['{"palette": {"primry": "#000000"}}', /primry.*primary/],
    ['{"palette": {"primary": "red"}}', /palette\.primary.*#rrggbb/],
    ['{"logo": "art/emblem.svg"}', /emblem\.svg does not exist\. Paths in a style start from its file's folder/],
    ['{"logo": "../logo.svg"}', /outside the project/],
  ])('refuses %s', (text, message) => {
    const folder = folderWith({ 'project/style.json': text, 'logo.svg': logo });
    expect(() => loadStyle('style.json', join(folder, 'project'))).toThrow(message);
  });

  it('is offered the five when its name is unknown', () => {
    expect(() => importStyle('pensil', root)).toThrow(
      'Did you mean "pencil"? Use infographic, pencil, neon, minimal, editorial',
    );
  });

  it('has an example that loads', () => {
    expect(importStyle('../examples/styles/tide.json', import.meta.dirname).copy?.files.size).toBe(1);
  });
});
