import { beforeAll, describe, expect, test } from 'vitest';
import type { Composition } from '../formats/composition.ts';
import { type Finding, findingSchema } from '../formats/report.ts';
import { errorCases } from './support/check-cases/error-cases.ts';
import { sceneSource } from './support/check-cases/parts.ts';
import { warningCases } from './support/check-cases/warning-cases.ts';
import { folderWith, loneScene, openSession } from './support/scenes.ts';

const checkCases = [...errorCases, ...warningCases];

const root = folderWith(Object.fromEntries(checkCases.map(({ jsx }, index) => [`S${index}.tsx`, sceneSource(jsx)])));
const SLOT_MS = 6000;
const composition: Composition = loneScene(root, '', 0, {
  width: 1920,
  height: 1080,
  scenes: checkCases.map(({ durationMs = 750 }, index) => ({
    file: `S${index}.tsx`,
    startMs: index * SLOT_MS,
    durationMs,
    words: [],
  })),
});

const rulesOf = (findings: Finding[], scene: number): string[] =>
  findings
    .filter((found) => found.scene === scene)
    .map(({ rule, severity }) => rule + (severity === 'error' ? '' : '?'));
const sceneOf = (name: string): number => checkCases.findIndex((each) => each.name === name);

let findings: Finding[];
beforeAll(async () => {
  findings = await openSession().check(composition);
}, 400_000);

test.each(checkCases.map((each, scene) => ({ ...each, scene })))('$name: $raises', ({ raises, scene }) => {
  const messages = findings.filter((found) => found.scene === scene).map(({ message }) => message);
  expect(rulesOf(findings, scene), messages.join('\n')).toEqual(raises);
});

describe('a finding', () => {
  const findingOf = (name: string) => findings.find(({ scene }) => scene === sceneOf(name)) as Finding;

  test('has the stored shape, and a fix', () => {
    for (const finding of findings) expect(findingSchema.parse(finding).fix).toMatch(/\w/);
  });

  test('names the element, and boxes its ink', () => {
    const { element, box } = findingOf('text across the right edge');
    expect(element).toBe('div "Photosynthesis"');
    expect(box?.x).toBeGreaterThan(1700);
    expect(box?.x).toBeLessThan(1710);
    // The line box is 90 px high.
    expect(box?.height).toBeLessThan(62);
  });

  test('has the time in the video, and how long the fault lasted', () => {
    const { scene, timeMs, durationMs } = findingOf('a fault that holds a second between two moves');
    expect((timeMs ?? 0) - scene * SLOT_MS).toBeGreaterThan(700);
    expect((timeMs ?? 0) - scene * SLOT_MS).toBeLessThan(1700);
    expect(Math.abs((durationMs ?? 0) - 1000)).toBeLessThan(300);
  });

  test('has a fix that removes it', async () => {
    const leftPx = Number(/left by (\d+) px/.exec(findingOf('text across the right edge').fix ?? '')?.[1]);
    const downPx = Number(/down by (\d+) px/.exec(findingOf('two labels on each other').fix ?? '')?.[1]);
    const jsx = `<div className="absolute whitespace-nowrap" style={{ left: ${1700 - leftPx}, top: 480 }}>Photosynthesis</div>
      <div className="absolute left-[760px] top-[480px]">Evaporation</div>
      <div className="absolute left-[820px]" style={{ top: ${495 + downPx} }}>Condensation</div>`;
    const mended = loneScene(folderWith({ 'S.tsx': sceneSource(jsx) }), 'S.tsx', 750, { width: 1920, height: 1080 });
    expect(leftPx + downPx).toBeGreaterThan(0);
    expect(await openSession().check(mended)).toEqual([]);
  });
});

test('screenshots lead to the same findings', async () => {
  const names = ['a box on half a label', 'white on a pale sibling', 'bright gradient text', 'an empty canvas'];
  const scenes = names.map(sceneOf);
  const found = await openSession({ capture: 'screenshot' }).check(composition, { scenes });
  expect(scenes.map((scene) => rulesOf(found, scene))).toEqual(scenes.map((scene) => checkCases[scene]?.raises));
}, 120_000);
