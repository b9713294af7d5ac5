import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { formatEvaluation } from '../../apps/cli/format-evaluation.ts';
import { type Evaluation, evaluationSchema, type PartName } from '../../formats/evaluation.ts';
import { evaluate } from '../../index.ts';
import { hashContent } from '../../pipeline/files/hash.ts';
import { folderWith, openSession } from '../../tests/support/scenes.ts';
import { EVERY_SCENE, fiveScenes, type Spoils } from './fixtures/five-scenes.ts';
import { scoreProject } from './score-project.ts';

const session = openSession();
const scoreFiles = (files: Record<string, string | Uint8Array>) => scoreProject(folderWith(files), { session });
const scores = new Map<string, Evaluation>();

async function score(spoils: Spoils = {}): Promise<Evaluation> {
  const key = JSON.stringify(spoils);
  const evaluation = scores.get(key) ?? (await scoreFiles(fiveScenes(spoils)));
  scores.set(key, evaluation);
  return evaluation;
}

let good: Evaluation;
beforeAll(async () => {
  good = await score();
});

test('a good project of unmarked scenes scores well, with each entrance timed to the frame', () => {
  expect(evaluationSchema.parse(good)).toEqual(good);
  expect(good.score).toBeGreaterThan(85);
  expect(good.figures).toMatchObject({ checkErrors: 0, textOnlyShare: 0, entrances: 15, entrancesOnTimeShare: 1 });
  for (const { offsetMs } of good.scenes.flatMap(({ entrances }) => entrances)) {
    expect(Math.abs(offsetMs)).toBeLessThan(1000 / 12);
  }
  expect(Math.abs((good.parts.sound.measures.lufs ?? 0) + 16)).toBeLessThan(1);
});

test.each<[string, PartName, Spoils, RegExp]>([
  ['text that overlaps for 1.5 s in one scene', 'soundness', { overlap: [4] }, /text-overlap/],
  ['cues that are 2 s late', 'sync', { late: EVERY_SCENE }, /comes in 2\.\d s after the word/],
  ['text cards in place of pictures', 'showing', { cards: EVERY_SCENE }, /only text.* 100% of it repeats/],
  ['one text card', 'showing', { cards: [2] }, /only text/],
  ['one frozen scene', 'composition', { frozen: [2] }, /Nothing new happens for 6\.0 s/],
  ['scenes shuffled against the narration', 'sync', { shuffled: true }, /key terms are not shown/],
  ['silent audio', 'sound', { silent: EVERY_SCENE }, /is silent/],
  ['one silent scene', 'sound', { silent: [3] }, /words can't be heard/],
  ['a scene that throws', 'soundness', { broken: [0] }, /runtime-error/],
])('%s lowers %s and the total by 5 points', async (_, part, spoils, advice) => {
  const spoiled = await score(spoils);
  expect(good.parts[part].score - spoiled.parts[part].score).toBeGreaterThanOrEqual(5);
  expect(good.score - spoiled.score).toBeGreaterThanOrEqual(5);
  const own = spoiled.advice.filter((each) => each.part === part);
  expect(own.map(({ message }) => message).join('\n')).toMatch(advice);
});

test.each<[string, Spoils]>([
  ['a good scene', {}],
  ['a frozen scene', { frozen: [2] }],
  ['a text card', { cards: [2] }],
])('idle decoration does not raise the score of %s', async (_, spoils) => {
  const [plain, decorated] = [await score(spoils), await score({ ...spoils, decorated: [2] })];
  expect(decorated.score).toBeLessThanOrEqual(plain.score);
  // A finding about the decoration must not be what holds the score down.
  for (const part of ['sync', 'showing', 'composition'] as const)
    expect(decorated.parts[part]).toEqual(plain.parts[part]);
});

test('sound that is too loud is heard to clip', async () => {
  const tracks = JSON.parse(`${fiveScenes({}, 4)['video.json']}`);
  const video = JSON.stringify({ ...tracks, audio: [...tracks.audio, ...tracks.audio] });
  const { parts } = await scoreFiles({ ...fiveScenes(), 'video.json': video });
  expect(parts.sound.measures.clippedShare).toBeGreaterThan(0.5);
  expect(parts.sound.score).toBeLessThan(20);
});

test('the files count as they now stand, whatever the ledger, the report and the video say', async () => {
  const [files, file] = [fiveScenes(), 'scenes/Scene4.jsx'];
  const written = [{ hash: hashContent(files[file] ?? ''), inputs: {}, fallback: 'The coder failed.', repairs: 2 }];
  const ledger = JSON.stringify({ files: { [file]: { written } } });
  const root = folderWith({ ...files, 'ledger.json': ledger, 'report.json': '{', 'video.mp4': 'old' });
  const before = await scoreProject(root, { session });
  expect(before.figures).toMatchObject({ withoutFallbackShare: 0.8, checkErrors: 0 });
  expect(before.cost).toMatchObject({ repairs: 2, firstTryShare: 0, wallMs: null });
  expect(before.parts.soundness.score).toBeLessThan(good.parts.soundness.score);

  writeFileSync(join(root, file), fiveScenes({ overlap: [4] })[file] ?? '');
  const after = await scoreProject(root, { session });
  expect(after.figures).toMatchObject({ withoutFallbackShare: 1, checkErrors: 1 });
  expect(formatEvaluation(after)).toMatch(/soundness +\d+ {2}1 error.*\n1\. soundness, scene 4 at .*\n {3}Fix: /s);
});

describe('evaluate refuses', () => {
  const root = folderWith({ 'Scene.tsx': '', 'empty/notes.txt': '' });
  test.each([
    ['Scene.tsx', 'not-a-project'],
    ['empty', 'not-a-project'],
    ['absent', 'missing-file'],
  ])('%s', (name, code) => expect(evaluate({ input: join(root, name) })).rejects.toMatchObject({ code }));
});
