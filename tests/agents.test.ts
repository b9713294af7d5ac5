import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, describe, expect, it } from 'vitest';
import { packageRoot } from '../capture/package-root.ts';
import type { Report } from '../formats/report.ts';
import { readFrames, readPng } from './support/media.ts';
import { type ModelServer, startModelServer, withoutModelEnv } from './support/model-servers.ts';
import { runCommand } from './support/run-command.ts';
import { DIRECTION, drawing, goodReply, SCRIPT, SECONDS } from './support/scripted-agents.ts';

const scratch = mkdtempSync(join(tmpdir(), 'scenewright agents-'));
const path = (file: string) => join(scratch, file);
const text = (file: string) => readFileSync(path(file), 'utf8');
const reportOf = (project: string): Report => JSON.parse(text(`${project}/report.json`));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

let server: ModelServer | undefined;
async function serve(...args: Parameters<typeof startModelServer>): Promise<ModelServer> {
  server = await startModelServer(...args);
  return server;
}
afterEach(async () => {
  await server?.close();
  server = undefined;
});
const labels = () => server?.requests.map(({ label }) => label) ?? [];

const setting = () => ({ cwd: scratch, env: { ...withoutModelEnv(), ...server?.env } });

function start(...args: string[]) {
  const child = spawn(process.execPath, [join(packageRoot, 'dist/apps/cli/main.js'), ...args], setting());
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) child[name].on('data', (data) => (printed[name] += data));
  return { child, ended: once(child, 'close').then(([status]) => ({ status, ...printed })) };
}

async function run(status: number, ...args: string[]) {
  const ended = await runCommand(args, setting());
  expect(ended.status, ended.stderr).toBe(status);
  return ended;
}

const SMALL = `--duration ${SECONDS} --voice none --size 320x180 --fps 2 --quality draft`.split(' ');
const ask = (project: string, ...more: string[]) => [
  'make',
  'How do mills work?',
  '--project',
  project,
  ...SMALL,
  ...more,
];

function contents(folder: string): Record<string, string> {
  const files = readdirSync(path(folder), { recursive: true, encoding: 'utf8' }).filter((file) => /\.\w+$/.test(file));
  return Object.fromEntries(
    files
      .filter((file) => !file.startsWith('.cache'))
      .map((file) => [file.replaceAll('\\', '/'), text(`${folder}/${file}`)]),
  );
}

const pick = (files: Record<string, string>, pattern: RegExp) =>
  Object.fromEntries(Object.entries(files).filter(([file]) => pattern.test(file)));
const WORK = /^(script\.md|direction\.json|design\/|scenes\/|narration\/|assets\/)/;

describe('from a prompt', () => {
  it.each(['anthropic', 'openai'] as const)('makes an MP4 with %s, and keeps its key to itself', async (vendor) => {
    const { key, requests } = await serve(vendor, (request) => {
      if (request.index === 0) return { status: 429, headers: { 'retry-after': '0' } };
      return request.label === 'asset-mill-review' ? drawing('#aa5500') : goodReply(request);
    });
    const args = ask(vendor, '--strict', '--agent-model', 'writer=claude-haiku-4-5');
    const { status, stdout, stderr } = await start(...args).ended;
    expect(status, stderr).toBe(0);
    expect(stdout).toMatch(/^Models: \d+ calls, [\d,]+ tokens, \$/);
    const frames = await readFrames(path(`${vendor}/video.mp4`));
    expect(Math.abs(frames.length / 2 / SECONDS - 1)).toBeLessThan(0.15);

    expect(requests.filter(({ model }) => model === 'claude-haiku-4-5').map(({ agent }) => agent)).toEqual([
      'writer',
      'writer',
    ]);
    const [seen] = requests.find(({ label }) => label === 'asset-mill-review')?.messages.at(-1)?.images ?? [];
    expect(seen && (await readPng(seen)).width).toBe(960);
    expect(text(`${vendor}/assets/mill.svg`)).toContain('#aa5500');
    expect(JSON.parse(text(`${vendor}/assets/manifest.json`)).assets).toMatchObject([
      { name: 'mill', source: 'model', orientation: 0, parts: [{ name: 'sails', pivot: { x: 50, y: 40 } }] },
      { name: 'wheat', source: 'library', icon: 'lucide:wheat' },
    ]);
    const agents = reportOf(vendor).usage?.agents.filter(({ tokensPerMinute }) => tokensPerMinute);
    expect(agents?.map(({ agent }) => agent)).toEqual(['writer', 'director', 'asset-creator', 'designer']);
    expect([stdout, stderr, ...Object.values(contents(vendor))].join()).not.toContain(key);
  });

  it('makes a copy of the finished project again with no key, and replaces nothing', async () => {
    cpSync(path('anthropic'), path('copy'), { recursive: true, filter: (file) => !/(\.cache|calls)$/.test(file) });
    await run(0, 'make', 'copy', '--until', 'scenes');
    await run(0, 'make', 'copy', '--until', 'scenes', '--provider', 'files');
    await run(0, 'make', 'copy', '--until', 'scenes', '--provider', 'builtin');
    expect(pick(contents('copy'), WORK)).toEqual(pick(contents('anthropic'), WORK));
  });

  it('explains the three ways on when there is no model, and takes no slip for a prompt', async () => {
    expect((await run(2, 'make', 'Why is the sky blue?')).stderr).toMatch(
      /ANTHROPIC_API_KEY.*--provider files.*script\.md/s,
    );
    await serve('openai', goodReply);
    for (const slip of ['my lesson.md', 'antropic', 'notes/week']) {
      expect((await run(2, 'make', slip)).stderr).toContain('does not exist');
    }
    await run(2, 'make', 'Why is the sky blue?', '--source', 'none.txt');
    expect([labels(), existsSync(path('outputs'))]).toEqual([[], false]);
  });
});

describe('when a model fails', () => {
  it.each(['anthropic', 'openai'] as const)('stops at the first call that %s rejects the key for', async (vendor) => {
    await serve(vendor, () => ({ status: 401 }));
    expect((await run(2, ...ask(`key-${vendor}`))).stderr).toContain(`${vendor.toUpperCase()}_API_KEY`);
    expect([labels(), reportOf(`key-${vendor}`).stopped?.code]).toEqual([['writer'], 'key-rejected']);
  });

  it('stops before the budget, and goes on from there', async () => {
    await serve('anthropic', goodReply);
    const { stderr } = await run(1, ...ask('budget', '--budget', '0.25', '--until', 'direction'));
    expect(stderr).toContain('scenewright make budget --until direction --budget');
    await run(0, 'make', 'budget', '--until', 'direction');
    expect(labels()).toEqual(['writer', 'director']);
  });

  it('makes no video of a refusal', async () => {
    await serve('openai', () => ({ text: 'No.', stop: 'refusal' }));
    expect((await run(1, ...ask('refused'))).stderr).toMatch(/The writer gave no script.*refused/);
    expect(existsSync(path('refused/script.md'))).toBe(false);
  });

  it('states on every run that the built-in director stood in, and fails --strict', async () => {
    const reworded = JSON.stringify(DIRECTION).replace('pushes on', 'blows on');
    await serve('openai', (request) => (request.agent === 'director' ? reworded : goodReply(request)));
    expect((await run(0, ...ask('fallback', '--until', 'direction'))).stderr).toMatch(
      /Warning: .*built-in director.*blows/,
    );
    expect(text('fallback/direction.json')).toContain('pushes on');
    await run(1, 'make', 'fallback', '--until', 'direction', '--strict');
    expect(reportOf('fallback').fallbacks).toHaveLength(1);
    expect(labels()).toEqual(['writer', 'director', 'director-repair-1', 'director-repair-2']);
  });

  it('repeats no finished call after a kill', async () => {
    let kill: (() => void) | undefined;
    await serve('anthropic', (request) => {
      if (request.label === 'director') return 'No JSON.';
      if (request.label !== 'director-repair-1' || !kill) return goodReply(request);
      kill();
      return { hang: true };
    });
    const { child, ended } = start(...ask('killed'));
    kill = () => child.kill('SIGKILL');
    await ended;
    kill = undefined;
    await run(0, 'make', 'killed', '--until', 'direction', '--strict');
    expect(labels()).toEqual(['writer', 'director', 'director-repair-1', 'director-repair-1']);
  });
});

it('goes through files, listing all that awaits a reply and remembering its settings', async () => {
  const rounds: string[][] = [];
  let args = ask('files', '--provider', 'files');
  for (;;) {
    const { status, stdout, stderr } = await runCommand([...args, '--until', 'design', '--json'], setting());
    if (status === 0) break;
    expect(stderr).toContain('scenewright make files --until design');
    const requests: { reply: string }[] = JSON.parse(stdout).error.requests;
    const asked = requests.map(({ reply }) => {
      const label = /([\w-]+)\.reply/.exec(reply)?.[1] ?? '';
      writeFileSync(path(reply), goodReply({ label }));
      return label;
    });
    expect(rounds.push(asked.sort())).toBeLessThan(9);
    args = ['make', 'files'];
  }
  expect(rounds.slice(0, 4)).toEqual([['writer'], ['director'], ['asset-mill', 'asset-wheat'], ['asset-mill-review']]);
  expect(text('files/script.md')).toBe(SCRIPT);
  expect(JSON.parse(text('files/video.json'))).toMatchObject({ width: 320, voice: 'none' });
});
