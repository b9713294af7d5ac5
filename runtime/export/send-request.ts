import { ScenewrightError } from '../../formats/errors.ts';
import type { ExportEvent, ExportProblem, ExportProgress, ExportRequest } from '../../formats/export-protocol.ts';

const ANSWER_TIMEOUT_MS = 20_000;
/** A browser gives no frames to an iframe that is undisplayed or out of view, so this one is only transparent. */
const UNSEEN = 'position:fixed;left:0;top:0;width:64px;height:64px;border:0;opacity:0;pointer-events:none';

interface ExportListener {
  signal?: AbortSignal;
  onProgress?: (progress: ExportProgress) => void;
  onBytes?: (data: Uint8Array<ArrayBuffer>, position: number) => Promise<void> | void;
}

/** Has the export page do one task in an iframe of its own. Removing that frees all that the task held. */
export async function sendRequest(
  pageUrl: string,
  request: ExportRequest,
  { signal, onProgress, onBytes }: ExportListener,
): Promise<ExportProblem[]> {
  signal?.throwIfAborted();
  const url = new URL(pageUrl, document.baseURI);
  const iframe = Object.assign(document.createElement('iframe'), { src: url.href, title: 'Export', inert: true });
  iframe.style.cssText = UNSEEN;
  const { port1: port, port2 } = new MessageChannel();
  const over = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    return await new Promise((resolve, reject) => {
      const hear = async (event: ExportEvent): Promise<void> => {
        clearTimeout(timer);
        if (event.type === 'progress') onProgress?.({ done: event.done, total: event.total });
        if (event.type === 'bytes') port.postMessage(await onBytes?.(event.data, event.position));
        if (event.type === 'done') resolve(event.problems);
        if (event.type === 'failed') reject(new ScenewrightError(event.code, event.message, event.place));
      };
      const ask = (): void => {
        const silence = `The export page at ${url.href} did not answer. Check that it is served, and may be embedded here.`;
        timer = setTimeout(() => reject(new ScenewrightError('no-export-page', silence)), ANSWER_TIMEOUT_MS);
        iframe.contentWindow?.postMessage(request, url.origin, [port2]);
      };
      port.onmessage = ({ data }) => hear(data).catch(reject);
      signal?.addEventListener('abort', () => reject(signal.reason), { signal: over.signal });
      iframe.addEventListener('load', ask, { once: true, signal: over.signal });
      document.body.append(iframe);
    });
  } finally {
    over.abort();
    clearTimeout(timer);
    port.close();
    iframe.remove();
  }
}
