import { InputError } from '../../../formats/errors.ts';
import { explainFailure } from '../../../pipeline/files/explain-failure.ts';
import { type Listening, listen } from '../../http/listen.ts';
import { DEFAULT_PORT, type PreviewSettings } from './preview-options.ts';
import { studioApp } from './studio-app.ts';
import { locateSubject } from './subject.ts';
import { Workspace } from './workspace.ts';

/** Serves the studio for a project or a scene, or with an empty `input` for the projects in `outputs/`. */
export async function startStudio(input: string, settings: PreviewSettings): Promise<Omit<Listening, 'port'>> {
  if (!input && settings.durationMs !== undefined) {
    throw new InputError('bad-option', '--duration is for a lone scene. Name the scene, or leave it out.');
  }
  try {
    const subject = input ? locateSubject(input, settings) : undefined;
    const workspace = new Workspace(subject, settings);
    const app = studioApp(workspace);
    const server = await listen(app, { port: settings.port ?? DEFAULT_PORT }).catch((error: unknown) => {
      if (settings.port !== undefined) throw error;
      return listen(app, { port: 0 });
    });
    // The show is built while the browser loads the interface. A failure is the reply to its first request.
    if (subject) workspace.project(subject.id).catch(() => {});
    return { url: `${server.url}/`, close: () => server.close().then(() => workspace.close()) };
  } catch (error) {
    throw explainFailure(error);
  }
}
