import { ScenewrightError } from '../../formats/errors.ts';
import { publishedFiles } from '../../formats/published-files.ts';
import { checkBrowserExport, exportInBrowser } from '../export/export-in-browser.ts';
import type { PlayerExportOptions, PlayerRef } from './player-ref.ts';
import type { Remote } from './remote.ts';
import { withProps } from './with-props.ts';

async function untilLoaded(remote: Remote, signal?: AbortSignal): Promise<void> {
  signal?.throwIfAborted();
  if (remote.published || !remote.embedding) return;
  const stops: (() => void)[] = [];
  await new Promise<void>((resolve) => {
    const end = (): void => resolve();
    remote.onGone.add(end);
    stops.push(remote.on('loadedmetadata', end), remote.on('error', end), () => remote.onGone.delete(end));
    signal?.addEventListener('abort', end, { once: true });
  });
  for (const stop of stops) stop();
  signal?.throwIfAborted();
}

export async function exportVideo(remote: Remote, options: PlayerExportOptions): ReturnType<PlayerRef['exportVideo']> {
  await untilLoaded(remote, options.signal);
  const { published, embedding, failure, status } = remote;
  if (!published || !embedding) throw failure ?? new Error('The Player is not on the page, so it has no video.');
  const pageUrl = new URL(publishedFiles.exportPage, embedding.folder).href;
  const request = { ...options, pageUrl, show: withProps(published.show, status.props) };
  if (!options.allowDifferences) {
    const { problems } = await checkBrowserExport({ ...request, onProgress: undefined });
    const serious = problems.filter(({ severity }) => severity !== 'note');
    if (serious[0]) throw new ScenewrightError(serious[0].code, serious.map(({ message }) => message).join('\n'));
  }
  return exportInBrowser(request);
}
