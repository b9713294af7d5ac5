import { describe, expect, test } from 'vitest';
import { keysIn, spokenTerms } from '../../agents/terms.ts';
import type { SeenState, SeenThing } from '../../formats/observation.ts';
import type { Evidence } from './evidence.ts';
import { scoreEvidence } from './score-evidence.ts';

const SCENE_MS = 8000;
const wordsOf = (says: string) =>
  says.split(' ').map((text, index) => ({ text, startMs: 500 * index, endMs: 500 * (index + 1) }));

type Pose = [fromMs: number, left: number, top: number, width: number, height: number, text?: string];

function thing(kind: SeenThing['kind'], poses: Pose[], more: Partial<SeenThing> = {}): SeenThing {
  const states = poses.map(([fromMs, left, top, width, height, text], index): SeenState => {
    const toMs = poses[index + 1]?.[0] ?? SCENE_MS;
    return { fromMs, toMs, left, top, right: left + width, bottom: top + height, opacity: 1, look: 0, text };
  });
  return { kind, names: [], isBoxy: true, enteredMs: poses[0]?.[0] ?? 0, unrest: 0, deforms: false, states, ...more };
}

const label = (text: string, fromMs = 0, left = 800) => thing('text', [[fromMs, left, 700, 300, 60, text]]);

function scoreOf(things: SeenThing[], says = 'A bee finds twelve flowers near the hive', more: Partial<Evidence> = {}) {
  return scoreEvidence({
    size: { width: 1920, height: 1080 },
    language: 'en',
    findings: [],
    sound: { lufs: -16, clipped: [], silences: [], speech: [{ fromMs: 0, toMs: SCENE_MS }] },
    scenes: [{ file: 'Scene0.tsx', startMs: 0, durationMs: SCENE_MS, words: wordsOf(says), things }],
    ...more,
  });
}

describe('beside a label', () => {
  const icon: Pose = [0, 800, 380, 300, 300];
  const bobbing = Array.from({ length: 48 }, (_, step): Pose => [step * 166, 800, 380 + 20 * Math.sin(step), 300, 300]);
  test.each<[string, SeenThing[]]>([
    ['an icon that never changes', [thing('icon', [icon])]],
    ['an icon that bobs', [thing('icon', bobbing, { unrest: 1, names: ['bee'] })]],
    ['an icon that pulses', [thing('icon', [icon, [3000, 770, 350, 360, 360], [3300, 800, 380, 300, 300]])]],
    [
      'an icon that makes room',
      [thing('icon', [icon, [3000, 400, 380, 300, 300]]), thing('icon', [[3100, 1000, 380, 300, 300]])],
    ],
    ['an icon in a round badge', [thing('icon', [icon]), thing('shape', [[0, 650, 230, 600, 600]], { isBoxy: false })]],
    [
      'a card, a rule and a bullet',
      [
        thing('shape', [[0, 500, 400, 900, 500]]),
        thing('shape', [[0, 800, 770, 300, 6]]),
        thing('shape', [[0, 750, 715, 30, 30]]),
      ],
    ],
    ['a blob in a corner', [thing('shape', [[0, -100, -100, 500, 500]], { isBoxy: false })]],
    ['a formula that never changes', [thing('typeset', [[0, 700, 400, 500, 100, 'a^2']])]],
  ])('%s leaves only text', (_, things) => {
    expect(scoreOf([label('Bee'), ...things]).figures.textOnlyShare).toBe(1);
  });

  test.each<[string, SeenThing[]]>([
    ['an icon that travels', [thing('icon', [icon, [3000, 1400, 380, 300, 300]])]],
    ['a bar', [thing('shape', [[0, 880, 300, 140, 380]])]],
    ['a photograph', [thing('image', [[0, 500, 100, 900, 550]])]],
    ['a line to another label', [label('Hive', 0, 1500), thing('line', [[0, 1110, 728, 380, 4]])]],
  ])('%s is a picture', (_, things) => {
    expect(scoreOf([label('Bee'), ...things]).figures.textOnlyShare).toBe(0);
  });
});

describe('entrances', () => {
  const offsets = (things: SeenThing[]) =>
    scoreOf(things).scenes[0]?.entrances.map(({ word, offsetMs }) => [word, offsetMs]);

  test('are timed against the word that names them, early or late', () => {
    const things = [label('Bees', 800), label('12', 1100), label('Hive', 3801), label('Summary', 5000)];
    expect(offsets(things)).toEqual([
      ['bee', 300],
      ['twelve', -400],
      ['hive', 301],
    ]);
    expect(scoreOf(things).figures).toMatchObject({ entrances: 3, entrancesOnTime: 1 });
  });

  test('count once for a crowd and its label, and not for the setting or an axis', () => {
    const flowers = [0, 1, 2, 3].map((n) =>
      thing('icon', [[2000 + 200 * n, 200 * n, 0, 90, 90]], { names: [`flower-${n}`] }),
    );
    const axis = ['4', '8', '12', '16'].map((text) => label(text, 5000));
    expect(offsets([label('Hive'), ...flowers, label('Flowers', 2050), ...axis])).toEqual([['flowers', 0]]);
  });

  test('of letters are timed against the symbol, and not the article', () => {
    const { scenes } = scoreOf([label('a²', 2500), label('b²', 3600)], 'Draw a triangle with sides a and b');
    expect(scenes[0]?.entrances.map(({ offsetMs }) => offsetMs)).toEqual([0, 100]);
  });

  test('begin, for a counter, when it starts to count', () => {
    const counter = thing(
      'text',
      ['0', '5', '11', '12'].map((text, n): Pose => [1500 + 200 * n, 0, 0, 90, 90, text]),
    );
    expect(offsets([counter])).toEqual([['twelve', 0]]);
  });
});

test.each([
  ['two million batteries', '2,000,000 Battery', 'en'],
  ["the Moon's twenty-five orbits", 'moon: 25 orbit', 'en'],
  ['électrons', 'Electron', 'fr'],
  ['太陽 の 光線', '太陽の光線', 'ja'],
])('the key terms of "%s" are shown by "%s"', (said, shown, language) => {
  const terms = spokenTerms(wordsOf(said), language).filter(({ isKey }) => isKey);
  expect(terms.map(({ key }) => key).sort()).toEqual(keysIn(shown).sort());
});

test('a video of half the length asked for loses points for sound and file', () => {
  const scores = [8000, 16_000].map((requestedMs) => scoreOf([], undefined, { requestedMs }).parts.sound.score);
  expect(scores[0]).toBe(100);
  expect(scores[1]).toBeLessThan(60);
});
