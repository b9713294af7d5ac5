import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'puppeteer-core';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { beforeAll, expect, test } from 'vitest';
import { publish } from '../index.ts';
import { Player } from '../runtime/player/index.ts';
import { readFrames, readSound, worstDifference } from './support/media.ts';
import { ordinaryBrowser } from './support/ordinary-browser.ts';
import { accessibilityFaults, look, playerSite } from './support/player-site.ts';
import { folderWith } from './support/scenes.ts';
import { smallProject } from './support/small-project.ts';
import { type WebHost, webHost } from './support/web-host.ts';

const [RED, GREEN, BLUE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];
const PATIENT = { timeout: 60_000, interval: 100 };
const problems = [];
let page: Page;
let videos: WebHost;
let site: WebHost;
let src: string;

const run = (code) => page.evaluate(code);
const until = (code, frame = page) => frame.waitForFunction(code, { timeout: PATIENT.timeout, polling: 30 });
const show = (players) => page.evaluate((all) => window.show(all), players);
const sees = (selector, expected) => expect.poll(() => look(page, selector), PATIENT).toMatchObject(expected);
const frameAt = (name) => page.waitForFrame((frame) => frame.url().includes(name));
const textOf = (frame, selector) => frame.$eval(selector, (element) => element.textContent);

beforeAll(async () => {
  const folder = folderWith({});
  videos = await webHost(folder);
  src = `${videos.url}/my videos/bars`;
  await publish({ input: await smallProject(), out: join(folder, 'my videos/bars'), download: true, posterMs: 1500 });
  site = await webHost(await playerSite(`${src}/index.html?t=0.5&captions`));
  page = await (await ordinaryBrowser()).newPage();
  await page.setViewport({ width: 400, height: 520 });
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
});

test('a server renders the box at its size, and bad props are named', () => {
  const html = (props) => renderToString(createElement(Player, props));
  expect(html({ src: '/v/', aspectRatio: 0.5 })).toMatch(
    /^<div style="[^"]*width:100%;aspect-ratio:0.5[^"]*"><\/div>$/,
  );
  expect(() => html({})).toThrow(/needs a src/);
  expect(() => html({ src: '/v/', inputProps: { on: { done() {} } } })).toThrow(/JSON, which can't hold "done"/);
  expect(() => html({ src: '/v/', playbackRate: 9 })).toThrow('playbackRate must be a number from 0.25 to 4, but is 9');
});

test('two Players play apart, and the page keeps its clock and its styles', async () => {
  await page.goto(site.url);
  const b = { src: `${src}/`, inputProps: { color: '#f00' }, loop: true, controls: false };
  await show({ a: { src }, b });
  await until(`players.a?.heard('loadedmetadata') && players.b?.heard('loadedmetadata')`);
  expect(await run('players.a.getMetadata()')).toEqual({
    title: 'Bars </title> & "squares"',
    width: 320,
    height: 180,
    fps: 10,
    durationInFrames: 30,
  });
  await sees('#a', { size: [400, 225], frame: 15 });
  await sees('#b', { color: RED, frame: 15 });
  expect(await run('players.b.getCurrentFrame()')).toBe(0);
  await run(`players.b.addEventListener('frameupdate', ({ detail }) => (window.firstFrame ??= detail.frame))`);

  const startMs = Date.now();
  await run(`window.timer = new Promise((resolve) => {
    const start = Date.now();
    setTimeout(() => resolve([start, Date.now()]), 500);
  }); players.a.play(); players.b.play()`);
  const [setMs, firedMs] = await run('timer');
  expect([setMs >= startMs, firedMs - setMs >= 499, firedMs <= Date.now()]).toEqual([true, true, true]);
  await until(`players.a.heard('ended')`);
  const types = await run('players.a.events.map(({ type }) => type)');
  expect(types.filter((type) => !/waiting|resume/.test(type))).toEqual(['loadedmetadata', 'play', 'pause', 'ended']);
  await sees('#a', { color: GREEN });
  await until('players.b.getCurrentFrame() > 15');
  expect(await run('firstFrame')).toBeLessThan(15);
  await until('players.b.getCurrentFrame() < 15');
  expect(await run(`[players.a.isPlaying(), players.b.isPlaying(), players.b.heard('ended')]`)).toEqual([
    false,
    true,
    0,
  ]);

  await run('players.b.pause(); players.b.seekTo(12); players.a.seekTo(7); players.a.setVolume(0.5); players.a.mute()');
  await until(`players.a.heard('seeked') && players.a.heard('mutechange')`);
  await sees('#a', { color: BLUE, frame: 7 });
  await run('players.a.seekTo(7)');
  await until(`players.a.heard('seeked') === 2`);
  expect(await run('[players.a.getVolume(), players.a.isMuted(), players.b.isMuted()]')).toEqual([0.5, true, false]);
  await expect(run('players.a.setVolume(2)')).rejects.toThrow('volume must be a number from 0 to 1');

  await page.setViewport({ width: 320, height: 520 });
  await show({ a: { src }, b: { ...b, inputProps: { color: '#0f0' } } });
  await sees('#b', { size: [320, 180], color: GREEN, frame: 12 });
  expect(await run('[hasOwnClocks(), document.styleSheets.length, document.fonts.size]')).toEqual([true, 1, 0]);
  expect(await accessibilityFaults(page)).toEqual([]);
  expect([problems, videos.missing]).toEqual([[], []]);
});

test('a slow asset holds the picture and the sound, and the spinner waits 300 ms', async () => {
  const release = videos.hold('late.svg');
  await page.goto(site.url);
  await show({ a: { src, initialFrame: 16 } });
  await until(`players.a?.heard('seeked')`);
  const controls = await frameAt('player.html');
  await controls.evaluate(() => {
    const spinner = document.querySelector('.spinner');
    let waitingMs = 0;
    addEventListener('message', ({ data, timeStamp }) => {
      if (data.state) waitingMs = data.state.isBuffering ? waitingMs || timeStamp : 0;
    });
    const watch = new MutationObserver(() => {
      if (!spinner.hidden) window.spunAfterMs ??= waitingMs && performance.now() - waitingMs;
    });
    watch.observe(spinner, { attributes: true });
  });
  await run('players.a.events.length = 0; players.a.seekTo(20); players.a.play()');
  expect(await (await until('window.spunAfterMs', controls)).jsonValue()).toBeGreaterThanOrEqual(299);
  const state = `[players.a.isPlaying(), players.a.isBuffering(), players.a.getCurrentFrame(), players.a.heard('resume')]`;
  expect(await run(state)).toEqual([true, true, 20, 0]);
  const sounds = await (await frameAt('live.html')).$$eval('audio', (all) => all.map((a) => [a.paused, a.currentTime]));
  expect(sounds).toEqual([[true, expect.closeTo(2, 0)]]);
  release();
  await until(`players.a.heard('ended')`);
  expect(await run(`players.a.heard('waiting') > 0 && players.a.heard('waiting') === players.a.heard('resume')`)).toBe(
    true,
  );
  expect(await controls.$eval('.spinner', ({ hidden }) => hidden)).toBe(true);
});

test('the ref exports what is shown, with its props and its sound', async () => {
  await show({ a: { src, inputProps: { color: '#f00' } } });
  const bytes = await run(`players.a.exportVideo({ format: 'webm', toMs: 600 })
    .then(async ({ blob }) => [...new Uint8Array(await blob.arrayBuffer())])`);
  const file = join(folderWith({}), 'export.webm');
  writeFileSync(file, Uint8Array.from(bytes));
  const frames = await readFrames(file);
  expect(frames).toHaveLength(6);
  expect(worstDifference(frames[5].at(200, 100), RED)).toBeLessThan(8);
  expect(frames[5].brightWidth(8)).toBeCloseTo(50, -1);
  expect(Math.max(...(await readSound(file)))).toBeGreaterThan(0.05);
});

test('an export that waits for the video fails if the Player leaves the page', async () => {
  const outcome = await run(`(() => {
    show({ gone: { src: ${JSON.stringify(src)} } });
    const exporting = players.gone.exportVideo().catch(({ message }) => message);
    return new Promise((resolve) => setTimeout(resolve)).then(() => show({})).then(() => exporting);
  })()`);
  expect(outcome).toBe('The Player is not on the page, so it has no video.');
});

test('a failing scene and a wrong address are shown and reported, and new props mend the first', async () => {
  await show({ a: { src, inputProps: { color: 'none' } }, b: { src: `${videos.url}/nothing/` } });
  await run('players.a.seekTo(2)');
  await until(`players.a.heard('error') && players.b?.heard('error')`);
  const error = (id) => run(`players.${id}.events.find(({ type }) => type === 'error').detail`);
  expect(await error('a')).toMatch(/^Scene 0 failed: .*That is no colour/);
  expect(await textOf(await frameAt('bars/player.html'), '[role=alert]')).toBe(await error('a'));
  expect(await error('b')).toContain(`No video was found at ${videos.url}/nothing/`);
  expect(await textOf(page, '#b >>> [role=alert]')).toBe(await error('b'));
  await show({ a: { src } });
  await sees('#a', { color: BLUE, frame: 2 });
});

test('a plain iframe has captions, and works by keyboard and by pointer', async () => {
  problems.length = 0;
  await page.setViewport({ width: 560, height: 360 });
  await page.goto(`${site.url}/plain.html`);
  const player = await frameAt('bars/index.html');
  const has = (selector) => player.waitForSelector(selector, PATIENT);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await sees('iframe', { color: BLUE, frame: 5 });
  await expect.poll(() => textOf(player, '.caption'), PATIENT).toBe('Hello there.');
  expect(await player.title()).toBe('Bars </title> & "squares"');
  expect(await accessibilityFaults(player)).toEqual([]);

  const stops = [];
  while (stops.length < 8) {
    await press('Tab');
    stops.push(await player.evaluate(() => document.activeElement.ariaLabel));
  }
  expect(stops).toEqual(['Position', 'Play', 'Mute', 'Volume', 'Captions', 'Speed', 'Download', 'Full screen']);
  await press('.', '.', ',', 'm', 'c', '>');
  await sees('iframe', { frame: 6 });
  await has('[aria-label=Unmute]');
  expect([await textOf(player, '.caption'), await textOf(player, 'option:checked')]).toEqual(['', '1.25×']);
  await press('8', 'k');
  await has('[aria-label="Play again"]');
  expect(await textOf(player, '.time')).toBe('0:03 / 0:03');

  const slider = await has('[aria-label=Position]');
  const { width, height } = await slider.boundingBox();
  await slider.click({ offset: { x: 6 + ((width - 12) * 10) / 29, y: height / 2 } });
  await sees('iframe', { color: BLUE, frame: 10 });

  await page.mouse.move(0, 0);
  await until(`getComputedStyle(document.querySelector('.bar')).opacity === '0'`, player);

  await player.focus('[aria-label=Download]');
  await press('Enter');
  expect(await (await has('dialog a')).evaluate(({ download }) => download)).toMatch(/^Bars.*\.(mp4|webm)$/);
  await press('Escape');
  await until(`!document.querySelector('dialog') && document.activeElement.ariaLabel === 'Download'`, player);
  expect(problems).toEqual([]);
});
