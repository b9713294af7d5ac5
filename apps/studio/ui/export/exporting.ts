import { create } from 'zustand';
import { type BrowserExportOptions, exportInBrowser } from '../../../../runtime/export/export-in-browser.ts';
import { type ExportRequest, exportName, type Job, routes } from '../../api.ts';
import { currentSession, useEditor } from '../state/editor.ts';
import { pause } from '../state/playback.ts';
import { problemOf } from '../state/request.ts';
import { cancelJob, change } from '../state/session.ts';

/** This page's export, wherever it runs. It goes on while its dialog is closed. */
const useExport = create<{ job?: Job; stop?: () => void }>(() => ({}));
const STARTING: Job = { id: 0, kind: 'export', status: 'running', notices: [] };

export const useExportJob = () => useExport((state) => state.job);
export const cancelExport = () => useExport.getState().stop?.();

export function forgetExport(): void {
  const url = useExport.getState().job?.download?.url;
  if (url?.startsWith('blob:')) URL.revokeObjectURL(url);
  useExport.setState({ job: undefined, stop: undefined });
}

export async function exportOnServer(settings: ExportRequest): Promise<void> {
  pause();
  useExport.setState({ job: STARTING, stop: cancelJob });
  await change(routes.export, settings).then(({ job }) => followServer(job?.id), fail);
}

function followServer(id: number | undefined): void {
  const follow = () => {
    const { job } = currentSession();
    if (job?.kind === 'export' && job.id === id) update(job);
    else fail(new Error('The studio’s server lost this export, perhaps in a restart. Export again.'));
    if (useExport.getState().job?.status !== 'running') unsubscribe();
  };
  const unsubscribe = useEditor.subscribe((now, before) => now.session !== before.session && follow());
  follow();
}

/** Takes up an export that was running before this page loaded, and drops a finished one once the video changes. */
export function followExports(): void {
  useEditor.subscribe(({ session }, { session: before }) => {
    if (!before && session?.job?.kind === 'export' && session.job.status === 'running') {
      useExport.setState({ stop: cancelJob });
      followServer(session.job.id);
    }
    if (session?.showKey !== before?.showKey && useExport.getState().job?.status === 'done') forgetExport();
  });
}

export async function exportHere(options: BrowserExportOptions): Promise<void> {
  pause();
  const cancelling = new AbortController();
  const { signal } = cancelling;
  const warnOfLoss = (event: Event) => event.preventDefault();
  addEventListener('beforeunload', warnOfLoss);
  useExport.setState({ job: STARTING, stop: () => cancelling.abort() });
  try {
    const { blob, problems } = await exportInBrowser({
      ...options,
      signal,
      onProgress: (counts) => update({ ...STARTING, progress: { stage: 'record', unit: 'frames', ...counts } }),
    });
    const name = exportName(currentSession(), options.format ?? 'mp4');
    update({
      ...STARTING,
      status: 'done',
      notices: problems.map(({ severity, message }) => ({ level: severity === 'note' ? 'info' : 'warning', message })),
      download: { url: URL.createObjectURL(blob), name, bytes: blob.size },
    });
  } catch (error) {
    if (signal.aborted) update({ ...STARTING, status: 'cancelled' });
    else fail(error);
  } finally {
    removeEventListener('beforeunload', warnOfLoss);
  }
}

function fail(error: unknown): void {
  update({ ...STARTING, status: 'failed', error: problemOf(error) });
}

function update(job: Job): void {
  useExport.setState({ job });
  if (job.status === 'failed') useEditor.setState({ dialog: 'export' });
  if (job.status !== 'done' || !job.download) return;
  Object.assign(document.createElement('a'), { href: job.download.url, download: job.download.name }).click();
}
