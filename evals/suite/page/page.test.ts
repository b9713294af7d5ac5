import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launch } from 'puppeteer-core';
import { expect, onTestFinished, test } from 'vitest';
import { findBrowser } from '../../../capture/tools/find-browser.ts';
import { runFfmpeg } from '../../../capture/tools/run-ffmpeg.ts';
import { CRITERIA } from '../../../formats/judgement.ts';
import { ProjectFolder } from '../../../pipeline/project/project-folder.ts';
import { RunLog } from '../../../pipeline/run-log.ts';
import { greyPng, temporaryFolder } from '../../../tests/support/model-servers-fixture.ts';
import { compareRuns, toBaseline } from '../baseline.ts';
import { caseOf } from '../fixtures/results.ts';
import { summarizeCases } from '../summarize-cases.ts';
import { writePage } from './write-page.ts';

const TEXT = `</title></pre>"'><marquee>R&amp;D</marquee><script>document.title = 1</script>${'long'.repeat(40)}`;

async function writeRun(): Promise<string> {
  const out = new ProjectFolder(temporaryFolder());
  mkdirSync(out.path('cases/good'), { recursive: true });
  mkdirSync(out.path('.cache'));
  await runFfmpeg([
    '-f',
    'lavfi',
    '-i',
    'testsrc=s=1280x720:d=1:r=4',
    '-pix_fmt',
    'yuv420p',
    out.path('cases/good/video.mp4'),
  ]);
  out.write('cases/good/sheet.png', greyPng(301, 91));
  const finding = { rule: 'text-overlap', severity: 'error', scene: 0, timeMs: 500, message: TEXT, fix: null };
  const judgement = {
    model: TEXT,
    rubric: Object.fromEntries(CRITERIA.map((name) => [name, { rating: 4, reason: TEXT }])),
    quiz: null,
    problems: [],
  };
  const cases = [
    { ...caseOf('good', 90, { findings: [finding] }), prompt: TEXT, tags: [TEXT], judgement },
    { ...caseOf('broken', 'failed'), error: { code: 'build-error', message: TEXT } },
    caseOf('middling', 60),
  ];
  const comparison = compareRuns(cases, { path: 'old.json', ...toBaseline([caseOf('broken', 70)]) }, 2, []);
  const summary = summarizeCases(cases, 0);
  await writePage(
    out,
    { formatVersion: 1, title: TEXT, agents: { provider: 'builtin' }, ...summary, comparison },
    new RunLog(),
  );
  const alone = join(temporaryFolder(), 'sent.html');
  copyFileSync(out.path('index.html'), alone);
  return pathToFileURL(alone).href;
}

test('the page stands alone, worst first, plays its videos, and keeps text as text', async () => {
  const [url, found] = await Promise.all([writeRun(), findBrowser()]);
  const args = ['--no-sandbox', '--disable-background-networking', ...found.args];
  const browser = await launch({
    executablePath: found.path,
    headless: found.headless,
    env: found.env,
    pipe: true,
    args,
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const fetched: string[] = [];
  page.on('request', (request) => request.url().startsWith('data:') || fetched.push(request.url()));
  await page.setViewport({ width: 390, height: 800 });
  await page.goto(url);

  expect(await page.$$eval('article', (all) => all.map(({ id }) => id))).toEqual([
    'case-broken',
    'case-middling',
    'case-good',
  ]);
  expect(await page.$eval('.mean', (mean) => mean.textContent)).toBe('50.0');
  expect(await page.$eval('.verdict', (line) => line.textContent)).toMatch(/^1 regression .*: broken\.$/);
  expect(await page.$eval('.judge h3', (head) => head.textContent)).toMatch(/Model judgement .* no part of the score/);
  expect(await page.$$('script, marquee')).toEqual([]);
  expect(await page.title()).toBe(`${TEXT}: 50.0`);
  for (const selector of ['h1', 'pre', '#case-good header p', '#case-good .tag', '.notes p', '.judge td:last-child']) {
    expect(await page.$eval(selector, (node) => node.textContent), selector).toBe(TEXT);
  }

  const played = await page.$eval('video', async (video) => {
    video.muted = true;
    await video.play();
    await new Promise((resolve) => video.addEventListener('ended', resolve));
    return [video.videoWidth, Math.round(video.currentTime), video.poster.slice(0, 15)];
  });
  expect(played).toEqual([720, 1, 'data:image/jpeg']);
  expect(await page.$eval('img', (image) => image.naturalWidth)).toBe(301);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  expect(fetched).toEqual([url]);

  const redLevels = () =>
    page.$eval('body', (body) =>
      [getComputedStyle(body).backgroundColor, getComputedStyle(body).color].map((color) =>
        Number.parseInt(color.slice(4), 10),
      ),
    );
  const [paper, ink] = await redLevels();
  await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: 'dark' }]);
  const [darkPaper, darkInk] = await redLevels();
  expect(Math.min(paper - ink, darkInk - darkPaper)).toBeGreaterThan(180);
});
