import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { projectFiles } from '../pipeline/project/project-files.ts';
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
const cwd = folderWith({});
const path = (file: string) => join(cwd, 'outputs/the-tide-comes-in', file);
const read = (file: string) => readFileSync(path(file), 'utf8');
const saved = () => JSON.parse(read('design/scene-0.json')).elements[0];
const patch = (file: string, fields: object) =>
  writeFileSync(path(file), JSON.stringify({ ...JSON.parse(read(file)), ...fields }));
let ui: Awaited<ReturnType<typeof studioPage>>;
let model: Awaited<ReturnType<typeof startModelServer>>;

/** The file has the edit, and the picture has been loaded again from it. */
async function settled(fields: { x?: number; y?: number; text?: string }) {
  await ui.until(() => expect(saved()).toMatchObject(fields) ?? true);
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
  const plan = { summary: 'A new title.', scenes: [{ scene: 0, note: 'Call it Spring tide.' }] };
  model = await startModelServer('anthropic', ({ agent }) =>
    JSON.stringify(agent === 'director' ? plan : designWith('Spring tide')),
  );
  leftovers.push(() => model.close());
  // With no key, rules make the video. The model is set up later, in a `.env`.
  const env = { ANTHROPIC_API_KEY: undefined, ANTHROPIC_BASE_URL: undefined };
  const [studio, browser] = await Promise.all([openStudio([], { cwd, env }), ordinaryBrowser()]);
  ui = await studioPage(browser, studio.url);
});
afterEach(() => expect(ui.errors).toEqual([]));

test('a video is made from a script, and follows its files', async () => {
  const script = join(
    folderWith({ 'The tide comes in.md': '---\naspect: 1:1\n---\nThe tide comes in.' }),
    'The tide comes in.md',
  );
  await ui.named('Open a file');
  await (await ui.page.$('input[type=file]')).uploadFile(script);
  await ui.click('Make video');
  await ui.sees('.making', 'Making your video');
  await ui.sees('.words', 'tide');
  await ui.gone('.activity .spinner');
  await ui.sees('.top-bar', '1080 × 1080');
  patch('video.json', { width: 320, height: 180, fps: 4 });
  writeFileSync(path('design/scene-0.json'), JSON.stringify(designWith('High tide')));
  await ui.sees('.top-bar', '320 × 180');
  await settled({ text: 'High tide' });
});

test('a listed project opens with its waveform, words and cues, and plays its sound', async () => {
  await ui.click('Projects');
  await ui.sees('.projects', '1 scene');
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
  await ui.page.keyboard.type('Low ');
  // The typing outlasts a reload.
  const { elements } = JSON.parse(read('design/scene-0.json'));
  patch('design/scene-0.json', { elements: [elements[0], { ...elements[1], x: 260 }] });
  await ui.until(async () => (await ui.shown('[data-id=moon]')).inFrame.x === 260);
  await ui.page.keyboard.type('<tide> 1\n');
  await ui.click('Apply my edit');
  await settled({ text: 'Low <tide> 1' });
  await ui.press('Control+z');
  await settled({ text: 'High tide' });
  await ui.press('Control+Shift+z');
  await settled({ text: 'Low <tide> 1' });

  await ui.press('Escape');
  await ui.tabTo('[role=tree]');
  await ui.press('Home', 'Alt+Shift+ArrowLeft', 'Alt+ArrowUp');
  await settled({ x: 110, y: 99 });
});

test("it asks before an edit would lose the user's code, or go over a change on disk", async () => {
  const source = read('scenes/Scene0.tsx');
  appendFileSync(path('scenes/Scene0.tsx'), '// Mine.\n');
  await ui.click('Scene');
  await ui.sees('.panel', 'Your own code');
  await drag(10, 0);
  await ui.sees('dialog', 'Replace this scene’s code?');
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

  await ui.sees('.panel', 'Revising needs a model');
  const settings = Object.entries(model.env).map(([name, value]) => `${name}=${value}\n`);
  writeFileSync(join(cwd, '.env'), settings.join(''));
  patch(projectFiles.ledger, { agents: { provider: 'anthropic', quality: 'draft' } });
  await ui.page.reload();
  await ui.fill('Revise', 'Call it a spring tide');
  await ui.press('Control+Enter');
  await ui.click('Replace');
  await ui.until(async () => (await ui.shown(TITLE)).text === 'Spring tide');
  expect(JSON.stringify(model.requests[0].messages)).toContain('Call it a spring tide');
});
