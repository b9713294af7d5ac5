import type { ExportFormat, ExportProgress } from '../../../formats/export-protocol.ts';
import { publishedFiles } from '../../../formats/published-files.ts';
import { type BrowserCheckOptions, checkBrowserExport, exportInBrowser } from '../../export/export-in-browser.ts';
import { button, dress, element } from './elements.ts';
import type { Viewing } from './viewing.ts';

/** MP4, or WebM where only that can be made. */
async function chooseFormat(options: BrowserCheckOptions) {
  const check = async (format: ExportFormat) => ({ format, ...(await checkBrowserExport({ ...options, format })) });
  const mp4 = await check('mp4');
  const webm = mp4.canExport ? undefined : await check('webm');
  return webm?.canExport ? webm : mp4;
}

/** Exports the video in a dialog, which says first what would differ, and cancels the export when it is closed. */
async function download(viewing: Viewing): Promise<void> {
  const cancelling = new AbortController();
  const text = element('p', { role: 'status' }, 'Checking the video…');
  const progress = element('progress', { 'aria-label': 'Progress' });
  const cancel = button(() => dialog.close(), 'Cancel');
  const dialog = element('dialog', { 'aria-label': 'Download' }, text, progress, element('div', {}, cancel));
  let url = '';
  dialog.addEventListener('close', () => {
    cancelling.abort();
    dialog.remove();
    URL.revokeObjectURL(url);
  });
  document.body.append(dialog);
  dialog.showModal();
  viewing.change({ isPlaying: false });

  const onProgress = ({ done, total }: ExportProgress): void =>
    void Object.assign(progress, { max: total, value: done });
  const options = { pageUrl: publishedFiles.exportPage, show: viewing.show, signal: cancelling.signal, onProgress };
  try {
    const { format, canExport, isFaithful, problems } = await chooseFormat(options);
    const trouble = problems.filter(({ severity }) => severity !== 'note').map(({ message }) => message);
    if (!canExport) throw new Error(trouble.join('\n'));
    if (!isFaithful) {
      text.textContent = trouble.join('\n');
      progress.hidden = true;
      await new Promise<void>((resolve) => cancel.after(button(resolve, 'Export anyway')));
      cancel.nextElementSibling?.remove();
      cancel.focus();
    }
    text.textContent = 'Making the file. Keep this tab open.';
    Object.assign(progress, { hidden: false, value: 0 });
    const { blob } = await exportInBrowser({ ...options, format, allowDifferences: true });
    url = URL.createObjectURL(blob);
    const link = element('a', { href: url, download: `${viewing.published.title}.${format}` }, 'Save again');
    cancel.after(link);
    link.click();
    text.textContent = 'The video is ready.';
  } catch (error) {
    text.textContent = (error as Error).message;
  }
  progress.hidden = true;
  cancel.textContent = 'Close';
}

export function downloadButton(viewing: Viewing): HTMLButtonElement {
  const made = button(() => void download(viewing));
  dress(made, 'download', 'Download');
  return made;
}
