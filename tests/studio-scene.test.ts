import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { readFrames, worstDifference } from './support/media.ts';
import { ordinaryBrowser } from './support/ordinary-browser.ts';
import { folderWith } from './support/scenes.ts';
import { openStudio } from './support/studio.ts';
import { studioPage } from './support/studio-page.ts';

const SOURCE = readFileSync(new URL('fixtures/studio-card.tsx', import.meta.url), 'utf8');
const BALL = '[data-id=ball]';
const root = folderWith({ 'Card.tsx': SOURCE });
const logo = (height: number) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 ${height}"><path d="M0 0H1V1H0" fill="#0f0"/></svg>`;
const elsewhere = folderWith({ 'logo.svg': logo(2) });
const downloads = folderWith({});
const save = (source: string) => writeFileSync(join(root, 'Card.tsx'), source);
let ui: Awaited<ReturnType<typeof studioPage>>;
/** Where the ball was after a scrub back to frame 8. The export must have it there too. */
let scrubbedLeft: number;

beforeAll(async () => {
  const [studio, browser] = await Promise.all([
    openStudio(['Card.tsx', '--duration', '2', '--size', '320x180', '--fps', '12'], { cwd: root }),
    ordinaryBrowser(),
  ]);
  await browser.defaultBrowserContext().setDownloadBehavior({ policy: 'allow', downloadPath: downloads });
  ui = await studioPage(browser, `${studio.url}?t=0.5`);
});
afterEach(() => expect(ui.errors).toEqual([]));

test('it opens on the picture at the time in the address, and plays from the keyboard', async () => {
  expect(await ui.frame()).toBe(6);
  const picture = await (await ui.page.$('.picture')).boundingBox();
  expect((picture.width * picture.height) / (1280 * 720)).toBeGreaterThan(0.5);
  for (const [key, frame] of Object.entries({
    ArrowRight: 7,
    'Shift+ArrowRight': 19,
    ArrowLeft: 18,
    End: 23,
    Home: 0,
  })) {
    await ui.press(key);
    expect(await ui.frame()).toBe(frame);
  }
  await ui.press('>', '>', 'Space');
  expect(await (await ui.named('Speed')).evaluate(({ value }) => value)).toBe('2');
  await ui.sees('.timecode > :first-child', '00:01:11');
  expect(await ui.frame()).toBe(23);

  await ui.press('ArrowLeft', 'r', 'Space');
  await ui.sees('.timecode > :first-child', '00:00:');
  await ui.press('k', 'r');
  const frame = await ui.frame();
  await ui.until(() => Math.round(Number(new URL(ui.page.url()).searchParams.get('t')) * 12) === frame);

  await ui.press('?');
  await ui.sees('dialog', 'Play or pause');
  await ui.press('Escape');
  await ui.gone('dialog');
});

test('the timeline has thumbnails, and scrubs backwards', async () => {
  await ui.until(() => ui.page.$eval('.scene img', (thumbnail) => thumbnail.naturalWidth));
  const { x, y, width } = await (await ui.page.$('.lanes')).boundingBox();
  await ui.page.mouse.move(x + width * 0.9, y + 10);
  await ui.page.mouse.down();
  await ui.page.mouse.move(x + (width * 8) / 24, y + 10, { steps: 3 });
  await ui.page.mouse.up();
  expect(await ui.frame()).toBe(8);
  const { x: centre, width: size } = (await ui.shown(BALL)).inFrame;
  scrubbedLeft = centre - size / 2;
  expect(scrubbedLeft).toBeGreaterThan(80);
});

test('scaffolding marks where things are and go, and the tree selects both ways', async () => {
  await ui.press('1', '2', '3', '4', '5', '6');
  const ball = await ui.shown(BALL);
  const [path] = await ui.until(() => ui.drawn('paths').then((marks) => marks.length > 0 && marks));
  const picture = await (await ui.page.$('.picture')).boundingBox();
  const isOnBall = ({ x, width }) => Math.abs(picture.x + x + width / 2 - ball.x) < 2;
  expect([path.x, path.right, path.y].map((px) => px / ball.scale)).toEqual(
    [60, 260, 110].map((px) => expect.closeTo(px, -1)),
  );
  expect((await ui.drawn('boxes')).filter(isOnBall)).toHaveLength(1);
  expect((await ui.drawn('ids')).map(({ text }) => text)).toEqual(expect.arrayContaining(['ball', 'Tides']));
  expect((await ui.drawn('safeAreas')).map(({ text }) => text)).toContain('Safe area');
  expect(await ui.drawn('grid')).toHaveLength(15 + 9);
  expect(await ui.drawn('centres')).toHaveLength(2);
  await ui.press('4', '5');
  await ui.until(async () => (await ui.drawn('grid')).length === 0);

  await ui.page.mouse.click(ball.x, ball.y);
  await ui.sees('[role=treeitem][aria-selected=true]', 'ball');
  await ui.sees('.inspector', 'This scene has no design');
  await ui.tabTo('[role=tree]');
  await ui.press('ArrowUp');
  await ui.until(async () => (await ui.drawn('selection')).some(({ text }) => text === 'Tides'));
});

test('a saved file shows in the same position, and an error shows until it is fixed', async () => {
  save(SOURCE.replace('const [isAway', 'const [[isAway'));
  await ui.sees('.problems', 'Card.tsx:18');
  save(SOURCE.replace('  return (', "  if (isAway) throw new Error('Out of tea');\n  return ("));
  await ui.sees('.problems', 'Out of tea');
  expect(await ui.text('.problems')).toContain('Card.tsx:20');
  expect(await ui.barriers()).toEqual([]);
  save(SOURCE.replace("'Tides'", "'Waves'"));
  await ui.until(async () => (await ui.shown('h1')).text === 'Waves');
  await ui.gone('.problems');
  expect(await ui.frame()).toBe(8);
});

test("the schema's controls change the picture, and a finding leads to its place", async () => {
  await ui.click('Props');
  await ui.fill('Title', 'High <b>water');
  await ui.fill('Color', '#0000ff');
  await (await ui.named('Size')).press('End');
  await (await ui.named('Is crowded')).press('Space');
  await (await ui.page.$('.props input[type=file]')).uploadFile(join(elsewhere, 'logo.svg'));
  await ui.until(async () => (await ui.shown('img')).inFrame.y === 54);
  writeFileSync(join(root, 'assets/logo.svg'), logo(1));
  await ui.until(async () => (await ui.shown('img')).inFrame.y === 39);
  expect(await ui.shown(BALL)).toMatchObject({ inFrame: { width: 60 }, backgroundColor: 'rgb(0, 0, 255)' });
  expect((await ui.shown('h1')).text).toBe('High <b>water');
  expect(await ui.barriers()).toEqual([]);

  await ui.click('Findings');
  await ui.sees('.findings', 'High <b>water');
  await ui.gone('.panel .spinner');
  await ui.tabTo('.findings button');
  await ui.press('Enter');
  const time = await ui.text('.findings [aria-current=true] .figures');
  expect((await ui.frame()) / 12).toBeCloseTo(Number(time.split(':')[1]), 1);
  const [outline] = await ui.until(() => ui.drawn('finding').then((marks) => marks.length > 0 && marks));
  const { scale, inFrame } = await ui.shown('p');
  expect([outline.left / scale < inFrame.x, inFrame.x < outline.right / scale]).toEqual([true, true]);
  expect(await ui.page.$('.finding-mark')).not.toBeNull();
});

test('an export can be cancelled, and ends in a download with the props and no scaffolding', async () => {
  const downloaded = (name: string) =>
    ui.until(() => readdirSync(downloads).includes(name)).then(() => readFrames(join(downloads, name)));
  await ui.press('Control+e');
  await ui.named('Start export');
  expect(await ui.barriers()).toEqual([]);
  await ui.press('Enter');
  await ui.click('Cancel export');
  await ui.sees('dialog', 'The export was cancelled.');
  await ui.page.evaluate('window.encoder = VideoEncoder; VideoEncoder = undefined');
  await ui.click('In this browser');
  await ui.sees('dialog', 'no WebCodecs');
  await ui.click('Use the ordinary export');
  const recorded = await downloaded('Card.mp4');
  expect(recorded).toHaveLength(24);
  expect(recorded[0].at(70, 110)[2]).toBeGreaterThan(230);
  expect(recorded[0].at(255, 39)[1]).toBeGreaterThan(230);
  const ballLeft = Array.from({ length: 320 }).findIndex((_, x) => recorded[8].at(x, 120)[2] > 150);
  expect(Math.abs(ballLeft - scrubbedLeft)).toBeLessThanOrEqual(2);
  // The caption band is tinted on the picture.
  expect(worstDifference(recorded[0].at(100, 172), [15, 23, 43])).toBeLessThan(6);

  await ui.page.evaluate('void (VideoEncoder = encoder)');
  await ui.click('New export');
  await (await ui.named('Format')).select('webm');
  await ui.sees('dialog', 'can export the video faithfully');
  await ui.click('Start export');
  const inBrowser = await downloaded('Card.webm');
  expect(inBrowser[12].psnr(recorded[12])).toBeGreaterThan(28);
});
