import { mkdir, readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { packageRoot } from '../../capture/package-root.ts';
import { ScenewrightError } from '../../formats/errors.ts';
import { reportSchema } from '../../formats/report.ts';
import { videoSchema } from '../../formats/video.ts';
import { LoggingProcess } from './logging-process.ts';
import { readThumbnails } from './pictures.ts';
import { meterProcess } from './process-cost.ts';
import { startRedis } from './redis-server.ts';
import type { Bench, Figure, FigureRow } from './row.ts';

/** The load that docs/deployment.md plans for, and how busy it lets the cores be. */
const VIDEOS_A_DAY = 10_000;
const UTILIZATION = 0.7;

const coresFor = (cpuSeconds: number) => Math.ceil((VIDEOS_A_DAY * cpuSeconds) / 86_400 / UTILIZATION);

/** Makes the example with `batch`, which does all but the recording, and measures it and the worker apart. */
async function measureVideo(batch: LoggingProcess, worker: LoggingProcess, project: string): Promise<Figure[]> {
  const startMs = performance.now();
  const meters = [meterProcess(worker.child.pid ?? 0), meterProcess(batch.child.pid ?? 0)] as const;
  const status = await batch.ended;
  const [recording, rest] = [meters[0](), meters[1]()];
  const seconds = (performance.now() - startMs) / 1000;
  if (status !== 0)
    throw new ScenewrightError('command-failed', `batch ended with ${status}: ${JSON.stringify(batch.log.slice(-3))}`);

  const read = async (file: string) => JSON.parse(await readFile(join(project, file), 'utf8'));
  const { frames = 0, segments = [] } = reportSchema.parse(await read('report.json')).recording ?? {};
  const { fps } = videoSchema.parse(await read('video.json'));
  const output = join(project, 'video.mp4');
  const jobs = worker.logged({ event: 'job-done' }).length;
  return [
    { name: 'video length', value: frames / fps, unit: 's' },
    {
      name: 'frames in the file',
      value: (await readThumbnails(output)).length,
      unit: 'frames',
      atLeast: frames,
      atMost: frames,
    },
    { name: 'jobs on the worker', value: jobs, unit: 'jobs', atLeast: segments.length + 1 },
    { name: 'video size', value: (await stat(output)).size / 1e6, unit: 'MB' },
    { name: 'start to end', value: seconds, unit: 's' },
    { name: 'worker CPU', value: recording.cpuSeconds, unit: 's' },
    { name: 'worker peak memory', value: recording.peakBytes / 1e6, unit: 'MB' },
    { name: 'submitter CPU', value: rest.cpuSeconds, unit: 's' },
    { name: 'submitter peak memory', value: rest.peakBytes / 1e6, unit: 'MB' },
    { name: `workers for ${VIDEOS_A_DAY} a day`, value: coresFor(recording.cpuSeconds), unit: 'cores' },
    { name: `submitters for ${VIDEOS_A_DAY} a day`, value: coresFor(rest.cpuSeconds), unit: 'cores' },
  ];
}

/** What the example video costs from its script to its MP4, when one worker records it. */
export const workerRow: FigureRow = {
  name: 'worker',
  async measure({ cli, folder, signal }: Bench) {
    if (process.platform !== 'linux') throw new ScenewrightError('not-linux', 'CPU time is read from /proc, on Linux.');
    const storage = join(folder, 'storage');
    const [rows, out] = [join(folder, 'worker-rows.json'), join(folder, 'worker-out')];
    await mkdir(storage);
    await writeFile(
      rows,
      JSON.stringify([
        { name: 'video', script: await readFile(join(packageRoot, 'examples/scripts/caching.md'), 'utf8') },
      ]),
    );
    const redis = await startRedis(folder);
    const started: LoggingProcess[] = [];
    const start = (...args: string[]) => {
      signal?.throwIfAborted();
      const one = new LoggingProcess([
        ...cli,
        ...args,
        '--redis',
        `redis://127.0.0.1:${redis.port}`,
        '--storage',
        storage,
      ]);
      started.push(one);
      return one;
    };
    const stopAll = () => Promise.all(started.map((one) => one.stop('SIGINT')));
    signal?.addEventListener('abort', stopAll);
    try {
      const worker = start('worker', '--concurrency', '1');
      await worker.until({ event: 'ready' });
      return await measureVideo(
        start('batch', rows, '--out', out, '--provider', 'builtin'),
        worker,
        join(out, 'video'),
      );
    } finally {
      signal?.removeEventListener('abort', stopAll);
      await stopAll();
      await redis.kill();
    }
  },
};
