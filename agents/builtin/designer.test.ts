import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findCue } from '../../design/find-cue.ts';
import { type Box, safeArea } from '../../design/frame-areas.ts';
import { validateDesign } from '../../design/validate-design.ts';
import { type DesignElement, designSchema } from '../../formats/design/design.ts';
import type { Material } from '../../formats/material.ts';
import type { Word } from '../../formats/narration.ts';
import { assets, type Case, design } from './fixtures/design.ts';

const SIZES = [
  { width: 1920, height: 1080 },
  { width: 1080, height: 1920 },
  { width: 1080, height: 1080 },
  { width: 640, height: 360 },
];

/** The boxes on screen once every motion that has begun by `ms` is over. */
function boxesAt(elements: DesignElement[], words: Word[], ms: number): (Box & { id: string; overlap: boolean })[] {
  const hasBegun = (timing?: Pick<NonNullable<DesignElement['enter']>, 'at'>) =>
    (findCue(timing?.at ?? 0, words) ?? 0) <= ms;
  const held = new Set(elements.flatMap((element) => (element.type === 'group' ? element.children : [])));
  return elements.flatMap((element) => {
    if (/^(connector|path)$/.test(element.type) || held.has(element.id) || !hasBegun(element.enter)) return [];
    if (element.exit && hasBegun(element.exit)) return [];
    // Where a traveller is, only the browser can say: evals/matrix checks those.
    if (element.actions?.some((action) => action.do === 'follow' && hasBegun(action))) return [];
    const { id, x = 0, y = 0, width = 0, height = 0 } = element;
    const box = { id, x, y, width, height, overlap: 'overlap' in element && element.overlap === true };
    for (const action of element.actions?.filter(hasBegun) ?? []) {
      if (action.do === 'move') Object.assign(box, action.to);
      if (action.do === 'scale') Object.assign(box, { width: width * action.to, height: height * action.to });
    }
    return [box];
  });
}

describe('prose', () => {
  test('joins things by the words between them, each on its word', async () => {
    const { all, icons } = await design('In the spring, hungry wolves chase the deer for days on end.');
    expect(icons).toEqual(['wolf', 'deer']);
    expect(all('connector')).toMatchObject([{ from: 'wolf', to: 'deer', label: 'chase' }]);
    expect(all('icon').map(({ enter }) => enter?.at)).toEqual([0, 'deer']);
  });

  test('brings the things of a series in on their words, at the end of a scene or before another picture', async () => {
    for (const more of ['', ' Much later, hungry wolves chase the deer.']) {
      const { all, words } = await design(`Ships carry tea, rice and salt.${more}`);
      for (const name of ['tea', 'rice', 'salt']) {
        const at = all('icon').find(({ id }) => id === name)?.enter?.at ?? 0;
        expect(Math.abs((findCue(at, words) ?? 0) - (findCue(name, words) ?? 0)), name).toBeLessThanOrEqual(80);
      }
    }
  });

  test('ties a verb to its subject, and never to the first of two objects', async () => {
    const { all } = await design('A farmer in Peru grew a potato.');
    expect(all('connector')).toMatchObject([{ from: 'farmer', to: 'potato', label: 'grew' }]);
    expect((await design('The teacher gave the student a book.')).all('connector')).toEqual([]);
  });

  test('numbers steps', async () => {
    const { all, texts } = await design('First, chop the onion. Then add the rice. Finally, pour the milk.');
    expect(texts).toEqual(['Chop the onion', 'Add the rice', 'Pour the milk']);
    expect(all('shape').map(({ label }) => label)).toEqual(['1', '2', '3']);
  });

  test('crosses out what is denied, and keeps the "not" of a label', async () => {
    expect((await design('They had no car, and no phone.')).icons).toEqual([
      'automobile',
      'ban',
      'mobile-phone',
      'ban',
    ]);
    expect((await design("Penguins don't fly.")).texts).toEqual(["Penguins don't fly"]);
  });

  test.each([
    ['It weighs 2.5 million tonnes.', { value: 2.5, suffix: ' million' }],
    ['The trip takes two hundred and forty days.', { value: 240 }],
    ['A ticket costs more than $1,200.', { value: 1200, prefix: '>$' }],
    ['A ticket costs at least $20.', { value: 20, prefix: 'at least $' }],
    ['A ticket costs no more than $20.', { value: 20, prefix: 'up to $' }],
    ['It weighs two and a half million tonnes.', { value: 2.5, decimals: 1, suffix: ' million' }],
    ['The hotel gives each room 300 towels.', { value: 300 }],
    ['Forty-two percent agreed.', { value: 42, suffix: '%' }],
  ])('counts up in "%s"', async (narration, counter) => {
    expect((await design(narration)).all('counter')).toMatchObject([counter]);
  });

  test.each([
    ['The server listens on port 8080.', 'port 8080'],
    ['The browser gets error 404.', 'error 404'],
  ])('takes the number in "%s" for a name', async (narration, name) => {
    const { all } = await design(narration);
    expect(all('counter')).toEqual([]);
    expect(JSON.stringify([...all('text'), ...all('icon')]).toLowerCase()).toContain(name);
  });

  test.each([
    'It ended in 1945.',
    'It rose two point five degrees.',
    'About two thirds agreed.',
    'It drops to minus forty degrees.',
    'It weighs half a million tonnes.',
    'It weighs a quarter of a million tonnes.',
    'It weighs two million three hundred thousand tonnes.',
  ])('has no counter for "%s"', async (narration) => {
    expect((await design(narration)).all('counter')).toEqual([]);
  });

  test('keeps the two ends of a range apart', async () => {
    const { all } = await design('It weighs between two hundred and three hundred tonnes, as a rule.');
    expect(all('counter').map(({ value }) => value)).toEqual([200, 300]);
  });

  test('charts figures only if they share a unit', async () => {
    const [chart] = (await design('A cat sleeps 15 hours, a dog sleeps 12 hours, and a horse sleeps 3 hours.')).all(
      'chart',
    );
    expect(chart?.series[0]?.data).toMatchObject([
      { x: 'Cat', y: 15 },
      { x: 'Dog', y: 12 },
      { x: 'Horse', y: 3 },
    ]);
    expect((await design('A scribe copies 4 pages a day. A press prints 200 pages an hour.')).all('chart')).toEqual([]);
  });

  test('shows a ratio as that many pictures', async () => {
    const pictures = (await design('Three out of ten cats hate water.')).all('icon');
    expect(pictures).toHaveLength(10);
    expect(pictures.filter(({ actions }) => actions?.some((action) => action.do === 'fade'))).toHaveLength(7);
  });

  test.each(['The farmer sold three cows in ten days.', 'They have three dogs in ten towns.'])(
    'sees no ratio in "%s"',
    async (narration) => {
      expect((await design(narration)).result.elements.map(({ id }) => id)).not.toContain('ratio');
    },
  );

  test('says so when a scene is text only', async () => {
    const { icons, notices, texts } = await design('On the other hand, that is a piece of cake for anyone who tries.');
    expect(icons).toEqual([]);
    expect(notices).toEqual([expect.stringContaining('text only')]);
    expect(Math.max(...texts.map((text) => text.split(' ').length))).toBeLessThanOrEqual(6);
  });

  test('takes no German word for an English one', async () => {
    const { icons, notices } = await design('Das Gift liegt im Boot neben dem Hut.', { language: 'de' });
    expect(icons).toEqual([]);
    expect(notices).toEqual([expect.stringContaining('English')]);
  });
});

describe('material', () => {
  const table = (header: string[], ...rows: string[][]): Case => ({ material: [{ kind: 'table', header, rows }] });

  test('a table is a chart only if its figures can share an axis', async () => {
    const charted = await design(
      'Tea is cheaper than coffee.',
      table(['Drink', 'Price'], ['Tea', '$2'], ['Coffee', '$3.50']),
    );
    expect(charted.all('chart')).toMatchObject([{ kind: 'bar', yAxis: { label: 'Price', prefix: '$' } }]);
    expect((await design('', table(['Job', 'Time'], ['A', '2 ms'], ['B', '3 min']))).all('table')).toHaveLength(1);
    expect((await design('', table(['King', 'Born'], ['A', '1491'], ['B', '1537']))).all('table')).toHaveLength(1);
  });

  test('the later part of a numbered list is numbered once, from where it left off', async () => {
    const { all, texts } = await design('Check it twice.\nSign it off.', {
      material: [{ kind: 'list', ordered: false, items: ['7. Check it twice', '8. Sign it off'] }],
    });
    expect(all('shape').map(({ label }) => label)).toEqual(['7', '8']);
    expect(texts).toEqual(['Check it twice', 'Sign it off']);
  });

  test("a point, a row and a node wait for their word, though it is the scene's last", async () => {
    const say = (options: Case) => design('First comes tea and then rice.', options);
    const list = await say({ material: [{ kind: 'list', ordered: false, items: ['Tea', 'Rice'] }] });
    expect(list.all('text').at(-1)?.enter?.at).toBe('rice');
    const rows = await say(table(['Good', 'From'], ['Tea', 'China'], ['Rice', 'India']));
    expect(rows.all('table')[0]?.rows.at(-1)?.at).toBe('rice');
    const flow = await say({ material: [{ kind: 'flow', chains: [['Tea', 'Rice']] }] });
    expect(flow.all('diagram')[0]?.nodes.at(-1)?.at).toBe('rice');
  });

  test('a formula is labelled as it is read', async () => {
    const { all } = await design('Voltage equals current times resistance.', {
      material: [{ kind: 'math', tex: 'V = IR' }],
    });
    expect(all('math')[0]?.marks?.map(({ part, label }) => `${part} ${label}`)).toEqual([
      'V Voltage',
      'I current',
      'R resistance',
    ]);
  });

  test('a description gives pictures and no text, and words for the screen stay as typed', async () => {
    const material: Material[] = [
      { kind: 'visual', text: 'a rocket above the moon' },
      { kind: 'on-screen', text: '</div>{x}' },
    ];
    const { icons, texts } = await design('Nobody had ever gone so far from home.', { material });
    expect(icons).toEqual(expect.arrayContaining(['rocket', 'full-moon']));
    expect(texts).toContain('</div>{x}');
    expect(texts.join()).not.toMatch(/rocket/i);
  });
});

describe('any direction', () => {
  const phrase = fc.constantFrom(
    ...`the dog|a server|three eggs|no water|$1,200|45%|one in five cats|in 1914|by 1969|first,|then|finally|because|but|and|so|eats|sends|doesn't need|is|to|of|she|they|hundreds of bees|bread, milk, cheese and eggs|ships carry tea, rice and salt|a car costs $9.|a bus costs $70.|why?|back|—|"quoted"|constructor|an extraordinarily counterrevolutionary institutionalisation|水は百度で沸騰します。|مرحبا|🚀|the moon.|a bird flies to the tree.|the rocket rises,|the moon orbits the earth.|the cell divides.|it grows|a curve that rises|a compressor,`.split(
      '|',
    ),
  );
  const text = (maxLength: number) =>
    fc
      .array(fc.oneof({ arbitrary: phrase, weight: 12 }, { arbitrary: fc.string({ maxLength: 8 }), weight: 1 }), {
        maxLength,
        size: 'max',
      })
      .map((parts) => parts.join(' '));
  const cell = fc.oneof(text(2), fc.nat(500).map(String));
  const material: fc.Arbitrary<Material> = fc.oneof(
    fc.record({
      kind: fc.constant('list'),
      ordered: fc.boolean(),
      items: fc.array(text(4), { minLength: 1, maxLength: 9 }),
    }),
    fc.record({
      kind: fc.constant('table'),
      header: fc.array(text(1), { maxLength: 3 }),
      rows: fc.array(fc.array(cell, { maxLength: 3 }), { maxLength: 9 }),
    }),
    fc.record({
      kind: fc.constant('flow'),
      chains: fc.array(fc.array(text(1), { minLength: 2, maxLength: 4 }), { minLength: 1, maxLength: 2 }),
    }),
    fc.record({ kind: fc.constant('code'), code: text(6) }),
    fc.record({ kind: fc.constant('math'), tex: fc.constantFrom('E = mc^2', String.raw`\frac{a}{b}`, '') }),
    fc.record({ kind: fc.constantFrom('quote', 'emphasis', 'visual', 'on-screen'), text: text(5) }),
  );
  const options = fc.record({
    title: fc.option(text(4), { nil: undefined }),
    material: fc.oneof(fc.constant([]), fc.array(material, { maxLength: 3 })),
    language: fc.constantFrom('en', 'en', 'en-GB', 'ja'),
    size: fc.constantFrom(...SIZES),
    msPerWord: fc.integer({ min: 200, max: 600 }),
  });

  test('gives a valid design that opens at once, stays in the safe area and has no overlap at rest', async () => {
    const property = fc.asyncProperty(text(18), options, async (narration, scene) => {
      const { result, words, durationMs } = await design(narration, scene);
      expect(await validateDesign(designSchema.parse(result), { words, assets })).toEqual([]);
      expect(boxesAt(result.elements, words, 500)).not.toEqual([]);
      expect(boxesAt(result.elements, words, durationMs)).not.toEqual([]);

      const safe = safeArea(scene.size);
      const faults = new Set<string>();
      for (let ms = 0; ms <= durationMs; ms += 150) {
        const boxes = boxesAt(result.elements, words, ms);
        for (const [at, a] of boxes.entries()) {
          const isOutside =
            Math.abs(a.x - safe.x) * 2 + a.width > safe.width || Math.abs(a.y - safe.y) * 2 + a.height > safe.height;
          if (isOutside) faults.add(`${a.id} is outside`);
          for (const b of boxes.slice(at + 1)) {
            const overlaps =
              Math.abs(a.x - b.x) * 2 < a.width + b.width && Math.abs(a.y - b.y) * 2 < a.height + b.height;
            if (overlaps && !a.overlap && !b.overlap) faults.add(`${a.id} overlaps ${b.id}`);
          }
        }
      }
      expect([...faults]).toEqual([]);
    });
    await fc.assert(property, { seed: 7, numRuns: 200 });
  });
});
