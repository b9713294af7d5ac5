import { appendFileSync, cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, it, vi } from 'vitest';
import { type ModelServer, startModelServer } from '../../tests/support/model-servers.ts';
import { LINES, SCRIPT } from '../../tests/support/scripted-agents.ts';
import { make } from './make.ts';
import { revise } from './revise.ts';

const scratch = mkdtempSync(join(tmpdir(), 'scenewright-revise-'));
const original = join(scratch, 'original');
const input = join(scratch, 'project');
const until = 'scenes';
const read = (file: string) => readFileSync(join(input, file), 'utf8');

function work(): Record<string, string> {
  const files = ['design', 'scenes', 'narration'].flatMap((name) =>
    readdirSync(join(input, name)).map((file) => `${name}/${file}`),
  );
  return Object.fromEntries(['script.md', 'direction.json', ...files].map((file) => [file, read(file)]));
}

const reworded = LINES[1]?.replace('wheat', 'barley');
const PLAN = {
  summary: 'The grain is barley.',
  scenes: [{ scene: 1, narration: reworded, note: 'Write Barley, large.' }],
  script: [{ find: 'wheat', replace: 'barley' }],
};
const DESIGN = {
  formatVersion: 1,
  elements: [
    {
      type: 'icon',
      id: 'grain',
      icon: 'lucide:wheat',
      x: 600,
      y: 500,
      width: 400,
      height: 400,
      enter: { at: 'sails' },
    },
    { type: 'text', id: 'word', text: 'Barley', x: 1300, y: 500, role: 'display', enter: { at: 'barley' } },
  ],
};

let server: ModelServer;
let plans: object[];
const labels = () => server.requests.map(({ label }) => label).filter((label) => !/designer-repair/.test(label));

beforeAll(async () => {
  writeFileSync(
    join(scratch, 'mills.md'),
    SCRIPT.replace('# Windmills', '## Wind').replace('\n\nThe sails', '\n\n## Stone\n\nThe sails'),
  );
  await make({ input: join(scratch, 'mills.md'), project: original, voice: 'none', until });
  server = await startModelServer('anthropic', ({ agent }) =>
    JSON.stringify(agent === 'director' ? plans.shift() : DESIGN),
  );
  for (const [name, value] of Object.entries(server.env)) vi.stubEnv(name, value);
});
beforeEach(() => {
  rmSync(input, { recursive: true, force: true });
  cpSync(original, input, { recursive: true });
  server.requests.length = 0;
});
afterAll(async () => {
  vi.unstubAllEnvs();
  await server.close();
  rmSync(scratch, { recursive: true, force: true });
});

it('changes only the scene that it touches, with its words, and undoes that with no call', async () => {
  const before = work();
  plans = [{ ...PLAN, script: [] }, PLAN];
  const { revision, report } = await revise({ input, instruction: 'Use barley', quality: 'draft', until });
  expect([revision.scenes, report.fallbacks]).toEqual([[1], []]);
  const after = work();
  expect(Object.keys(after).filter((file) => after[file] !== before[file])).toEqual([
    'script.md',
    'direction.json',
    'design/scene-1.json',
    'scenes/Scene1.tsx',
    'narration/scene-1.json',
  ]);
  expect(read('script.md')).toContain(reworded);
  const task = server.requests.find(({ agent }) => agent === 'designer')?.messages[0]?.text;
  expect(task).toMatch(/The design so far.*Write Barley, large\./s);

  await make({ input, until });
  expect(work()).toEqual(after);
  await revise({ input, undo: true, until });
  expect(work()).toEqual(before);
  expect(labels()).toEqual(['revision-1', 'revision-1-repair-1', 'scene-1-designer']);
  await expect(revise({ input, undo: true })).rejects.toMatchObject({ code: 'nothing-to-undo' });
});

it('changes nothing when the plan strays beyond --scene, is empty, or would lose an edit', async () => {
  appendFileSync(join(input, 'scenes/Scene1.tsx'), '// mine\n');
  const before = work();
  plans = [PLAN, PLAN, PLAN, { summary: 'Use --voice.', scenes: [] }, PLAN];
  await expect(revise({ input, instruction: 'One', scenes: [0] })).rejects.toThrow(/Scene 1 is not among/);
  await expect(revise({ input, instruction: 'Two' })).rejects.toThrow('Nothing was changed. Use --voice.');
  await expect(revise({ input, instruction: 'Three' })).rejects.toMatchObject({ code: 'edited-scene' });
  await expect(revise({ input, instruction: 'Four', scenes: [2] })).rejects.toThrow('numbered 0 to 1');
  await expect(revise({ input })).rejects.toMatchObject({ code: 'bad-usage' });
  expect(work()).toEqual(before);
});

it('says to finish a project that has no scenes yet', async () => {
  rmSync(join(input, 'direction.json'));
  await expect(revise({ input, instruction: 'One' })).rejects.toThrow('has no scenes to revise yet');
});

it('goes through files, and applies a repeated command once', async () => {
  const again = () => revise({ input, instruction: 'Use barley', provider: 'files', until });
  await expect(again()).rejects.toThrow(/revision-1\.reply\.md.*scenewright revise/s);
  writeFileSync(join(input, 'requests/revision-1.reply.md'), JSON.stringify(PLAN));
  await expect(again()).rejects.toThrow(/1 request awaits.*scene-1-designer\.reply\.md/s);
  await expect(again()).rejects.toThrow(/1 request awaits.*scene-1-designer\.reply\.md/s);
  expect(JSON.parse(read('direction.json')).scenes[1].notes).toHaveLength(1);
});
