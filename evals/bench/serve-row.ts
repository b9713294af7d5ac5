import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { percentile } from './figures.ts';
import { LoggingProcess } from './logging-process.ts';
import { readFrames } from './pictures.ts';
import type { Bench, Figure, FigureRow } from './row.ts';

const SUBMISSIONS = 200;
/** Well under the default, so that the accepted jobs end within a minute. */
const QUEUE = 25;
const POLLS_AT_ONCE = 5;
const GIVE_UP_MS = 10 * 60_000;
const SCENE = `export default ({ grey, currentTime }) => (
  <div style={{ position: 'absolute', inset: 0, background: \`rgb(\${grey} \${grey} \${grey})\` }}>
    <h1 style={{ translate: \`\${currentTime / 2}px 300px\` }}>Lesson</h1>
  </div>
);`;

type Reply = { status: number; renderId?: string; type?: string; url?: string; size?: number };

async function post(url: string, body: object): Promise<Reply> {
  const response = await fetch(url, { method: 'POST', body: JSON.stringify(body) });
  return { status: response.status, ...((await response.json()) as object) };
}

/** Whether a job's video is whole, and has the grey that this job asked for. */
async function isRight(origin: string, { url, size }: Reply, grey: number, { folder }: Bench): Promise<boolean> {
  if (!url) return false;
  const bytes = Buffer.from(await (await fetch(origin + url)).arrayBuffer());
  const file = join(folder, 'served.mp4');
  await writeFile(file, bytes);
  const [last] = await readFrames(file, [23]);
  return bytes.length === size && Math.abs((last?.rgb[0] ?? Number.NaN) - grey) <= 3;
}

async function flood(url: string, bench: Bench): Promise<Figure[]> {
  const startMs = performance.now();
  const greyOf = (index: number) => (index * 37) % 256;
  const submit = (_: unknown, index: number) =>
    post(`${url}/render`, { id: 'card', inputProps: { grey: greyOf(index) } }).catch((): Reply => ({ status: 0 }));
  const replies = await Promise.all(Array.from({ length: SUBMISSIONS }, submit));
  const answeredMs = performance.now() - startMs;

  const open = new Set(replies.flatMap(({ renderId }) => renderId ?? []));
  const endings = new Map<string | undefined, Reply>();
  const waitsMs: number[] = [];
  const poll = async (id: string) => {
    const askedMs = performance.now();
    const reply = await post(`${url}/progress`, { id });
    waitsMs.push(performance.now() - askedMs);
    if (reply.type !== 'progress' && open.delete(id)) endings.set(id, reply);
  };
  while (open.size > 0 && performance.now() - startMs < GIVE_UP_MS) {
    await Promise.all([...open].slice(0, POLLS_AT_ONCE).map(poll));
    await sleep(100, undefined, { signal: bench.signal });
  }

  let finished = 0;
  for (const [index, { renderId }] of replies.entries()) {
    const ending = endings.get(renderId);
    if (ending && (await isRight(url, ending, greyOf(index), bench))) finished++;
  }
  const refused = replies.filter(({ status }) => status === 429).length;
  return [
    { name: 'finished', value: finished, unit: 'jobs', atLeast: QUEUE },
    { name: 'refused with 429', value: refused, unit: 'jobs' },
    { name: 'lost', value: SUBMISSIONS - finished - refused, unit: 'jobs', atMost: 0 },
    { name: `all ${SUBMISSIONS} answered in`, value: answeredMs, unit: 'ms' },
    { name: '/progress while rendering, p95', value: percentile(waitsMs, 0.95), unit: 'ms', atMost: 100 },
    { name: '/progress while rendering, worst', value: percentile(waitsMs, 1), unit: 'ms' },
  ];
}

/** Sends the service many one-second 720p renders at once, and polls until the accepted ones have ended. */
export const serveRow: FigureRow = {
  name: 'serve',
  async measure(bench) {
    const root = join(bench.folder, 'serve');
    const scenes = [{ file: 'Card.tsx', startMs: 0, durationMs: 1000 }];
    await mkdir(join(root, 'card'), { recursive: true });
    await writeFile(join(root, 'card/Card.tsx'), SCENE);
    await writeFile(
      join(root, 'card/video.json'),
      JSON.stringify({ width: 1280, height: 720, fps: 24, style: 'minimal', scenes }),
    );
    const command = [...bench.cli, 'serve', '--root', root, '--port', '0', '--max-queue', `${QUEUE}`];
    const server = new LoggingProcess(command, { env: { ...process.env, SCENEWRIGHT_TOKEN: '' } });
    try {
      const { url } = await server.until({ event: 'listening' });
      return await flood(String(url), bench);
    } finally {
      await server.stop('SIGTERM');
    }
  },
};
