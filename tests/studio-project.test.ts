import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { make } from '../pipeline/operations/make.ts';
import { leftovers } from './support/leftovers.ts';
import { startModelServer } from './support/model-servers.ts';
import { ordinaryBrowser } from './support/ordinary-browser.ts';
import { folderWith } from './support/scenes.ts';
import { openStudio } from './support/studio.ts';
import { studioPage } from './support/studio-page.ts';

const TITLE = '[data-id=title]';
const designWith = (text: string) => ({
  formatVersion: 1,
  elements: [
    { type: 'text', id: 'title', text, x: 100, y: 60, width: 120, height: 30 },
    { type: 'shape', id: 'moon', shape: 'circle', x: 250, y: 60, width: 40, height: 40, enter: { at: 'tide' } },
  ],
});
const cwd = folderWith({ 'tides.md': '# Tides\n\nThe tide comes in.' });
const path = (file: string) => join(cwd, 'outputs/tides', file);
const read = (file: string) => readFileSync(path(file), 'utf8');
const saved = () => JSON.parse(read('design/scene-0.json')).elements[0];
let ui: Awaited<ReturnType<typeof studioPage>>;
let model: Awaited<ReturnType<typeof startModelServer>>;

/** The file has the edit, and the picture has been loaded again from it. */
async function settled(fields: { x?: number; y?: number; text?: string }) {
  await ui.until(
    () => Object.entries(fields).every(([name, value]) => saved()[name] === value),
    JSON.stringify(fields),
  );
  await ui.gone('.activity .spinner');
  await ui.until(async () => {
    const { inFrame, text, translate } = await ui.shown(TITLE);
    const { x, y, text: words } = saved();
    return inFrame.x === x && inFrame.y === y && text === words && translate === 'none';
  });
}

async function drag(dx: number, dy: number, meanwhile = () => {}) {
  const { x, y, scale } = await ui.shown(TITLE);
  await ui.page.mouse.move(x, y);
  await ui.page.mouse.down();
  await ui.page.mouse.move(x + dx * scale, y + dy * scale, { steps: 2 });
  await meanwhile();
  await ui.page.mouse.up();
}

beforeAll(async () => {
  const small = { provider: 'builtin', size: { width: 320, height: 180 }, fps: 6, until: 'design' } as const;
  await make({ ...small, input: join(cwd, 'tides.md'), project: path('') });
  writeFileSync(path('design/scene-0.json'), JSON.stringify(designWith('High tide')));
  await make({ ...small, input: path(''), until: 'scenes' });
  const plan = { summary: 'A new title.', scenes: [{ scene: 0, note: 'Call it Spring tide.' }] };
  model = await startModelServer('anthropic', ({ agent }) =>
    agent === 'coder' ? 'KEEP' : JSON.stringify(agent === 'director' ? plan : designWith('Spring tide')),
  );
  leftovers.push(() => model.close());
  const [studio, browser] = await Promise.all([openStudio([], { cwd, env: model.env }), ordinaryBrowser()]);
  ui = await studioPage(browser, studio.url);
});
afterEach(() => expect(ui.errors).toEqual([]));

test('a listed project opens with its waveform, words and cues, and plays its sound', async () => {
  await ui.sees('.projects', 'Tides');
  expect(await ui.barriers()).toEqual([]);
  await ui.tabTo('.projects a');
  await ui.press('Enter');
  await ui.until(() => ui.page.$('.wave path'));
  expect(await ui.page.$$eval('.words .word', (words) => words.map(({ textContent }) => textContent).join(' '))).toBe(
    'The tide comes in.',
  );
  await ui.frame();
  await ui.click('Play');
  await ui.until(() => ui.stage().$eval('audio', ({ paused, currentTime }) => !paused && currentTime > 0));
  await ui.press('k', 'Home');
  await ui.page.click('.cue');
  expect(await ui.frame()).toBeGreaterThan(0);
  await ui.sees('.cue-list', 'moon');
  expect(await ui.barriers()).toEqual([]);
});

test('dragging, nudging and typing on the picture save the design, and can be undone', async () => {
  await drag(20, 40);
  await settled({ x: 120, y: 100 });
  const { x, y } = await ui.shown(TITLE);
  await ui.page.mouse.click(x, y, { count: 2 });
  await ui.until(() => ui.stage().$('textarea:focus'));
  await ui.page.keyboard.type('Low <tide> 1\n');
  await settled({ text: 'Low <tide> 1' });
  await ui.press('Control+z');
  await settled({ text: 'High tide' });

  await ui.press('Escape');
  await ui.tabTo('[role=tree]');
  await ui.press('Home', 'Alt+Shift+ArrowLeft', 'Alt+ArrowUp');
  await settled({ x: 110, y: 99 });
  await ui.fill('Centre Y', '70');
  await ui.press('Enter');
  await settled({ y: 70 });
});

test("it asks before an edit would lose the user's code, or go over a change on disk", async () => {
  const source = read('scenes/Scene0.tsx');
  appendFileSync(path('scenes/Scene0.tsx'), '// Mine.\n');
  await ui.click('Scene');
  await ui.sees('.panel', 'Your own code');
  await drag(10, 0);
  await ui.sees('dialog', 'Replace this scene’s code?');
  expect(await ui.barriers()).toEqual([]);
  await ui.press('Enter');
  await settled({ x: 110 });
  expect(read('scenes/Scene0.tsx')).toBe(`${source}// Mine.\n`);
  await drag(10, 0);
  await ui.click('Replace the code');
  await settled({ x: 120 });
  expect(read('scenes/Scene0.tsx')).not.toContain('// Mine.');

  await drag(10, 0, async () => {
    writeFileSync(path('design/scene-0.json'), JSON.stringify(designWith('From outside')));
    await ui.until(async () => (await ui.shown(TITLE)).text === 'From outside');
  });
  await ui.click('Leave the file');
  await settled({ x: 100, text: 'From outside' });
});

test('the narration is voiced again, the style is switched, and an instruction revises the scene', async () => {
  const length = await ui.text('.timecode .muted');
  await ui.click('Scene');
  await ui.fill('Narration', 'Twice a day, the tide comes in.');
  await ui.press('Control+Enter');
  await ui.sees('.words', 'Twice');
  await ui.gone('.activity .spinner');
  expect((await ui.text('.timecode .muted')) > length).toBe(true);

  const { backgroundColor } = await ui.shown('html');
  await ui.click('Style:');
  await ui.click('Neon');
  await ui.until(async () => (await ui.shown('html')).backgroundColor !== backgroundColor);
  await ui.named('Style: Neon');
  await ui.gone('.activity .spinner');

  await ui.fill('Revise', 'Call it a spring tide');
  await ui.press('Control+Enter');
  await ui.click('Replace');
  await ui.until(async () => (await ui.shown(TITLE)).text === 'Spring tide');
  expect(JSON.stringify(model.requests[0].messages)).toContain('Call it a spring tide');
});

test('a new video is made from a script, and its scenes can be played as they arrive', async () => {
  await ui.click('Projects');
  await ui.click('From a script');
  await ui.fill('Script', 'Rain falls.');
  await (await ui.named('Voice')).select('none');
  await ui.press('Control+Enter');
  await ui.sees('.making', 'Making your video');
  await ui.until(async () => (await ui.shown(TITLE)).text === 'Spring tide');
  await ui.sees('.words', 'Rain');
});
