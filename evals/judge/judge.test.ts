import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { PNG } from 'pngjs';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { CRITERIA } from '../../formats/judgement.ts';
import { openModels } from '../../pipeline/models/open-models.ts';
import { ProjectFolder } from '../../pipeline/project/project-folder.ts';
import type { SeenRequest } from '../../tests/support/model-servers.ts';
import { greyPng, serveModel, temporaryFolder } from '../../tests/support/model-servers-fixture.ts';
import { collectExhibit, frameTimes } from './exhibit.ts';
import { chooseJudge, judgeProject } from './judge-project.ts';
import { quizVideo } from './quiz-video.ts';

const RUBRIC = Object.fromEntries(CRITERIA.map((name, index) => [name, { reason: `On ${name}.`, rating: index + 1 }]));
const QUIZ = {
  questions: [1, 2, 3, 4, 5].map((n) => ({ question: `Question ${n}?`, right: `true ${n}`, wrong: ['x', 'y', 'z'] })),
};

/** Knows every answer with the pictures, and only the first without. */
function replyTo(label: string, text: string): string {
  if (label.startsWith('judge-rubric')) return JSON.stringify(RUBRIC);
  if (label === 'judge-quiz') return JSON.stringify(QUIZ);
  const pattern = label.endsWith('pictures') ? /([A-D])\. true/g : /([A-D])\. (?:true 1|x(?![\s\S]*Question 2))/g;
  return JSON.stringify({ answers: Array.from(text.matchAll(pattern), ([, letter]) => letter) });
}
const script = ({ label, messages }: SeenRequest) => replyTo(label, messages[0].text);

const original = new ProjectFolder(mkdtempSync(join(tmpdir(), 'scenewright-judge-')));
afterAll(() => rmSync(original.root, { recursive: true, force: true }));

// One red scene, with captions on. Its frames are taken once, and each copy finds them in its cache.
beforeAll(async () => {
  const folder = original;
  const scenes = [{ file: 'Scene0.tsx', startMs: 0, durationMs: 1000, narration: 'words.json' }];
  const words = ['Zebras', 'gallop.'].map((text, index) => ({ text, startMs: index * 500, endMs: index * 500 + 500 }));
  folder.write(
    'video.json',
    JSON.stringify({ width: 1280, height: 128, fps: 4, style: 'minimal', captions: true, scenes }),
  );
  folder.write('words.json', JSON.stringify({ voice: 'none', durationMs: 1000, words }));
  folder.write(
    'Scene0.tsx',
    'export default () => <div style={{ position: "absolute", inset: 0, background: "red" }} />;',
  );
  await collectExhibit(folder, {}, {});
});

function smallProject(): ProjectFolder {
  const copy = temporaryFolder();
  cpSync(original.root, copy, { recursive: true });
  return new ProjectFolder(copy);
}

test('each call sees only what it should, and a bad reply is repaired', async () => {
  const { provider, requests } = await serveModel('anthropic', (request) =>
    request.label === 'judge-rubric'
      ? JSON.stringify({ ...RUBRIC, layout: { reason: '', rating: 9 } })
      : script(request),
  );
  const folder = smallProject();
  const judgement = await judgeProject(folder, { provider }, {}, {});
  expect(judgement).toMatchObject({ label: 'model judgement', rubric: RUBRIC, problems: [] });
  expect(judgement.quiz).toMatchObject({ rightFromPictures: 5, rightWithoutVideo: 1 });
  expect(new Set(judgement.quiz.questions.map(({ answer }) => answer)).size).toBeGreaterThan(1);

  const seen = requests.map(({ label, messages: [{ text, images }] }) => [
    label,
    [images.length, text.includes('Zebras gallop.')],
  ]);
  expect(Object.fromEntries(seen)).toEqual({
    'judge-rubric': [1, true],
    'judge-rubric-repair-1': [1, true],
    'judge-quiz': [0, true],
    'judge-answers-pictures': [1, false],
    'judge-answers-no-video': [0, false],
  });
  const frame = PNG.sync.read(requests.find(({ label }) => label.endsWith('pictures')).messages[0].images[0]);
  expect(frame.width).toBe(960);
  expect(
    frame.data.every((level, at) => Math.abs(level - [255, 0, 0, 255][at % 4]) < 8),
    'no captions',
  ).toBe(true);
  expect(folder.has('calls'), "the judge is no part of the video's cost").toBe(false);
});

test('a part that the model refuses is reported, and the other stands', async () => {
  const { provider } = await serveModel('openai', (request) =>
    request.label === 'judge-rubric' ? { text: 'No.', stop: 'refusal' } : script(request),
  );
  const judgement = await judgeProject(smallProject(), { provider }, {}, {});
  expect(judgement).toMatchObject({ rubric: null, quiz: { rightFromPictures: 5 } });
  expect(judgement.problems).toEqual([expect.stringContaining('judge-rubric got no usable reply')]);
});

test('with files, it takes two rounds of two requests, and an edited scene is seen again', async () => {
  const folder = smallProject();
  const judge = () => judgeProject(folder, { provider: { name: 'files' } }, {}, {});
  for (const _ of [1, 2]) {
    const { code, place } = await judge().catch((error) => error);
    expect([code, place.requests.length]).toEqual(['awaiting-reply', 2]);
    for (const { request, reply } of place.requests) {
      writeFileSync(reply, replyTo(/(judge-[\w-]+)\.md$/.exec(request)[1], readFileSync(request, 'utf8')));
    }
  }
  expect(await judge()).toMatchObject({ model: 'files', rubric: RUBRIC, quiz: { rightFromPictures: 5 } });

  folder.write('Scene0.tsx', 'export default () => <h1>Edited</h1>;');
  const { place } = await judge().catch((error) => error);
  expect(place.requests.map(({ request }) => basename(request)).sort()).toEqual([
    'judge-answers-pictures.md',
    'judge-rubric.md',
  ]);
});

test('a model that cannot see gets no marks for the pictures', async () => {
  const { provider, folder } = await serveModel('openai', (request) =>
    request.messages[0].images.length > 0
      ? { status: 400, message: 'This model does not support image input.' }
      : script(request),
  );
  const exhibit = { id: 'a', frames: [{ timeMs: 0, png: greyPng(16, 16), words: 'Zebras gallop.' }] };
  const quiz = quizVideo(openModels({ provider, folder }).agents.critic, exhibit, {});
  await expect(quiz).rejects.toThrow(/judge-answers-pictures got no usable reply/);
});

test("the judge's flags outrank the maker's", async () => {
  const { server } = await serveModel('openai', script);
  expect(() => chooseJudge({}, { provider: 'builtin' }, {})).toThrow(/--judge needs a model/);
  for (const [name, value] of Object.entries(server.env)) vi.stubEnv(name, value);
  const maker = { provider: 'openai', model: 'maker' } as const;
  expect(chooseJudge({}, maker, {}).model).toBe('maker');
  expect(chooseJudge({ model: 'maker', judgeModel: 'other' }, maker, {}).model).toBe('other');
  expect(chooseJudge({ judgeProvider: 'files' }, maker, {}).provider.name).toBe('files');
  expect(chooseJudge({ provider: 'builtin' }, { provider: 'builtin' }, {}).provider.name).toBe('openai');
});

test('frames end each scene before its transition, and are at most twenty', () => {
  const scenes = (count: number) =>
    Array.from({ length: count }, (_, at) => ({ startMs: at * 7000, durationMs: 7500 }));
  expect(frameTimes({ scenes: scenes(2), fps: 10 })).toEqual([3450, 6900, 10_700, 14_400]);
  const many = frameTimes({ scenes: scenes(50), fps: 10 });
  expect([new Set(many).size, many.at(-1)]).toEqual([20, 350_400]);
});
