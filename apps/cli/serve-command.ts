import { once } from 'node:events';
import type { Run } from '../../formats/progress.ts';
import { type ServeOptions, serveOptions } from '../server/serve-options.ts';
import type { CommandDefinition } from './command.ts';

export const serveCommands: CommandDefinition[] = [
  {
    name: 'serve',
    description: 'render videos on request, over HTTP',
    example: 'serve --root outputs --port 4100',
    options: serveOptions,
    async run({ input: _input, onProgress: _onProgress, signal, ...options }: ServeOptions & Run & { input: string }) {
      const { startServer } = await import('../server/start-server.ts');
      const server = await startServer(options);
      if (!signal?.aborted) await once(signal ?? new EventTarget(), 'abort');
      await server.close();
      return { result: { url: server.url }, text: 'Stopped. Unfinished jobs go on at the next start.' };
    },
  },
];
