import type { ErrorPlace } from './errors.ts';
import type { Show } from './live-protocol.ts';
import type { Size } from './video.ts';

export type ExportFormat = 'mp4' | 'webm';

export interface ExportSettings {
  /** MP4 unless given. */
  format?: ExportFormat;
  /** The picture's size: even numbers, in the video's own shape. */
  size?: Size;
  fps?: number;
  /** The part to export, counted from the video's start. */
  fromMs?: number;
  toMs?: number;
}

export interface ExportProblem {
  /**
   * With `error` there can be no export here. With `difference` the file would not look or sound as `render` makes it.
   * A `note` is only worth knowing.
   */
  severity: 'error' | 'difference' | 'note';
  /** A stable kebab-case name, such as `no-webcodecs`. */
  code: string;
  /** Whole sentences to show as they are: the cause, the scene and the way out. */
  message: string;
  scene?: number;
  /** Since the video's start. */
  timeMs?: number;
}

export interface ExportProgress {
  /** Frames. */
  done: number;
  total: number;
}

/** What a host page asks of the export page. It comes with a port, on which the rest is said. */
export interface ExportRequest {
  type: 'scenewright-export';
  task: 'check' | 'export';
  show: Show;
  settings: ExportSettings;
  allowDifferences?: boolean;
}

export type ExportEvent =
  | { type: 'started' }
  | ({ type: 'progress' } & ExportProgress)
  /** The page sends no more bytes until the host has answered with any message. */
  | { type: 'bytes'; data: Uint8Array<ArrayBuffer>; position: number }
  | { type: 'done'; problems: ExportProblem[] }
  | { type: 'failed'; code: string; message: string; place: ErrorPlace };
