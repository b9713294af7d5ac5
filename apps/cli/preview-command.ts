import { once } from 'node:events';
import { previewOptions } from '../studio/server/preview-options.ts';
import { command } from './command.ts';

export const previewCommand = command({
  name: 'preview',
  description: 'open the studio, to watch, edit and export a video',
  input: 'a project folder or a .tsx scene; with neither, the projects in outputs/',
  isInputOptional: true,
  example: 'preview outputs/lesson',
  options: previewOptions,
  async run({ input, signal = new AbortController().signal, onProgress, ...settings }) {
    const { startStudio } = await import('../studio/server/start-studio.ts');
    const { url, close } = await startStudio(input, settings);
    onProgress?.({ type: 'notice', level: 'info', message: `The studio is at ${url}\nPress Ctrl-C to stop it.` });
    if (!signal.aborted) await once(signal, 'abort');
    await close();
    return { result: {}, text: 'The studio has stopped.' };
  },
});
