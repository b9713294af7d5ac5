import { once } from 'node:events';
import type { Run } from '../../formats/progress.ts';
import {
  FARM_CONCURRENCY,
  type FarmOptions,
  farmOptions,
  splitFarmOptions,
} from '../../pipeline/options/farm-options.ts';
import { type ServeOptions, serveOptions } from '../server/serve-options.ts';
import { command } from './command.ts';

export const serveCommand = command({
  name: 'serve',
  description: 'render videos on request, over HTTP',
  example: 'serve --root outputs --port 4100',
  options: { ...serveOptions, ...farmOptions },
  async run(call: ServeOptions & FarmOptions & Run & { input: string }) {
    const [where, { input: _input, onProgress: _onProgress, signal, ...options }] = splitFarmOptions(call);
    const { startServer } = await import('../server/start-server.ts');
    const farm = await (await import('../../service/farm/open-farm.ts')).openFarm(where);
    if (farm) options.concurrency ??= FARM_CONCURRENCY;
    try {
      const server = await startServer(options, { record: farm?.record, openJobQueue: farm?.openQueueOf });
      if (!signal?.aborted) await once(signal ?? new EventTarget(), 'abort');
      await server.close();
      return { result: {}, text: 'Stopped. Unfinished jobs go on at the next start.' };
    } finally {
      await farm?.close();
    }
  },
});
