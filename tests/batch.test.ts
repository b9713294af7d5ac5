import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { packageRoot } from '../capture/package-root.ts';
import { batchSummarySchema } from '../formats/batch.ts';
import { readFrames, worstDifference } from './support/media.ts';
import { withoutModelEnv } from './support/model-servers.ts';
import { ordinaryBrowser } from './support/ordinary-browser.ts';
import { runCommand } from './support/run-command.ts';

const scratch = mkdtempSync(join(tmpdir(), 'scenewright batch-'));
const path = (file: string) => join(scratch, file);
const write = (file: string, text: string) => writeFileSync(path(file), text);
const setting = { cwd: scratch, env: withoutModelEnv() };
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

write(
  'Card.tsx',
  `import { staticFile } from 'scenewright/runtime';
export default function Card({ grey = 0, logo, fails }) {
  if (fails) throw new Error('<img src=x onerror="document.title=1">');
  return <div style={{ position: 'absolute', inset: 0, background: \`rgb(\${grey} \${grey} \${grey})\` }}>
    {logo && <img src={staticFile(\`logos/\${logo}.svg\`)} width={64} height={36} />}
  </div>;
}`,
);

async function expectColor(video: string, color: number[]) {
  const [frame] = await readFrames(path(video));
  expect(worstDifference(frame.at(32, 18), color)).toBeLessThan(6);
}

/** When each file of a row was written, and as which inode. */
function stamps(folder: string): string[] {
  return readdirSync(path(folder), { recursive: true, encoding: 'utf8' }).map((file) => {
    const { mtimeMs, ino } = statSync(path(`${folder}/${file}`));
    return `${file} ${mtimeMs} ${ino}`;
  });
}

it('makes 37 videos of 40 rows through a kill, and repeats no finished work', async () => {
  const bad: Record<number, string> = { 3: 'missing.md,,,', 20: ',Card.tsx,0,many', 39: ',,,' };
  // Most rows are templates, which take the least time.
  const rows = Array.from({ length: 40 }, (_, at) => {
    const good = at % 8 === 2 ? `Bee ${at} hums.,,,` : `,Card.tsx,${at * 6},`;
    return `lesson-${at},${bad[at] ?? good}`;
  });
  write('course.csv', ['name,script,project,props.grey,fps', ...rows].join('\n'));
  const args = 'batch course.csv --out course --size 64x36 --fps 1 --duration 1 --voice none'.split(' ');

  const child = spawn(process.execPath, [join(packageRoot, 'dist/apps/cli/main.js'), ...args], setting);
  onTestFinished(() => void child.kill('SIGKILL'));
  let said = '';
  child.stderr.on('data', (text) => {
    said += text;
    if (said.includes('[18/37]')) child.kill('SIGKILL');
  });
  expect(await once(child, 'close'), said).toEqual([null, 'SIGKILL']);
  const finished = [...said.matchAll(/\((lesson-\d+)\) is done/g)].map(([, name]) => name);
  const before = finished.map((name) => stamps(`course/${name}`));
  expect(finished.length).toBeGreaterThanOrEqual(18);

  const { status, stdout, stderr } = await runCommand(args, setting);
  expect(status).toBe(1);
  expect(stdout.match(/^Row \d+/gm), stdout).toEqual(['Row 5', 'Row 22', 'Row 41']);
  expect(finished.map((name) => stamps(`course/${name}`))).toEqual(before);
  expect(finished.filter((name) => stderr.includes(`(${name})`))).toEqual([]);
  const summary = batchSummarySchema.parse(JSON.parse(readFileSync(path('course/summary.json'), 'utf8')));
  expect(summary.counts).toEqual({ done: 37, invalid: 3, failed: 0, stopped: 0, pending: 0 });
  expect(summary.rows.filter(({ reused }) => !reused).length).toBeGreaterThan(3);
  const videos = readdirSync(path('course')).filter((name) => existsSync(path(`course/${name}/video.mp4`)));
  expect(videos).toHaveLength(37);
  for (const at of [1, 19, 21, 38]) await expectColor(`course/lesson-${at}/video.mp4`, Array(3).fill(at * 6));
  expect((await readFrames(path('course/lesson-18/video.mp4'))).length).toBeGreaterThan(1);

  rmSync(path('course/lesson-1/video.mp4'));
  write(
    'course.csv',
    ['name,script,project,props.grey', 'lesson-0,,Card.tsx,0', rows[1], 'again,,course/lesson-2'].join('\n'),
  );
  const mended = await runCommand(args, setting);
  expect([mended.status, mended.stdout.split('\n')[0]]).toEqual([0, '3 rows: 2 made, 1 done earlier.']);
  expect(mended.stderr).toContain('Kept in course, though no row names them now');
});

it("follows a template's files, lets a row fail alone, and shows what users wrote as text", async () => {
  const logo = (name: string, fill: string) =>
    write(
      `logos/${name}.svg`,
      `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 36"><path d="M0 0H64V36H0Z" fill="${fill}"/></svg>`,
    );
  mkdirSync(path('logos'));
  logo('a', '#f00');
  logo('b', '#0f0');
  const name = `50% #1 & 'more'`;
  const rows = [
    { name, project: 'Card.tsx', props: { logo: 'a' }, '<script>document.title=1</script>': 1 },
    { name: '"><b>bold', project: 'Card.tsx', props: { logo: 'b' } },
    { name: 'broken', project: 'Card.tsx', props: { fails: true } },
  ];
  write('cards.json', JSON.stringify(rows));
  const run = async () => {
    const args = 'batch cards.json --out cards --size 64x36 --fps 1 --duration 1 --json'.split(' ');
    const { status, stdout } = await runCommand(args, setting);
    expect(status).toBe(1);
    return JSON.parse(stdout).rows.map((row: { status: string; reused: boolean }) =>
      row.reused ? 'reused' : row.status,
    );
  };
  expect(await run()).toEqual(['done', 'done', 'failed']);
  logo('a', '#00f');
  logo('c', '#fff');
  expect(await run()).toEqual(['done', 'reused', 'failed']);
  await expectColor(`cards/${name}/video.mp4`, [0, 0, 255]);

  const page = await (await ordinaryBrowser()).newPage();
  await page.goto(pathToFileURL(path('cards/index.html')).href);
  const seen = await page.evaluate(async () => {
    const video = document.querySelector('video') as HTMLVideoElement;
    const poster = Object.assign(new Image(), { src: video.poster });
    video.muted = true;
    await Promise.all([video.play(), poster.decode()]);
    const added = document.querySelectorAll('script, img, details b').length;
    return { text: document.body.textContent, added, widths: [video.videoWidth, poster.width] };
  });
  expect(seen).toMatchObject({ added: 0, widths: [64, 64] });
  for (const text of [name, '"><b>bold', '<script>document.title=1</script>', '<img src=x onerror=']) {
    expect(seen.text).toContain(text);
  }
});
