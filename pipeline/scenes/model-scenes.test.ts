import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import type { ProgressEvent } from '../../formats/progress.ts';
import { type Answer, type SeenRequest, startModelServer } from '../../tests/support/model-servers.ts';
import { type MakeOptions, make } from '../operations/make.ts';

const dot = { type: 'shape', shape: 'circle', id: 'dot', x: 200, y: 180, width: 90, height: 90 };
const label = (text: string, x = 420) => ({ type: 'text', id: text, text, x, y: 180, width: 160, role: 'heading' });
const design = (...more: object[]) => JSON.stringify({ elements: [dot, ...more] });

/** The draft in a coder's request, with something more on its backdrop. */
function edited({ messages }: SeenRequest, tag: string, top = ''): string {
  const draft = /```tsx\n([\s\S]*?)```/.exec(messages[0]?.text ?? '')?.[1] ?? '';
  return `\`\`\`tsx\n${draft.replace('</Backdrop>', `${tag}</Backdrop>`)}${top}\n\`\`\``;
}
const word = (text: string, left: number, px = 24) =>
  `<p className="absolute top-10 text-text" style={{ left: ${left}, fontSize: ${px} }}>${text}</p>`;

/** A project that starts from its direction, so that only the scenes' agents are asked. */
function project(scenes: object[], more: object = {}) {
  const root = mkdtempSync(join(tmpdir(), 'scenewright-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const write = (file: string, text: string) => {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), text);
  };
  const direct = (each: object[]) => {
    const full = each.map((scene) => ({ narration: 'Bees fly home.', idea: 'Bees fly.', visual: 'A bee.', ...scene }));
    write('direction.json', JSON.stringify({ title: 'Bees', ...more, scenes: full }));
  };
  direct(scenes);
  const base = { input: root, voice: 'none', size: { width: 640, height: 360 }, fps: 6, until: 'scenes' } as const;
  return {
    root,
    write,
    direct,
    read: (file: string) => readFileSync(join(root, file), 'utf8'),
    make: (options: Partial<MakeOptions> = {}) => make({ ...base, provider: 'anthropic', ...options }),
  };
}

async function serve(script: Record<string, Answer | ((request: SeenRequest) => Answer | Promise<Answer>)>) {
  const server = await startModelServer('anthropic', (request) => {
    const answer = script[request.label] ?? script[request.label.replace(/-repair-\d$/, '')] ?? script[request.agent];
    if (answer === undefined) throw new Error(`${request.label} was not expected.`);
    return typeof answer === 'function' ? answer(request) : answer;
  });
  for (const [name, value] of Object.entries(server.env)) vi.stubEnv(name, value);
  onTestFinished(() => server.close().finally(() => vi.unstubAllEnvs()));
  return {
    labels: () => server.requests.map(({ label }) => label).sort(),
    sent: (name: string) => server.requests.findLast(({ label }) => label === name)?.messages.at(-1),
  };
}

test('faults go back to whoever caused them, and what is never mended falls back without costing the video', async () => {
  const { make, read, write, root } = project([{}, {}]);
  const { labels, sent } = await serve({
    'scene-0-designer': design({ ...label('Bee'), colour: 'primary', enter: { at: 'wasps' } }),
    'scene-0-designer-repair-1': design(label('Bee')),
    'scene-0-coder': (request) => edited(request, word('Hive', 615), 'const count: number = "3";'),
    'scene-0-coder-repair-1': (request) => edited(request, word('Hive', 60)),
    'scene-0-coder-review': '<<<<<<< SEARCH\n>Hive<\n=======\n>Hives<\n>>>>>>> REPLACE',
    'scene-1-designer': 'I would rather not.',
    'scene-1-coder': async (request) => {
      // The browser is free when scene 0 is done, so its recording starts then.
      await vi.waitUntil(() => existsSync(join(root, 'scenes/Scene0.tsx')), { timeout: 200_000 });
      return edited(request, '', "throw new Error('stung');");
    },
  });
  const totals: Record<string, number | undefined> = {};
  const onProgress = (event: ProgressEvent) => {
    if (event.type === 'stage') totals[event.stage] = event.total;
  };
  const { report, output = '' } = await make({ until: 'video', onProgress });
  expect(existsSync(output)).toBe(true);
  expect(sent('scene-0-designer-repair-1')?.text).toMatch(/elements\[1\]\.colour[\s\S]*wasps/);
  expect(sent('scene-0-coder')?.images).toHaveLength(1);
  expect(sent('scene-0-coder-repair-1')?.text).toMatch(/type-error: Line \d+, `const count[\s\S]*off-screen/);
  expect(sent('scene-1-coder-repair-2')?.text).toMatch(/: scenes\/Scene1\.tsx:\d+[\s\S]*stung/);
  expect(report.scenes).toMatchObject([
    { author: 'model', designer: 'model', repairs: 2, findings: [] },
    { author: 'compiler', designer: 'builtin', repairs: 5, fallback: expect.stringMatching(/designer.*coder.*stung/) },
  ]);
  expect(report.fallbacks).toHaveLength(2);
  expect(report.recording?.reused).toBe(0);
  expect(totals.record).toBeLessThanOrEqual(
    (report.recording?.frames ?? 0) - (report.recording?.segments[0]?.frames ?? 0),
  );
  expect(totals.check).toBeUndefined();
  expect(read('scenes/Scene0.tsx')).toContain('Hives');
  expect(read('scenes/Scene1.tsx')).not.toContain('stung');

  const asked = labels();
  write('scenes/Scene0.tsx', `${read('scenes/Scene0.tsx')}// mine\n`);
  const again = await make({ style: 'neon' });
  expect(labels()).toEqual(asked);
  expect(again.report.fallbacks.toSorted()).toEqual(report.fallbacks.toSorted());
  expect(again.report.scenes.map(({ author }) => author)).toEqual(['user', 'compiler']);
});

test('the best design is kept, not the last, and a warning gets one round', async () => {
  const { make, read, direct } = project([{}, {}]);
  const { labels, sent } = await serve({
    'scene-0-designer': design(label('First', 640), label('Also', 0)),
    'scene-0-designer-repair-1': design(label('Best', 640)),
    'scene-0-designer-repair-2': '{}',
    'scene-0-designer-repair-3': design(label('Last', 640), label('Also', 0)),
    'scene-1-designer': design({ ...label('Bee'), enter: { at: 'wasps' } }),
  });
  const { report } = await make({ quality: 'draft' });
  expect(read('design/scene-0.json')).toContain('Best');
  expect(report.scenes).toMatchObject([{ designer: 'model', author: 'compiler', repairs: 3 }, { repairs: 1 }]);

  const before = labels();
  direct([{}, { notes: ['Make the dot red.'] }]);
  await make({ quality: 'draft' });
  expect(labels()).toEqual([...before, 'scene-1-designer', 'scene-1-designer-repair-1'].sort());
  expect(sent('scene-1-designer')?.text).toMatch(/design so far[\s\S]*"Bee"[\s\S]*Make the dot red/);
});

test("a critic's notes are acted on, unless the result measures worse", async () => {
  const { make, read } = project([{}, {}]);
  const { labels, sent } = await serve({
    designer: design(),
    coder: 'KEEP',
    critic: JSON.stringify({ notes: [{ seen: 'The dot has no name.', change: 'Name it.' }] }),
    'scene-0-coder-notes': (request) => edited(request, word('Bee', 60)),
    'scene-1-coder-notes': (request) => edited(request, word('Bee', 60, 6)),
  });
  const { report } = await make({ quality: 'high' });
  expect(sent('scene-0-critic')?.images).toHaveLength(1);
  expect(sent('scene-0-coder-notes')?.text).toContain('The dot has no name. Name it.');
  expect(report.scenes.map(({ author }) => author)).toEqual(['model', 'compiler']);
  expect(read('scenes/Scene1.tsx')).not.toContain('>Bee<');
  expect(report.notices.map(({ message }) => message).join()).toMatch(/Scene 1 is as it was.*small-text/);
  const asked = labels();
  await make({ quality: 'standard' });
  expect(labels()).toEqual(asked);
});

test('a fatal error stops the run with no fallback, and a rejected request is asked again by the next', async () => {
  const { make, root } = project([{}]);
  const answers: Answer[] = [{ status: 401 }, { status: 400, message: 'No.' }, design()];
  await serve({ designer: () => answers.shift() ?? '' });
  await expect(make({ quality: 'draft' })).rejects.toMatchObject({ code: 'key-rejected' });
  expect(existsSync(join(root, 'design/scene-0.json'))).toBe(false);
  expect((await make({ quality: 'draft' })).report.scenes).toMatchObject([{ designer: 'builtin' }]);
  expect((await make({ quality: 'draft' })).report).toMatchObject({ scenes: [{ designer: 'model' }], fallbacks: [] });
});

test('with files, each run writes every request that can be asked, the same wherever it runs', async () => {
  const cast = [{ id: 'dot', label: 'Bee' }];
  const { make, read, write, root } = project([{ cast: ['dot'] }, { carry: ['dot'] }, { carry: ['dot'] }, {}], {
    cast,
  });
  const waiting = async () => {
    await make({ provider: 'files', quality: 'draft' }).catch((error) => expect(error.code).toBe('awaiting-reply'));
    const files = readdirSync(join(root, 'requests'));
    const names = files.flatMap((file) => /^([\w-]+(?:\.v\d)?)\.md$/.exec(file)?.[1] ?? []);
    return names.filter((name) => !files.includes(`${name}.reply.md`)).sort();
  };
  expect(await waiting()).toEqual(['scene-0-designer', 'scene-3-designer']);
  write('requests/scene-0-designer.reply.md', design());
  write('requests/scene-3-designer.reply.md', design(label('Out', 640)));
  const next = ['scene-1-designer', 'scene-2-designer', 'scene-3-designer-repair-1'];
  expect(await waiting()).toEqual(next);
  expect(read('requests/scene-2-designer.md')).toMatch(
    /Carried in[\s\S]*"id":"dot".*"shape":"circle".*"x":200,"y":180/,
  );
  expect(read('requests/scene-3-designer-repair-1.md')).not.toContain(root);

  rmSync(join(root, '.cache'), { recursive: true });
  write('requests/scene-1-designer.reply.md', JSON.stringify({ elements: [{ ...dot, x: 400, carry: true }] }));
  expect(await waiting()).toEqual(next.slice(1));
  expect(read('scenes/Scene1.tsx')).toContain('x: 200, y: 180');
});
