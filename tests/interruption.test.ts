import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { describe, expect, test, vi } from 'vitest';
import { packageRoot } from '../capture/package-root.ts';
import { isRunning } from '../capture/processes/process-facts.ts';
import { runFfmpeg } from '../capture/tools/run-ffmpeg.ts';
import { seededRandom } from '../runtime/clock/seeded-random.ts';
import { descendants } from './support/processes.ts';
import { runCommand } from './support/run-command.ts';
import { folderWith } from './support/scenes.ts';

/** More rounds, or others, are a matter of these two: `KILL_ROUNDS=30 KILL_SEED=2 npx vitest run interruption`. */
const ROUNDS = Number(process.env.KILL_ROUNDS ?? 3);
const random = seededRandom(Number(process.env.KILL_SEED ?? 1));
const SIGNALS = ['SIGKILL', 'SIGINT', 'SIGKILL', 'SIGTERM'] as const;
const CLI = join(packageRoot, 'dist/apps/cli/main.js');
const LONG = { timeout: 120_000 };

const root = folderWith({
  'lesson.md': '## Bees\nBees visit flowers.\n\n## Rain\nWater cools into a cloud.\n',
  'lone/Loop.tsx': 'export default ({ currentTime }) => { while (currentTime > 100); return null; };',
});
const env = { ...process.env, TMPDIR: folderWith({}) };
const filesIn = (folder: string) => readdirSync(folder, { recursive: true }) as string[];
const temporaryFiles = () => [
  ...filesIn(root).filter((name) => /\.(partial|sw-tmp)$|lock$/.test(name)),
  ...filesIn(env.TMPDIR),
];

function start(args: string[]) {
  const child = spawn(process.execPath, args, { cwd: root, env, stdio: ['ignore', 'ignore', 'pipe'], detached: true });
  const started = { child, stderr: '', exited: once(child, 'exit'), hasEnded: () => child.exitCode !== null };
  child.stderr.on('data', (text) => {
    started.stderr += text;
  });
  return started;
}

/** Ctrl-C goes to the whole group, as from a terminal. Returns once nothing that the run started is left. */
async function interrupt({ child, exited, hasEnded }: ReturnType<typeof start>, signal: NodeJS.Signals) {
  const helpers = descendants(child.pid);
  if (!hasEnded()) process.kill(signal === 'SIGINT' ? -child.pid : child.pid, signal);
  await exited;
  await expect.poll(() => helpers.filter(({ pid }) => isRunning(pid)), { timeout: 5000 }).toEqual([]);
  return helpers.map(({ command }) => command).join('\n');
}

async function expectWholeFiles() {
  for (const name of filesIn(root).filter((each) => !/(^|\/)\./.test(each))) {
    const path = join(root, name);
    if (name.endsWith('.json')) JSON.parse(readFileSync(path, 'utf8'));
    if (name.endsWith('.png')) expect(readFileSync(path).subarray(-8, -4).toString(), name).toBe('IEND');
    if (/\.(mp4|wav)$/.test(name)) await runFfmpeg(['-v', 'error', '-xerror', '-i', path, '-f', 'null', '-']);
  }
}

async function succeed(args: string[]) {
  const { status, stdout, stderr } = await runCommand([...args, '--json'], { cwd: root, env });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

describe.runIf(process.platform === 'linux')('after a signal', () => {
  const make = 'make lesson.md --project lesson --size 320x180 --fps 2 -o copy.mp4'.split(' ');
  const sequence = 'render lesson -o frames/shot.png'.split(' ');

  test(
    'at a random moment, nothing is left running or half written, and the next run ends the work',
    async () => {
      const startedMs = Date.now();
      await succeed(make);
      const [takesMs, video] = [Date.now() - startedMs, readFileSync(join(root, 'copy.mp4'))];
      for (let round = 0; round < ROUNDS; round++) {
        const args = round % 3 === 2 ? sequence : make;
        const gone = round % 3 === 0 ? ['lesson', 'copy.mp4'] : round % 3 === 2 ? ['lesson/.cache'] : [];
        for (const name of gone) rmSync(join(root, name), { recursive: true, force: true });
        const run = start([CLI, ...args]);
        await Promise.race([run.exited, sleep(random() * takesMs * (args === make ? 1 : 0.5))]);
        await interrupt(run, SIGNALS[round % SIGNALS.length]);
        expect(run.stderr).not.toContain('Error');
        await expectWholeFiles();
        // The first of three rounds is left unfinished, so the second interrupts a run that resumes.
        if (round % 3 === 0) continue;
        await succeed(args);
        expect(temporaryFiles()).toEqual([]);
        expect(readFileSync(join(root, 'copy.mp4')).equals(video)).toBe(true);
      }
    },
    240_000 * ROUNDS,
  );

  test('a scene in an endless loop and its encoder end too, and the next run clears up', async () => {
    const run = start([CLI, ...'render lone/Loop.tsx --duration 1 --size 64x36 -o lone/out.mp4'.split(' ')]);
    await vi.waitUntil(() => descendants(run.child.pid).some(({ command }) => /libx264/.test(command)), LONG);
    await sleep(1000);
    expect(await interrupt(run, 'SIGKILL')).toContain('--type=renderer');
    for (const ending of ['partial', 'sw-tmp']) {
      writeFileSync(join(root, `lone/.out.mp4.scenewright-${run.child.pid}-0123abcd.${ending}`), 'half');
    }
    expect(filesIn(env.TMPDIR)).not.toEqual([]);
    await succeed('still lone/Loop.tsx --at 0 --duration 1 --size 64x36 -o lone/out.png'.split(' '));
    expect(temporaryFiles()).toEqual([]);
  });

  test('an ffmpeg that reads no pipe of ours ends too', async () => {
    const module = pathToFileURL(join(packageRoot, 'dist/capture/tools/run-ffmpeg.js'));
    const slow = "['-v', 'error', '-re', '-f', 'lavfi', '-i', 'sine=d=60', '-f', 'null', '-']";
    const run = start(['-e', `import('${module}').then(({ runFfmpeg }) => runFfmpeg(${slow}))`]);
    const commands = () =>
      descendants(run.child.pid)
        .map(({ command }) => command)
        .join();
    await vi.waitUntil(() => /-nostdin/.test(commands()) && /\/bin\/sh/.test(commands()), LONG);
    await sleep(300);
    expect(await interrupt(run, 'SIGKILL')).toContain('sine=d=60');
  });
});
