import { ScenewrightError } from '../../formats/errors.ts';
import type { ExportProblem, ExportProgress, ExportSettings } from '../../formats/export-protocol.ts';
import type { Show } from '../../formats/live-protocol.ts';
import { browserProblem } from './browser-problem.ts';
import { sendRequest } from './send-request.ts';

export interface BrowserCheckOptions extends ExportSettings {
  /** The export page, on any origin. Relative URLs in the show count from it. */
  pageUrl: string;
  show: Show;
  signal?: AbortSignal;
  onProgress?: (progress: ExportProgress) => void;
}

export interface BrowserExportOptions extends BrowserCheckOptions {
  /** Go on past what would differ from `render`, and list it in the result. Otherwise the export stops there. */
  allowDifferences?: boolean;
}

export interface BrowserCheck {
  /** No problem is an `error`. */
  canExport: boolean;
  /** No problem is an `error` or a `difference`. */
  isFaithful: boolean;
  problems: ExportProblem[];
}

interface BrowserExport {
  blob: Blob;
  problems: ExportProblem[];
}

/**
 * Says whether this browser can export this video as `render` would, and if not, why. It plays the scenes through
 * without drawing them.
 *
 * @example
 * const { isFaithful, problems } = await checkBrowserExport({ pageUrl, show });
 * if (!isFaithful) alert(problems.map((problem) => problem.message).join('\n'));
 */
export async function checkBrowserExport(options: BrowserCheckOptions): Promise<BrowserCheck> {
  const problem = browserProblem();
  const problems = problem
    ? [problem]
    : await sendRequest(options.pageUrl, { ...requestOf(options), task: 'check' }, options);
  return {
    canExport: problems.every(({ severity }) => severity !== 'error'),
    isFaithful: problems.every(({ severity }) => severity === 'note'),
    problems,
  };
}

/**
 * Records a video in this browser, with no server. It rejects with the signal's reason when cancelled, and otherwise
 * with a `ScenewrightError` whose message can be shown as it is.
 *
 * @example
 * const { blob } = await exportInBrowser({ pageUrl, show, format: 'webm', signal, onProgress });
 */
export async function exportInBrowser(options: BrowserExportOptions): Promise<BrowserExport> {
  const { pageUrl, allowDifferences, format = 'mp4' } = options;
  const problem = browserProblem();
  if (problem) throw new ScenewrightError(problem.code, problem.message);
  // A Blob lives outside the script's heap, and the browser moves a large one to disk.
  let file = new Blob();
  const onBytes = (data: Uint8Array<ArrayBuffer>, position: number): void => {
    const gap = new Uint8Array(Math.max(0, position - file.size));
    file = new Blob([file.slice(0, position), gap, data, file.slice(position + data.length)]);
  };
  const request = { ...requestOf(options), task: 'export', allowDifferences } as const;
  const problems = await sendRequest(pageUrl, request, { ...options, onBytes });
  return { blob: file.slice(0, file.size, `video/${format}`), problems };
}

function requestOf({ show, format, size, fps, fromMs, toMs }: BrowserCheckOptions) {
  return { type: 'scenewright-export', show, settings: { format, size, fps, fromMs, toMs } } as const;
}
