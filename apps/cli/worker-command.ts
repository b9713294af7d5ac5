import { type WorkerOptions, workerOptions } from '../../pipeline/options/farm-options.ts';
import { logToStderr } from '../server/log-to-stderr.ts';
import { command } from './command.ts';

export const workerCommand = command({
  name: 'worker',
  description: 'record scenes for serve and batch, through Redis',
  example: 'worker --redis redis://localhost:6379 --storage /mnt/shared',
  options: workerOptions,
  async run(call, host) {
    const drain = host.drainOnSigterm();
    const { workOnFarm } = await import('../../service/farm/open-farm.ts');
    const { signal } = call;
    const result = await workOnFarm(call as WorkerOptions, { drain, signal, log: logToStderr });
    return { result, text: `Stopped. Parts recorded: ${result.parts}. Videos joined: ${result.videos}.` };
  },
});
