import { ScenewrightError } from '../../formats/errors.ts';
import type { ExportEvent, ExportRequest } from '../../formats/export-protocol.ts';
import { seconds } from '../../formats/seconds.ts';
import { describeError } from '../scene/describe-error.ts';
import { SceneFailure } from '../stage/stage.ts';
import { USE_RENDER } from './browser-problem.ts';
import { ExportJob } from './export-job.ts';

function explain(error: unknown): ScenewrightError {
  if (error instanceof ScenewrightError) return error;
  if (!(error instanceof SceneFailure)) {
    const message = `The export failed in this browser. ${describeError(error).message.replace(/\.?$/, '.')} Try again, or ${USE_RENDER}.`;
    return new ScenewrightError('export-failed', message);
  }
  const { scene, timeMs, message } = error.fault;
  const text = `Scene ${scene} failed at ${seconds(timeMs)}: ${message}\nRun \`scenewright check\` for the file and line.`;
  return new ScenewrightError('runtime-error', text, { scene, timeMs });
}

async function answer(request: ExportRequest, port: MessagePort): Promise<void> {
  const send = (event: ExportEvent): void => port.postMessage(event);
  const write = ({ data, position }: { data: Uint8Array<ArrayBuffer>; position: number }): Promise<void> =>
    new Promise((resolve) => {
      port.onmessage = () => resolve();
      send({ type: 'bytes', data: data.slice(), position });
    });
  send({ type: 'started' });
  // Chrome freezes a busy tab in the background, unless it holds a lock. This one goes with the page.
  navigator.locks?.request(`scenewright-export-${Math.random()}`, () => new Promise(() => {})).catch(() => {});
  try {
    const job = new ExportJob(request, (progress) => send({ type: 'progress', ...progress }));
    send({ type: 'done', problems: await (request.task === 'check' ? job.check() : job.export(write)) });
  } catch (error) {
    const { code, message, place } = explain(error);
    if (request.task === 'export' || code === 'bad-option') return send({ type: 'failed', code, message, place });
    send({ type: 'done', problems: [{ severity: 'error', code, message, scene: place.scene, timeMs: place.timeMs }] });
  }
}

addEventListener('message', ({ data, source, ports: [port] }) => {
  if (source === parent && port && data?.type === 'scenewright-export') void answer(data, port);
});
