import { beforeAll, expect, test } from 'vitest';
import { lintScene } from '../agents/lint/lint-scene.ts';
import { parseArguments } from '../apps/cli/parse-arguments.ts';
import { findCue } from '../design/find-cue.ts';
import { typeErrorsIn } from '../design/fixtures/type-errors.ts';
import { assetManifestSchema } from '../formats/asset-manifest.ts';
import { directionSchema } from '../formats/direction.ts';
import type { Finding } from '../formats/report.ts';
import { designFindings } from '../pipeline/check/design-findings.ts';
import { make } from '../pipeline/operations/make.ts';
import { ProjectFolder } from '../pipeline/project/project-folder.ts';
import { readComposition } from '../pipeline/project/read-composition.ts';
import { parseScript } from '../pipeline/script/parse-script.ts';
import { folderWith, openSession } from './support/scenes.ts';
import { exampleProject, readSkillExamples, type SkillExample } from './support/skill-examples.ts';

const examples = readSkillExamples();
const ofKind = (...kinds: string[]) => examples.filter(({ kind }) => kinds.includes(kind));
const shown = ofKind('design', 'tsx', 'svg');
const findings = new Map<SkillExample, Finding[]>();

beforeAll(async () => {
  const session = openSession();
  for (const size of new Map(shown.map(({ size }) => [JSON.stringify(size), size])).values()) {
    const scenes = shown.filter((example) => JSON.stringify(example.size) === JSON.stringify(size));
    const input = folderWith(exampleProject(scenes, examples));
    await make({ input, size, fps: 6, provider: 'builtin', voice: 'none', until: 'scenes' });
    const composition = readComposition(new ProjectFolder(input));
    const measured = await session.check(composition, { scenes: [...scenes.keys()] }, {});
    for (const [index, example] of scenes.entries()) {
      const designed = await designFindings(composition, index);
      findings.set(example, [...designed, ...measured.filter(({ scene }) => scene === index)]);
    }
  }
});

test('every example is of a kind that is tested here, and every kind has one', () => {
  expect(new Set(examples.map(({ kind }) => kind))).toEqual(
    new Set(['design', 'tsx', 'svg', 'direction', 'manifest', 'markdown', 'sh']),
  );
});

test.each(shown.filter(({ isBad }) => !isBad))('the good example at $place raises no finding', (example) => {
  expect(findings.get(example)).toEqual([]);
});

test.each(shown.filter(({ isBad }) => isBad))('the bad example at $place raises what it claims', (example) => {
  expect(new Set(findings.get(example)?.map(({ rule }) => rule))).toEqual(new Set(example.claims));
});

test('scene code passes the lint and the type checker', async () => {
  expect(ofKind('tsx').flatMap(({ code }) => lintScene(code))).toEqual([]);
  expect(await typeErrorsIn(ofKind('tsx').map(({ code }) => code))).toBe('');
});

test('scripts are read whole, manifests are valid, and beats fall on spoken words', () => {
  for (const { code, place } of ofKind('markdown')) expect(parseScript(code, place).omitted).toEqual([]);
  for (const { code } of ofKind('manifest'))
    expect(assetManifestSchema.safeParse(JSON.parse(code)).error).toBeUndefined();
  const scenes = ofKind('direction').flatMap(({ code }) => directionSchema.parse(JSON.parse(code)).scenes);
  for (const { narration, beats } of scenes) {
    const words = narration.split(' ').map((text, index) => ({ text, startMs: index, endMs: index + 1 }));
    expect(beats.filter(({ at }) => findCue(at, words) === undefined)).toEqual([]);
  }
});

test('the command line accepts every command', () => {
  for (const line of ofKind('sh').flatMap(({ code }) => code.trim().split('\n'))) {
    expect(line).toMatch(/^npx scenewright /);
    expect(parseArguments(line.split(' ').slice(2)), line).toHaveProperty('command');
  }
});
