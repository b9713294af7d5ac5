import { useEffect, useState } from 'react';
import type { ExportProgress } from '../../../../formats/export-protocol.ts';
import {
  type BrowserCheck,
  type BrowserCheckOptions,
  checkBrowserExport,
} from '../../../../runtime/export/export-in-browser.ts';
import { problemOf } from '../state/request.ts';

/** Tries this export in this browser, without recording, and again whenever its options change. */
export function useBrowserCheck(options: BrowserCheckOptions | undefined): {
  result?: BrowserCheck;
  progress?: ExportProgress;
} {
  // Each session brings a new object for the same show, so options are compared by their text.
  const asked = JSON.stringify(options ?? null);
  const [answer, setAnswer] = useState<{ asked: string; result?: BrowserCheck; progress?: ExportProgress }>();
  useEffect(() => {
    const wanted: BrowserCheckOptions | null = JSON.parse(asked);
    if (!wanted) return;
    const cancelling = new AbortController();
    const { signal } = cancelling;
    checkBrowserExport({ ...wanted, signal, onProgress: (progress) => setAnswer({ asked, progress }) })
      .catch(
        (error): BrowserCheck => ({
          canExport: false,
          isFaithful: false,
          problems: [{ severity: 'error', ...problemOf(error) }],
        }),
      )
      .then((result) => signal.aborted || setAnswer({ asked, result }));
    return () => cancelling.abort();
  }, [asked]);
  return answer?.asked === asked ? answer : {};
}
