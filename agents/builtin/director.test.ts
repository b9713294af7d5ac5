import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { findCue } from '../../design/find-cue.ts';
import { directionSchema } from '../../formats/direction.ts';
import { parseScript } from '../../pipeline/script/parse-script.ts';
import { verifyNarration } from '../verify-narration.ts';
import { speakingTimeMs } from './director/speaking-time.ts';
import { splitSentences } from './director/split-sentences.ts';
import { builtinDirector } from './director.ts';

/** Directs a script, and checks what must hold for every direction. */
async function direct(text: string) {
  const script = parseScript(text, 'script.md');
  const { scenes } = directionSchema.parse(await builtinDirector.run({ script, name: 'script' }, {}));
  expect(verifyNarration(script, scenes)).toBeUndefined();
  for (const { narration, beats, material, minDurationMs } of scenes) {
    const words = narration.split(/\s+/).map((text, at) => ({ text, startMs: at, endMs: at + 1 }));
    for (const beat of beats) expect(findCue(beat.at, words)).toBeDefined();
    expect(speakingTimeMs(narration)).toBeLessThan(16_500);
    if (!narration) expect(minDurationMs).toBeGreaterThanOrEqual(2500);
    const pictures = material.filter(({ kind }) => !/visual|on-screen|emphasis/.test(kind));
    expect(pictures.length).toBeLessThanOrEqual(pictures.every(({ kind }) => kind === 'code') ? 2 : 1);
  }
  const parts = (blocks: { kind: string }[]) =>
    blocks.flatMap((block) => {
      if ('items' in block) return (block.items as string[]).map((item) => item.replace(/^\d+\. /, ''));
      if ('rows' in block) return (block.rows as string[][]).map(String);
      return block.kind === 'narration' ? [] : [JSON.stringify(Object.entries(block).sort())];
    });
  expect(new Set(parts(scenes.flatMap((scene) => scene.material)))).toEqual(
    new Set(parts(script.sections.flatMap((section) => section.blocks))),
  );
  return scenes;
}

const example = (name: string) => readFileSync(new URL(`../../examples/scripts/${name}`, import.meta.url), 'utf8');
const kinds = (scene: { material: { kind: string }[] }) => scene.material.map(({ kind }) => kind).join(' ');

it.each(['bees.txt', 'caching.md', 'shot-list.txt', 'two-column.md'])('cuts %s into 4–15 s scenes', async (name) => {
  for (const scene of await direct(example(name))) {
    const lengthMs = Math.max(speakingTimeMs(scene.narration) + 900, scene.minDurationMs ?? 0);
    expect(lengthMs).toBeGreaterThanOrEqual(4000);
    expect(lengthMs).toBeLessThanOrEqual(15_000);
  }
});

it('shows a formula with the sentence that it was written in', async () => {
  const scenes = await direct(
    'We will look at 2 laws today, and each of them changed how people think about the world around them. ' +
      'Einstein found that $E = mc^2$ holds for all matter. A circle has the area $A = \\pi r^2$ at any size.\n\n' +
      'Both are now taught in every school.',
  );
  const narrationWith = (tex: string) =>
    scenes.find(({ material }) => material.some((one) => one.kind === 'math' && one.tex === tex))?.narration;
  expect(narrationWith('E = mc^2')).toContain('Einstein');
  expect(narrationWith('A = \\pi r^2')).toContain('circle');
});

it('looks for a long formula in a sentence without hanging', async () => {
  expect(await direct(`Say ${'a '.repeat(34)}now.\n\n$$${String.raw`a \cdot `.repeat(17)}a = 1$$`)).toHaveLength(1);
});

it('gives each heading to its first scene, and each picture a scene', async () => {
  expect((await direct(example('caching.md'))).map((scene) => [scene.title, kinds(scene)])).toEqual([
    ['Why a cache makes things fast', ''],
    ['The long way round', 'flow'],
    ['How slow is slow?', 'table'],
    ['Four lines of code', 'code code'],
    ['What you gain', 'math'],
    [undefined, 'emphasis'],
    ['Three things to decide', 'list'],
    [undefined, 'quote'],
  ]);
});

it('loses no heading', async () => {
  const scenes = await direct('# Water\n\n## Rain\n\nIt falls.\n\n## Ice\n\n### Glaciers\n\nThey creep.');
  expect(scenes.map(({ title }) => title)).toEqual(['Water', 'Rain', 'Ice: Glaciers']);
});

it('puts a picture with the words about it, above or below', async () => {
  const other = 'Many people have wondered about this over the years, and few of them ever found out.';
  const about = 'Rain fills the river, and in the end the river runs down to the sea.';
  for (const text of [`${other}\n\nRain -> River -> Sea\n\n${about}`, `${about}\n\nRain -> River -> Sea\n\n${other}`]) {
    const scene = (await direct(text)).find((scene) => kinds(scene) === 'flow');
    expect(scene?.narration).toBe(about);
    expect(scene?.beats.map(({ at }) => at)).toEqual(['Rain', 'river', 'sea']);
  }
});

it('follows descriptions written after their narration', async () => {
  const scenes = await direct('VO: Save early.\nVisual: a jar\n\nVO: Then wait.\nVisual: a clock');
  expect(scenes.map(({ narration, visual }) => [narration, visual])).toEqual([
    ['Save early.', 'a jar'],
    ['Then wait.', 'a clock'],
  ]);
});

it('splits a long list with its spoken items, and keeps their numbers', async () => {
  const scenes = await direct(Array.from({ length: 11 }, (_, at) => `${at + 1}. Check the next valve`).join('\n'));
  const lists = scenes.flatMap((scene) => scene.material.filter((one) => one.kind === 'list'));
  expect(lists.map(({ items }) => items.length)).toEqual(scenes.map(({ narration }) => narration.split('\n').length));
  expect(lists.at(-1)?.items.at(-1)).toBe('11. Check the next valve');
  expect(lists.every(({ items }) => items.length <= 6)).toBe(true);
});

it('shows the part of a long table whose rows are being named', async () => {
  const rows = 'Oslo Rome Lima Cairo Delhi Paris Quito Seoul Tokyo Accra'.split(' ').map((city) => `| ${city} | yes |`);
  const table = `| City | Port |\n|-|-|\n${rows.join('\n')}`;
  const scenes = await direct(
    `We begin our long tour in Oslo and Rome. We end it much later in Tokyo and Accra.\n\n${table}`,
  );
  expect(scenes.map(({ beats }) => beats.map(({ at }) => at))).toEqual([
    ['Oslo', 'Rome'],
    ['Tokyo', 'Accra'],
  ]);
});

it('merges scraps and splits a long sentence at a clause', async () => {
  expect(await direct('Yes.\n\nNo.\n\n---\n\nMaybe.\n\nWho knows?')).toHaveLength(1);
  const scenes = await direct(`${Array(8).fill('the river runs past another quiet town').join(', and ')}.`);
  expect(scenes.length).toBeGreaterThan(1);
  for (const { narration } of scenes) expect(narration).toMatch(/town[,.]$/);
});

it('finds sentence ends', () => {
  const sentences = ['Dr. Lee paid $3.50, e.g. Cash. ', 'J. K. Rowling saw Fig. 2 in the U.S. Senate. ', 'Why?'];
  expect(splitSentences(sentences.join(''), 'en').map(({ text }) => text)).toEqual(sentences);
  expect(speakingTimeMs('$1,967')).toBeGreaterThan(speakingTimeMs('one two three four five'));
});

it('cuts a language without spaces', async () => {
  const scenes = await direct('ミツバチは巣から二キロ離れた場所で花畑を見つけます。'.repeat(8));
  expect(scenes.length).toBeGreaterThan(2);
  for (const { narration } of scenes) expect(narration).toMatch(/^ミ\S+。$/);
});

it('keeps every word and every material of any script', async () => {
  const word = fc.constantFrom(
    ...'bee Hive the $1,967 e.g. Dr. 3.5 runs, stops. Why? "Go!" — (so) **big** 蜂が踊る。 a.B …'.split(' '),
  );
  const words = (maxLength: number) =>
    fc.array(word, { minLength: 1, maxLength, size: 'max' }).map((all) => `So ${all.join(' ')}`);
  const block = fc.oneof(
    words(90),
    words(8),
    words(4).map((text) => `## ${text}`),
    words(30).map((text) => `> ${text}`),
    fc.array(words(20), { minLength: 1, maxLength: 9 }).map((items) => items.map((item) => `1. ${item}`).join('\n')),
    fc.constantFrom(
      'bee -> Hive',
      '```\nx()\n```',
      '```\ny()\n```',
      '$$x^2$$',
      '---',
      '[Visual: bee]',
      '[On screen: Hive]',
    ),
    fc
      .nat(20)
      .map((count) => `| a | b |\n|-|-|\n${Array.from({ length: count }, (_, at) => `| bee | r${at} |\n`).join('')}`),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(block, { maxLength: 9 }), async (blocks) => {
      await direct([...blocks, 'Done.'].join('\n\n'));
    }),
    { seed: 11, numRuns: 250 },
  );
});
