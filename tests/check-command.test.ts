import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import type { ProgressEvent } from '../formats/progress.ts';
import { check, make } from '../index.ts';
import { runCommand } from './support/run-command.ts';
import { folderWith, loneScene, openSession } from './support/scenes.ts';

const sceneWith = (left: string, top = 80): string =>
  `export default ({ left = ${left} }) => <p data-id="title" style={{ position: 'absolute', left, top: ${top}, fontSize: 16 }}>Photosynthesis</p>;`;
const root = folderWith({
  'Cut.tsx': sceneWith('260'),
  'Low.tsx': sceneWith('100', 158),
  'Good.tsx': sceneWith('100'),
  'lesson.md': '## Bees\nA bee visits flowers.\n\n## Rain\nWater falls from a cloud.\n',
});

const run = (line: string) => runCommand(`check --size 320x180 --duration 1 ${line}`.split(' '), { cwd: root });

describe('the command', () => {
  test('prints findings as JSON, saves the still and exits with 1 on an error', async () => {
    const { status, stdout } = await run('Cut.tsx --json -o marked.png');
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      ok: false,
      findings: [{ rule: 'off-screen', severity: 'error', scene: 0, element: 'title' }],
    });
    expect(readFileSync(join(root, 'marked.png')).subarray(1, 4).toString()).toBe('PNG');
  });

  test('takes props, and exits with 0 on a warning', async () => {
    const { status, stdout } = await run('Low.tsx --props {"left":120} -o low.png');
    expect(stdout).toMatch(/^1\. warning caption-band, scene 0 at [\d.]+ s: title\n.*\n {3}Fix: Move it up by \d+ px/);
    expect(status).toBe(0);
  });

  test('refuses a scene that is not there', async () => {
    const { status, stderr } = await run('Good.tsx --scene 3');
    expect(stderr).toContain('There is no scene 3');
    expect(status).toBe(2);
  });
});

test('callers share a session, and one that aborts leaves the others their answers', async () => {
  const session = openSession();
  const controller = new AbortController();
  const onProgress = (event: ProgressEvent) => event.type === 'stage' && event.stage === 'check' && controller.abort();
  const results = await Promise.allSettled([
    session.check(loneScene(root, 'Cut.tsx', 500)),
    session.check(loneScene(root, 'Low.tsx', 500), {}, { signal: controller.signal, onProgress }),
    session.check(loneScene(root, 'Good.tsx', 500)),
  ]);
  const outcomes = results.map((result) => result.status === 'fulfilled' && result.value.map(({ rule }) => rule));
  expect(outcomes).toEqual([['off-screen'], false, []]);
});

test('make reports findings, checks only what changed, and still makes the video', async () => {
  const project = join(root, 'project');
  const remake = async () => {
    let checked = 0;
    const onProgress = (event: ProgressEvent) => {
      if (event.type === 'stage' && event.stage === 'check') checked = event.total ?? 0;
    };
    const size = { width: 320, height: 180 };
    const { report, output } = await make({
      input: join(root, 'lesson.md'),
      project,
      voice: 'none',
      size,
      fps: 6,
      onProgress,
    });
    return { checked, output, scenes: report.scenes };
  };
  expect((await remake()).checked).toBe(2);

  writeFileSync(join(project, 'scenes/Scene1.tsx'), sceneWith('260'));
  const edited = await remake();
  expect(edited.checked).toBe(1);
  expect(edited.scenes[1]?.findings[0]).toMatchObject({ rule: 'off-screen', scene: 1, element: 'title' });
  expect([existsSync(edited.output ?? ''), existsSync(join(project, 'check.png'))]).toEqual([true, true]);
  expect(await remake()).toEqual({ ...edited, checked: 0 });

  writeFileSync(join(project, 'scenes/Scene0.tsx'), 'export default () => <p>;');
  writeFileSync(join(project, 'design/scene-1.json'), '{ "formatVersion": 1, "elements": 3 }');
  const { ok, findings } = await check({ input: project });
  const errors = findings.filter(({ severity }) => severity === 'error').map(({ scene, rule }) => `${scene} ${rule}`);
  expect([ok, errors]).toEqual([false, ['0 build-error', '1 off-screen', '1 design']]);
});
