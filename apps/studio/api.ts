import type { Edit } from '../../formats/edit.ts';
import type { ErrorPlace } from '../../formats/errors.ts';
import type { Show } from '../../formats/live-protocol.ts';
import type { Word } from '../../formats/narration.ts';
import type { ProgressEvent } from '../../formats/progress.ts';
import type { Finding, Notice } from '../../formats/report.ts';

const at = (id: string, rest = '') => `/api/projects/${encodeURIComponent(id)}${rest}`;

/**
 * What the studio's interface can ask of its server. Bodies are JSON, sent as `application/json`, and a refusal is an
 * `ErrorReply`. Any other path is a file of the interface, or else its `index.html`.
 */
export const routes = {
  /** GET: `Home`. */
  home: '/api/home',
  /** POST a script file's bytes: `{ script }`, its text, decoded as `make` would. */
  script: (name: string) => `/api/script?name=${encodeURIComponent(name)}`,
  /** POST `MakeRequest`: `{ id }` at once. That project's session then shows the job, and its scenes as they arrive. */
  make: '/api/projects',
  /** GET: `Session`. */
  session: (id: string) => at(id),
  /** GET: server-sent events with no name, each a whole `Session`: the present one, then one at every change. */
  events: (id: string) => at(id, '/events'),
  /** POST `EditRequest`: the `Session` once the edit is saved and built. Edits are made in the order they come. */
  edits: (id: string) => at(id, '/edits'),
  /** POST `{}`: `Session`. */
  undo: (id: string) => at(id, '/undo'),
  redo: (id: string) => at(id, '/redo'),
  /** PUT `{ props }`, which replace the last: `Session`. They hold for the preview and exports, and are not saved. */
  props: (id: string) => at(id, '/props'),
  /** POST the file's bytes: `{ path }`, a new file in the project, for a prop's value. */
  upload: (id: string, name: string) => at(id, `/files?name=${encodeURIComponent(name)}`),
  /** POST a `SceneFault` from the live page: the `Problem` that it is, with the file and line of the source. */
  fault: (id: string) => at(id, '/fault'),
  /** POST `ExportRequest`: `Session`, at once, with the job running. */
  export: (id: string) => at(id, '/export'),
  /** POST `{}`: `Session`, at once. Goes on with a `make` that failed or was cancelled. */
  resume: (id: string) => at(id, '/resume'),
  /** POST `{}`: `Session`, once its job has stopped. */
  cancel: (id: string) => at(id, '/cancel'),
} as const;

export interface Problem extends Pick<ErrorPlace, 'file' | 'line' | 'column' | 'scene' | 'timeMs'> {
  code: string;
  message: string;
}

/**
 * Codes that the interface acts on, all with status 409:
 * - `would-discard-code`: show the message as a question, and on a yes send the edit again with `discardCode`.
 * - `changed-on-disk`: nothing was written. If the user still wants the edit, send it with the newest `versions`.
 * - `project-busy`: a job or another run is writing the project.
 */
export interface ErrorReply {
  error: Problem;
}

export interface StyleChoice {
  /** What an edit or a `MakeRequest` names it by. */
  name: string;
  /** CSS colours for a swatch: the background, the text, then the accents. None for a file with a fault. */
  colors: string[];
}

export interface ProjectSummary {
  id: string;
  title: string;
  scenes: number;
  durationMs: number;
  modifiedMs: number;
  /** A picture of it, if one has been taken. */
  posterUrl?: string;
  isBusy: boolean;
}

export interface Home {
  /** The id of what the command was given. The interface opens straight onto it; there is then no list and no `make`. */
  opened?: string;
  /** The projects in `outputs/`, the newest first. */
  projects: ProjectSummary[];
  styles: StyleChoice[];
  voices: string[];
  /** Why a prompt can't be used, when no model is set up. */
  whyNoModel?: string;
}

export interface MakeRequest {
  /** One or the other. A script is its text, in any form that `make` reads. */
  prompt?: string;
  script?: string;
  /** The name of the file that the script came from, if any. */
  scriptName?: string;
  style?: string;
  aspect?: '16:9' | '9:16' | '1:1';
  voice?: string;
  /** For a prompt. */
  durationMs?: number;
}

/** A moment at which a design has something happen. */
export interface TimelineCue {
  /** Since the video's start. */
  timeMs: number;
  /** The element's id, or `camera`. */
  element: string;
  /** `enter`, `exit`, the name of an action, or the kind of part that comes in, such as `step`. */
  action: string;
  /** The words that it hangs on, if any. */
  word?: string;
}

/** Its index is the same as in the show's plan. */
export interface StudioScene {
  file: string;
  title: string;
  startMs: number;
  durationMs: number;
  author: 'compiler' | 'model' | 'user';
  /** Its design's file. Without one, its elements can't be moved or given new text. */
  design?: string;
  /** Absent if it can't be edited, as in a lone scene. */
  narration?: string;
  /** Times count from the scene's start. */
  words: Word[];
  cues: TimelineCue[];
  /** In order, and empty until they are taken. Frames count from the video's start. */
  thumbnails: { frame: number; url: string }[];
}

/** The loudest sample, from 0 to 1, of each `stepMs` of the show's sound. */
export interface Waveform {
  stepMs: number;
  peaks: number[];
}

export interface Job {
  /** Counts up, so that a new job can be told from the last. */
  id: number;
  kind: 'make' | 'export' | 'edit';
  status: 'running' | 'done' | 'failed' | 'cancelled';
  progress?: Omit<Extract<ProgressEvent, { type: 'stage' }>, 'type'>;
  notices: Notice[];
  error?: Problem;
  /** Of a finished export. The URL replies with an attachment. */
  download?: { url: string; name: string; bytes: number };
}

/** A hash of each file that an edit may write, by its path in the project. */
export type Versions = Record<string, string>;

export interface Session {
  id: string;
  /** Counts up. Of two sessions, keep the higher. */
  serial: number;
  title: string;
  kind: 'project' | 'scene';
  /** The live page with the overlay, on another origin. Embed it with `sandbox={STAGE_SANDBOX}` and `allow="autoplay"`. */
  stageUrl: string;
  /** The page for export in the browser, on the same origin as `stageUrl`. The show's URLs hold for both. */
  exportUrl: string;
  /** The last one that could be built. Absent while a new project has no scene yet. */
  show?: Show;
  /** Changes when the show must be loaded again. The first show may have no sound yet. */
  showKey: string;
  scenes: StudioScene[];
  /** While `make` runs: the scenes that the direction plans, of which `scenes` are ready. */
  planned?: { title: string; narration: string; isReady: boolean }[];
  /** What keeps the files on disk from being shown. Put them over the picture; they go when fixed. */
  problems: Problem[];
  notices: Notice[];
  /** GET: `Waveform`. Absent until the sound is mixed, and if there is none. */
  waveformUrl?: string;
  /** While `checking`, the items may be of an earlier show. */
  findings: { status: 'checking' | 'ready' | 'failed'; items: Finding[]; error?: Problem };
  /** Those given by `--props` or the controls. Each scene's schema and defaults come from the overlay. */
  props: Record<string, unknown>;
  /** The one in use, among `styles`. A lone scene has no choice, and its list is empty. */
  style: string;
  styles: StyleChoice[];
  /** Why `revise` can't be used, if it can't. */
  whyNoRevise?: string;
  versions: Versions;
  /** What undo and redo would do, such as "Move title". */
  undo?: string;
  redo?: string;
  /** The running job, or else the last. */
  job?: Job;
}

/** Scene code can neither navigate the studio nor open windows from it. */
export const STAGE_SANDBOX = 'allow-scripts allow-same-origin';

export type { Edit };

export interface EditRequest {
  edit: Edit;
  /** The session's, from when the user began the edit. The studio's own edits since then are no conflict. */
  versions: Versions;
  /** Only ever after the user has answered `would-discard-code`. Undo brings the code back. */
  discardCode?: boolean;
}

export interface ExportRequest {
  format: 'mp4' | 'webm' | 'mov' | 'gif';
  fromMs?: number;
  toMs?: number;
  size?: { width: number; height: number };
  captions?: boolean;
  transparent?: boolean;
}

/** The same wherever the export is recorded. */
export function exportName({ id, kind }: Session, format: string): string {
  return `${kind === 'scene' ? id.replace(/\.\w+$/, '') : id}.${format}`;
}
